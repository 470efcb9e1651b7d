//! Finds what is wrong with an expression, and how it could be mended.

pub(super) mod check;
pub(super) mod error;
pub(super) mod fix;
