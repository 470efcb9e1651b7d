//! Cuts text into tokens.

pub(super) mod lexer;
pub(super) mod spelling;
pub(super) mod superscript;
pub(super) mod wrapping;
