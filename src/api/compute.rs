//! Conversion and evaluation in one call.

use std::fmt;

use super::error::Error;
use super::options::Options;
use crate::machine::{Batch, Settings, Target};
use crate::number::Value;

/// Writes an expression in another notation.
///
/// # Errors
/// If the expression is malformed.
pub fn convert(expression: &str, options: &Options) -> Result<String, Error> {
    let expression = options.read(expression);
    Batch::new(options.0.clone()).convert(&expression).map_err(|error| Error::new(&expression, error))
}

/// Works out the value of an expression.
///
/// # Errors
/// If the expression is malformed, a name has no value, or an operation has no result.
pub fn evaluate(expression: &str, options: &Options) -> Result<Number, Error> {
    let expression = options.read(expression);
    let mut batch = Batch::new(Settings { to: Some(Target::Value), ..options.0.clone() });
    batch.evaluate(&expression).map(Number).map_err(|error| Error::new(&expression, error))
}

/// A result. It displays as `shunt eval` prints it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number(Value);

impl Number {
    /// The nearest float, which is infinite for a number too large to have one.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64()
    }

    /// Whether it is an integer or a fraction, and not a float.
    pub fn is_exact(&self) -> bool {
        !self.0.is_float()
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(out)
    }
}
