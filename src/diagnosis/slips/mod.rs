//! Slips: the one or two small changes that would turn an answer into a right one.
//!
//! [`tokens`] and [`brackets`] only propose repairs. [`search`] names a slip after it has made that
//! repair in a [`draft`] of the typed text, and has read the result as a right answer.

pub(super) mod brackets;
mod draft;
pub(super) mod repair;
pub(super) mod search;
pub(super) mod slip;
mod tokens;
