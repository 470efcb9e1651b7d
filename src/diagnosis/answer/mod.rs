//! The one reader of what a student wrote, so that spelling never decides a verdict.

pub(super) mod for_display;
mod lists;
pub(super) mod numerals;
pub(super) mod reader;
mod respelling;
pub(super) mod shape;
mod spellings;
pub(super) mod tokens;
pub(super) mod written;
