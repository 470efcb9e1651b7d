//! The one change that makes a program read its expression, in that program's language.
//!
//! The source is only skimmed, and no verdict rests on it.

mod driver;
mod example;
mod function;
mod source;

pub(crate) use driver::call_its_function;
pub(crate) use source::{Change, Language, Place, Source, file_read_by};

use crate::machine::Settings;

/// The change to a program that prints something: read a line in place of the author's own example,
/// if it has one.
pub(crate) fn replace_its_example(source: &Source, settings: &Settings) -> Change {
    example::read_in_its_place(source, settings.from)
        .unwrap_or_else(|| call_its_function(source, settings))
}
