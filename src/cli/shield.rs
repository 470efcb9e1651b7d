//! Hides the `-` at the start of an expression from clap, which would take it for an option.

use std::convert::Infallible;
use std::path::PathBuf;

/// Set before an expression to hide its `-`. No real argument can hold it.
pub(super) const SHIELD: char = '\0';

/// Parses an argument that is not an option.
pub(super) fn unshield(word: &str) -> Result<String, Infallible> {
    Ok(word.trim_start_matches(SHIELD).to_owned())
}

/// Parses an argument that names a file or a folder.
pub(super) fn unshield_path(word: &str) -> Result<PathBuf, Infallible> {
    unshield(word).map(PathBuf::from)
}
