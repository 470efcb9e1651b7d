//! Arithmetic on 64-bit floats.

use super::error::NumberError;
use super::operation::Operation;
use super::value::{Computed, Value};

pub(super) fn finish(result: f64) -> Computed {
    if result.is_nan() {
        return Err(NumberError::NotReal);
    }
    if result.is_infinite() {
        return Err(NumberError::NotFinite);
    }
    // Adding zero turns -0 into 0, which would otherwise print alike and compute differently.
    Ok(Value::float(result + 0.0))
}

/// An operand as a float, unless that would spoil the operation's result.
pub(super) fn operand(operation: Operation, value: &Value) -> Result<f64, NumberError> {
    use Operation::*;
    let float = value.to_f64();
    if float.is_infinite() {
        return Err(NumberError::OperandTooLarge);
    }
    // To these, an operand that is nearly 0 is as good as 0.
    let may_vanish = matches!(
        operation,
        Add | Subtract | Exp | Sin | Cos | Tan | Asin | Acos | Atan
    );
    if float == 0.0 && !value.is_zero() && !may_vanish {
        return Err(NumberError::OperandTooSmall);
    }
    Ok(float + 0.0)
}

pub(super) fn binary(operation: Operation, left: f64, right: f64) -> Computed {
    use Operation::*;
    finish(match operation {
        Divide | Quotient | FloorQuotient | Remainder if right == 0.0 => {
            return Err(NumberError::DivisionByZero);
        }
        Power if left == 0.0 && right < 0.0 => return Err(NumberError::DivisionByZero),
        Power if left < 0.0 && right.fract() != 0.0 => return Err(NumberError::NegativeBase),
        Add => left + right,
        Subtract => left - right,
        Multiply => left * right,
        Divide => left / right,
        Quotient => (left / right).trunc(),
        FloorQuotient => (left / right).floor(),
        Remainder => left % right,
        Power => left.powf(right),
        Atan2 => left.atan2(right),
        _ => f64::NAN,
    })
}

pub(super) fn unary(operation: Operation, operand: f64) -> Computed {
    use Operation::*;
    finish(match operation {
        Factorial if operand < 0.0 || operand.fract() != 0.0 => {
            return Err(NumberError::BadFactorial);
        }
        // 171! is already infinite, so there is no need to count further.
        Factorial => (1..=operand.min(171.0) as u32).map(f64::from).product(),
        Negate => -operand,
        Abs => operand.abs(),
        Floor => operand.floor(),
        Ceil => operand.ceil(),
        Round => operand.round(),
        Sqrt => operand.sqrt(),
        Exp => operand.exp(),
        Ln => operand.ln(),
        Log10 => operand.log10(),
        Log2 => operand.log2(),
        Sin => operand.sin(),
        Cos => operand.cos(),
        Tan => operand.tan(),
        Asin => operand.asin(),
        Acos => operand.acos(),
        Atan => operand.atan(),
        _ => f64::NAN,
    })
}
