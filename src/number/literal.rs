//! Numbers from their text.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::error::NumberError;
use super::exact;
use super::limits::{Budget, MAX_DIGITS};
use super::value::{Computed, Value};

/// The exact value of a well-formed literal such as `-12.5e-3`.
pub(super) fn exact(text: &str, budget: &mut Budget) -> Computed {
    let negative = text.starts_with('-');
    let text = text.strip_prefix('-').unwrap_or(text);
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let all_digits = [whole, fraction].concat();
    let digits = all_digits.trim_matches('0');
    if digits.is_empty() {
        return Ok(Value::Small(0));
    }
    let trailing_zeros = all_digits.len() - all_digits.trim_end_matches('0').len();
    let exponent: i32 = exponent.parse().map_err(|_| NumberError::TooManyDigits)?;
    let shift = i64::from(exponent) + trailing_zeros as i64 - fraction.len() as i64;
    if digits.len() as i64 + shift.max(0) > MAX_DIGITS as i64 {
        return Err(NumberError::TooManyDigits);
    }
    budget.reserve((digits.len() as f64).max(shift.unsigned_abs() as f64))?;
    let magnitude: IBig = digits.parse().map_err(|_| NumberError::NotReal)?;
    let signed = if negative { -magnitude } else { magnitude };
    let scale = UBig::from(10u8).pow(shift.unsigned_abs() as usize);
    exact::finish(
        if shift < 0 {
            RBig::from_parts(signed, scale)
        } else {
            RBig::from(signed * scale)
        },
        budget,
    )
}
