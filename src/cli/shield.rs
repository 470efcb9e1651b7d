//! Hides the `-` at the start of an expression from clap, which would take it for an option.

/// Set before an expression to hide its `-`. No real argument can hold it.
pub(super) const SHIELD: char = '\0';

/// Parses an argument that is not an option.
pub(super) fn unshield(word: &str) -> Result<String, std::convert::Infallible> {
    Ok(word.trim_start_matches(SHIELD).to_owned())
}
