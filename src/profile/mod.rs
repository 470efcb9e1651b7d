//! Diagnoses a student, and not an answer: the fewest wrong rules that account for all that they
//! wrote.

mod evidence;
mod findings;
mod habit;
mod search;
mod tally;
#[cfg(test)]
mod tests;

pub(crate) use evidence::Evidence;
pub(crate) use findings::{Finding, Profile};
pub(crate) use tally::RuleTally;
