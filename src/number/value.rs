//! One number, and how it is written.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::error::NumberError;
use super::limits::MAX_DIGITS;

/// A number. An exact one that fits an `i64` is always `Small`, and a `Float` is always finite.
#[derive(Clone, Debug)]
pub(crate) enum Value {
    Small(i64),
    Big(Arc<Big>),
    /// The bits of an `f64`. With every variant a machine word, a value is passed in registers,
    /// which is much quicker.
    Float(u64),
}

/// A large integer or a fraction. Its digits are kept, since a screen asks for them on every frame.
#[derive(Debug)]
pub(crate) struct Big {
    ratio: RBig,
    text: OnceLock<String>,
}

impl Value {
    pub(super) fn from_ratio(ratio: RBig) -> Self {
        match i64::try_from(ratio.numerator()) {
            Ok(small) if ratio.is_int() => Self::Small(small),
            _ => Self::Big(Arc::new(Big {
                ratio,
                text: OnceLock::new(),
            })),
        }
    }

    pub fn float(finite: f64) -> Self {
        Self::Float(finite.to_bits())
    }

    pub(super) fn truth(holds: bool) -> Self {
        Self::Small(holds.into())
    }

    /// The exact value; a float is a fraction too.
    pub(super) fn to_ratio(&self) -> RBig {
        match self {
            Self::Small(small) => RBig::from(*small),
            Self::Big(big) => big.ratio.clone(),
            Self::Float(bits) => RBig::try_from(f64::from_bits(*bits)).unwrap_or_default(),
        }
    }

    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Small(small) => *small as f64,
            Self::Big(big) => big.ratio.to_f64().value(),
            Self::Float(bits) => f64::from_bits(*bits),
        }
    }

    pub fn as_small(&self) -> Option<i64> {
        if let Self::Small(small) = self {
            Some(*small)
        } else {
            None
        }
    }

    pub fn is_float(&self) -> bool {
        matches!(self, Self::Float(_))
    }

    pub fn is_whole(&self) -> bool {
        match self {
            Self::Small(_) => true,
            Self::Big(big) => big.ratio.is_int(),
            Self::Float(bits) => f64::from_bits(*bits).fract() == 0.0,
        }
    }

    pub fn is_zero(&self) -> bool {
        !matches!(self, Self::Big(_)) && self.to_f64() == 0.0
    }

    pub fn is_negative(&self) -> bool {
        match self {
            Self::Big(big) => big.ratio.sign() == Sign::Negative,
            _ => self.to_f64() < 0.0,
        }
    }

    /// Whether it is written with a slash, as `1/3` is and `0.5` is not.
    pub fn is_written_as_fraction(&self) -> bool {
        matches!(self, Self::Big(big) if !big.ratio.is_int() && big.text().contains('/'))
    }

    /// The value's size in machine words, which is what arithmetic on it costs.
    pub(super) fn words(&self) -> u64 {
        match self {
            Self::Big(big) => {
                (big.ratio.numerator().bit_len() + big.ratio.denominator().bit_len()) as u64 / 64
                    + 1
            }
            _ => 1,
        }
    }

    /// Calls `read` with its text, without copying the digits of a large number.
    pub fn with_text<T>(&self, read: impl FnOnce(&str) -> T) -> T {
        match self {
            Self::Small(small) => read(itoa::Buffer::new().format(*small)),
            Self::Big(big) => read(big.text()),
            Self::Float(bits) => read(&float_text(f64::from_bits(*bits))),
        }
    }
}

impl Big {
    fn text(&self) -> &str {
        self.text
            .get_or_init(|| decimal_text(&self.ratio).unwrap_or_else(|| self.ratio.to_string()))
    }
}

/// The decimal form of a fraction whose expansion ends.
fn decimal_text(ratio: &RBig) -> Option<String> {
    let twos = ratio.denominator().trailing_zeros()?;
    let mut rest = ratio.denominator() >> twos;
    let fives = rest.remove(&UBig::from(5u8))?;
    let places = twos.max(fives);
    if !rest.is_one() || places == 0 || places > MAX_DIGITS {
        return None;
    }
    let scaled: IBig = (ratio.numerator() << (places - twos)) * IBig::from(5u8).pow(places - fives);
    let digits = scaled.unsigned_abs().to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    let sign = if ratio.sign() == Sign::Negative {
        "-"
    } else {
        ""
    };
    Some(format!("{sign}{whole}.{fraction}"))
}

fn float_text(float: f64) -> String {
    if float == 0.0 {
        "0".to_owned()
    } else if (1e-7..1e21).contains(&float.abs()) {
        float.to_string()
    } else {
        format!("{float:e}")
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_text(|text| out.write_str(text))
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(left), Self::Small(right)) => left.cmp(right),
            _ => self.to_ratio().cmp(&other.to_ratio()),
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Value {}

/// The result of an operation.
pub(crate) type Computed = Result<Value, NumberError>;
