//! Arithmetic on integers and fractions of any size. `Ok(None)` means that no exact result exists.

use std::f64::consts::{E, TAU};

use dashu_base::{Abs, BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::error::NumberError;
use super::limits::{Budget, check_digits, log10};
use super::operation::Operation;
use super::value::{Computed, Value};

type Exact = Result<Option<Value>, NumberError>;

/// Checks a fresh result against the limits.
pub(super) fn finish(ratio: RBig, budget: &mut Budget) -> Computed {
    check_digits(ratio.numerator().bit_len(), || {
        ratio.numerator().unsigned_abs()
    })?;
    check_digits(ratio.denominator().bit_len(), || {
        ratio.denominator().clone()
    })?;
    let value = Value::from_ratio(ratio);
    budget.store(value.words())?;
    Ok(value)
}

pub(super) fn binary(
    operation: Operation,
    left: &Value,
    right: &Value,
    budget: &mut Budget,
) -> Exact {
    use Operation::*;
    let both_whole = left.is_whole() && right.is_whole();
    budget.spend(match operation {
        Power => 0,
        Add | Subtract if both_whole => left.words() + right.words(),
        Multiply if both_whole => left.words() * right.words(),
        // Putting a fraction in lowest terms costs a few multiplications more.
        _ => 4 * left.words() * right.words(),
    })?;
    let left = left.to_ratio();
    let right = right.to_ratio();
    let result = match operation {
        Divide | Quotient | FloorQuotient | Remainder if right.is_zero() => {
            return Err(NumberError::DivisionByZero);
        }
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide => left / right,
        Quotient if both_whole => (left.numerator() / right.numerator()).into(),
        Quotient => (left / right).trunc().into(),
        FloorQuotient => (left / right).floor().into(),
        Remainder if both_whole => (left.numerator() % right.numerator()).into(),
        Remainder => &left - RBig::from((&left / &right).trunc()) * right,
        Power => return power(left, &right, budget),
        _ => return Ok(None),
    };
    finish(result, budget).map(Some)
}

pub(super) fn unary(operation: Operation, operand: &Value, budget: &mut Budget) -> Exact {
    use Operation::*;
    if matches!(operation, Floor | Ceil | Round) && !operand.is_whole() {
        budget.spend(operand.words().pow(2))?;
    }
    let ratio = operand.to_ratio();
    let result = match operation {
        Negate => -ratio,
        Abs => ratio.abs(),
        Floor => ratio.floor().into(),
        Ceil => ratio.ceil().into(),
        Round => ratio.round().into(),
        Factorial => factorial(operand, budget)?.into(),
        Sqrt if operand.is_negative() => return Err(NumberError::NotReal),
        Sqrt => return power(ratio, &RBig::from_parts(IBig::ONE, UBig::from(2u8)), budget),
        _ => return Ok(None),
    };
    finish(result, budget).map(Some)
}

/// The square root of a whole number, without its fraction.
pub(super) fn whole_sqrt(operand: &Value, budget: &mut Budget) -> Computed {
    if operand.is_negative() {
        return Err(NumberError::NotReal);
    }
    budget.spend(operand.words().pow(2))?;
    finish(operand.to_ratio().numerator().nth_root(2).into(), budget)
}

fn power(base: RBig, exponent: &RBig, budget: &mut Budget) -> Exact {
    let negative_base = base.sign() == Sign::Negative;
    if base.is_zero() {
        return match exponent.sign() {
            Sign::Negative => Err(NumberError::DivisionByZero),
            Sign::Positive => Ok(Some(Value::truth(exponent.is_zero()))),
        };
    }
    if negative_base && !exponent.is_int() {
        return Err(NumberError::NegativeBase);
    }
    if base.clone().abs().is_one() {
        let odd = exponent.numerator().bit(0);
        return Ok(Some(Value::Small(if negative_base && odd {
            -1
        } else {
            1
        })));
    }
    let base = if exponent.is_int() {
        Some(base)
    } else {
        root(&base, exponent.denominator(), budget)?
    };
    let Some(base) = base else { return Ok(None) };
    let times = isize::try_from(exponent.numerator()).map_err(|_| NumberError::TooManyDigits)?;
    let widest = log10(&base.numerator().unsigned_abs()).max(log10(base.denominator()));
    budget.reserve(widest * times.unsigned_abs() as f64)?;
    finish(base.pow(times), budget).map(Some)
}

/// The root of a positive number, if that is a fraction too.
fn root(base: &RBig, degree: &UBig, budget: &mut Budget) -> Result<Option<RBig>, NumberError> {
    // Newton's method needs about `degree` rounds, so higher roots are left to floats.
    const MAX_DEGREE: usize = 100;
    let Some(degree) = usize::try_from(degree)
        .ok()
        .filter(|&degree| degree <= MAX_DEGREE)
    else {
        return Ok(None);
    };
    let words = (base.numerator().bit_len() + base.denominator().bit_len()) as u64 / 64;
    budget.spend(words * words * degree as u64)?;
    let above = whole_root(&base.numerator().unsigned_abs(), degree);
    let below = whole_root(base.denominator(), degree);
    match (above, below) {
        (Some(above), Some(below)) => Ok(Some(RBig::from_parts(above.into(), below))),
        _ => Ok(None),
    }
}

/// The root of a whole number, if that is whole too.
fn whole_root(number: &UBig, degree: usize) -> Option<UBig> {
    let root = number.nth_root(degree);
    if root.pow(degree) == *number {
        Some(root)
    } else {
        None
    }
}

fn factorial(operand: &Value, budget: &mut Budget) -> Result<UBig, NumberError> {
    if operand.is_negative() || !operand.is_whole() {
        return Err(NumberError::BadFactorial);
    }
    let count = operand
        .as_small()
        .ok_or(NumberError::TooManyDigits)?
        .unsigned_abs();
    let n = count.max(1) as f64;
    let stirling_log10 = n * (n / E).log10() + (TAU * n).log10() / 2.0;
    budget.reserve(stirling_log10)?;
    budget.spend(count * (stirling_log10 as u64 / 32))?;
    Ok((2..=count).fold(UBig::ONE, |product, factor| product * factor))
}
