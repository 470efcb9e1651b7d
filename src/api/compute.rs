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
    Batch::new(options.0.clone())
        .convert(&expression)
        .map_err(|error| Error::new(&expression, error))
}

/// Works out the value of an expression.
///
/// # Errors
/// If the expression is malformed, a name has no value, or an operation has no result.
pub fn evaluate(expression: &str, options: &Options) -> Result<Number, Error> {
    let expression = options.read(expression);
    let mut batch = Batch::new(Settings {
        to: Some(Target::Value),
        ..options.0.clone()
    });
    let value = batch
        .evaluate(&expression)
        .map_err(|error| Error::new(&expression, error))?;
    Ok(Number {
        word: batch.word_for(&expression, &value),
        value,
    })
}

/// A result. It displays as `shunt eval` prints it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number {
    value: Value,
    /// `true` or `false`, if it is printed as one of them.
    word: Option<&'static str>,
}

impl Number {
    /// The nearest float, which is infinite for a number too large to have one.
    pub fn to_f64(&self) -> f64 {
        self.value.to_f64()
    }

    /// Whether it is an integer or a fraction, and not a float.
    pub fn is_exact(&self) -> bool {
        !self.value.is_float()
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.word {
            Some(word) => out.pad(word),
            None => self.value.fmt(out),
        }
    }
}
