//! Chooses exact, integer or float arithmetic for each operation.

use std::cmp::Ordering;

use super::error::NumberError;
use super::limits::Budget;
use super::numbers::Numbers;
use super::operation::Operation;
use super::truth::as_truth;
use super::value::{Computed, Value};
use super::{exact, float, literal};

/// The arithmetic of one expression: its kind of numbers, and the work it has left.
#[derive(Debug)]
pub(crate) struct Arithmetic {
    numbers: Numbers,
    budget: Budget,
}

impl Arithmetic {
    pub fn new(numbers: Numbers, budget: Budget) -> Self {
        Self { numbers, budget }
    }

    /// The value of a number token.
    #[inline]
    pub fn literal(&mut self, text: &str) -> Computed {
        if self.numbers != Numbers::Float
            && let Ok(whole) = text.parse()
        {
            return Ok(Value::Small(whole));
        }
        self.long_literal(text)
    }

    /// The value of a literal that has a point, an exponent or many digits, or that must be a
    /// float.
    fn long_literal(&mut self, text: &str) -> Computed {
        match self.numbers {
            Numbers::Float => float::finish(text.parse().unwrap_or(f64::NAN)),
            _ => literal::exact(text, &mut self.budget).and_then(|value| self.admit(value)),
        }
    }

    /// A value from outside, such as that of a name, as this kind of number.
    pub fn admit(&self, value: Value) -> Computed {
        match self.numbers {
            Numbers::Exact => Ok(value),
            Numbers::Int if value.is_whole() => Ok(value),
            Numbers::Int => Err(NumberError::NotWhole),
            Numbers::Float => float::finish(value.to_f64()),
        }
    }

    #[inline]
    pub fn binary(&mut self, operation: Operation, left: &Value, right: &Value) -> Computed {
        match within_one_word(operation, left, right) {
            Some(result) => Ok(Value::Small(result)),
            None => self.decide_or_compute(operation, left, right),
        }
    }

    fn decide_or_compute(&mut self, operation: Operation, left: &Value, right: &Value) -> Computed {
        use Operation::*;
        let decided = match operation {
            Equal => Value::truth(self.compare(left, right)?.is_eq()),
            NotEqual => Value::truth(self.compare(left, right)?.is_ne()),
            Less => Value::truth(self.compare(left, right)?.is_lt()),
            LessOrEqual => Value::truth(self.compare(left, right)?.is_le()),
            Greater => Value::truth(self.compare(left, right)?.is_gt()),
            GreaterOrEqual => Value::truth(self.compare(left, right)?.is_ge()),
            StrictAnd | StrictOr if as_truth(left).is_none() || as_truth(right).is_none() => {
                return Err(NumberError::MightMeanBits);
            }
            BinarySymbol => return Err(NumberError::ComputesNothing),
            And | StrictAnd => Value::truth(!left.is_zero() && !right.is_zero()),
            Or | StrictOr => Value::truth(!left.is_zero() || !right.is_zero()),
            Min if self.compare(left, right)?.is_le() => left.clone(),
            Max if self.compare(left, right)?.is_ge() => left.clone(),
            Min | Max | Assign => right.clone(),
            _ => return self.compute(operation, left, right),
        };
        self.admit(decided)
    }

    fn compare(&mut self, left: &Value, right: &Value) -> Result<Ordering, NumberError> {
        self.budget.spend(left.words() * right.words())?;
        Ok(left.cmp(right))
    }

    fn compute(&mut self, operation: Operation, left: &Value, right: &Value) -> Computed {
        let int = self.numbers == Numbers::Int;
        let is_unit = matches!(left.as_small(), Some(-1..=1));
        if int && operation == Operation::Power && right.is_negative() && !is_unit {
            return Ok(Value::Small(0));
        }
        let operation = if int && operation == Operation::Divide {
            Operation::Quotient
        } else {
            operation
        };
        if !left.is_float()
            && !right.is_float()
            && let Some(result) = exact::binary(operation, left, right, &mut self.budget)?
        {
            return Ok(result);
        }
        self.budget.spend(left.words() + right.words())?;
        let left = float::operand(operation, left)?;
        let right = float::operand(operation, right)?;
        float::binary(operation, left, right).map(|result| self.settle(result))
    }

    pub fn unary(&mut self, operation: Operation, operand: &Value) -> Computed {
        self.budget.spend(operand.words())?;
        match operation {
            Operation::Not => return self.admit(Value::truth(operand.is_zero())),
            Operation::UnarySymbol => return Err(NumberError::ComputesNothing),
            Operation::Sqrt if self.numbers == Numbers::Int => {
                return exact::whole_sqrt(operand, &mut self.budget);
            }
            _ => {}
        }
        if !operand.is_float()
            && let Some(result) = exact::unary(operation, operand, &mut self.budget)?
        {
            return Ok(result);
        }
        float::unary(operation, float::operand(operation, operand)?)
            .map(|result| self.settle(result))
    }

    /// Fits a result to the kind of numbers in use. In int mode a float result loses its fraction,
    /// as a cast to `int` would have it.
    fn settle(&self, result: Value) -> Value {
        match self.numbers {
            Numbers::Int => Value::from_ratio(result.to_ratio().trunc().into()),
            _ => result,
        }
    }
}

/// A sum, difference or product that the processor can work out by itself, as it nearly always can.
fn within_one_word(operation: Operation, left: &Value, right: &Value) -> Option<i64> {
    let left = left.as_small()?;
    let right = right.as_small()?;
    match operation {
        Operation::Add => left.checked_add(right),
        Operation::Subtract => left.checked_sub(right),
        Operation::Multiply => left.checked_mul(right),
        _ => None,
    }
}
