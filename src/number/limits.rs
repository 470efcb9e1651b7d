//! The size of one number, and the total work that one expression may ask for.

use std::f64::consts::LOG10_2;

use dashu_base::BitTest;
use dashu_int::UBig;

use super::error::NumberError;

/// The most digits in an integer, or in either part of a fraction.
pub(crate) const MAX_DIGITS: usize = 100_000;

/// The work left for one expression, in multiplications of two machine words.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Budget(u64);

impl Budget {
    /// A second or two of arithmetic, and at most 125 MB of kept results.
    pub const LOCAL: Self = Self(1_000_000_000);
    /// No big numbers at all.
    pub const NONE: Self = Self(0);
    /// Milliseconds: enough for `2 ^ 7 ^ 6`, and too little to hold up a shared server.
    pub const REMOTE: Self = Self(10_000_000);
    /// Enough for numbers of a few hundred digits, and so little that hundreds of expressions can
    /// each have it.
    pub const SMALL: Self = Self(20_000);

    /// The stepper keeps every result, so each stored word is charged as well.
    const PER_STORED_WORD: u64 = 64;

    pub(super) fn spend(&mut self, work: u64) -> Result<(), NumberError> {
        self.0 = self.0.checked_sub(work).ok_or(NumberError::OverBudget)?;
        Ok(())
    }

    pub(super) fn store(&mut self, words: u64) -> Result<(), NumberError> {
        self.spend(words.saturating_sub(4) * Self::PER_STORED_WORD)
    }

    /// Refuses, before it is computed, a result of about `log10` digits; otherwise charges for
    /// building it.
    pub(super) fn reserve(&mut self, log10: f64) -> Result<(), NumberError> {
        // The estimate may be off by one digit, which `check_digits` settles afterwards.
        if log10 > MAX_DIGITS as f64 + 1.0 {
            return Err(NumberError::TooManyDigits);
        }
        let words = (log10 / LOG10_2 / 64.0) as u64;
        self.spend(words * words)
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::LOCAL
    }
}

pub(super) fn log10(number: &UBig) -> f64 {
    let dropped_bits = number.bit_len().saturating_sub(64);
    (number >> dropped_bits).to_f64().value().log10() + dropped_bits as f64 * LOG10_2
}

pub(super) fn check_digits(
    bits: usize,
    magnitude: impl FnOnce() -> UBig,
) -> Result<(), NumberError> {
    let digits = bits as f64 * LOG10_2;
    let limit = MAX_DIGITS as f64;
    let fits =
        digits < limit || (digits < limit + 1.0 && magnitude() < UBig::from(10u8).pow(MAX_DIGITS));
    if fits {
        Ok(())
    } else {
        Err(NumberError::TooManyDigits)
    }
}
