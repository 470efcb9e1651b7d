//! Reads what a student wrote, so that spelling never decides a verdict.

pub(super) mod numerals;
pub(super) mod readings;
pub(super) mod respellings;
pub(super) mod written;
