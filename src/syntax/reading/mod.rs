//! Decides what a text means, where it could be read in several ways.

pub(super) mod exclamation;
pub(super) mod label;
pub(super) mod liberty;
pub(super) mod likelihood;
pub(super) mod polish_brackets;
pub(super) mod reader;
pub(super) mod ways;
