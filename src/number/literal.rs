//! Numbers from their text.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::{Arithmetic, Budget, Computed, MAX_DIGITS, NumberError, Numbers, Operation, Value, exact};

/// The exact value of a well-formed literal such as `-12.5e-3`.
pub(super) fn exact(text: &str, budget: &mut Budget) -> Computed {
    let (negative, text) = text.strip_prefix('-').map_or((false, text), |rest| (true, rest));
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
    exact::finish(if shift < 0 { RBig::from_parts(signed, scale) } else { RBig::from(signed * scale) }, budget)
}

/// Reads a value that stands alone, such as `-2`, `0.5` or `1/3`. `None` if it is not a number at all.
pub(crate) fn parse_value(text: &str, budget: Budget) -> Option<Computed> {
    let mut arithmetic = Arithmetic::new(Numbers::Exact, budget);
    let mut signed = |part: &str| {
        let part: String = part.trim().replacen(['−', '–', '—'], "-", 1);
        let part = part.strip_prefix('+').filter(|rest| !rest.starts_with(['+', '-'])).unwrap_or(&part);
        // The float grammar is the literal grammar, once `inf` and `NaN` are ruled out.
        let is_literal = part.ends_with(|last: char| last.is_ascii_digit() || last == '.')
            && !part.starts_with('+')
            && part.parse::<f64>().is_ok();
        is_literal.then(|| arithmetic.literal(part))
    };
    let Some((above, below)) = text.split_once('/') else { return signed(text) };
    let (above, below) = (signed(above)?, signed(below)?);
    Some(above.and_then(|above| arithmetic.binary(Operation::Divide, &above, &below?)))
}
