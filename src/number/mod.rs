//! Exact, integer and float arithmetic, and the limits that keep it quick.

mod arithmetic;
mod bindings;
mod error;
mod exact;
mod float;
mod limits;
mod literal;
mod numbers;
mod operation;
mod parse;
#[cfg(test)]
mod tests;
mod truth;
mod value;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use bindings::Bindings;
pub(crate) use limits::{Budget, MAX_DIGITS};
pub(crate) use operation::Operation;
pub(crate) use parse::parse_value;
pub(crate) use truth::{TruthWords, as_truth, truth_named};
pub(crate) use value::Value;

pub(crate) use error::NumberError;
pub use numbers::Numbers;
pub(crate) use value::Computed;
