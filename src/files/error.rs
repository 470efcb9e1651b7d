//! Why a file cannot be used.

use std::fmt;

use crate::syntax::TomlError;

#[derive(Debug)]
pub(crate) enum FileError {
    /// It cannot be opened, or is not the kind of file that was wanted.
    Unreadable { name: String, reason: String },
    /// A table or a lesson has a fault on one line.
    Malformed { name: String, fault: TomlError },
    /// What was asked for is not there. The text is the whole message.
    Missing(String),
}

impl FileError {
    pub fn unreadable(name: impl fmt::Display, reason: impl fmt::Display) -> Self {
        Self::Unreadable {
            name: name.to_string(),
            reason: reason.to_string(),
        }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable { name, reason } => write!(out, "cannot read {name}: {reason}"),
            Self::Malformed { name, fault } => {
                write!(out, "{name}, line {}: {}", fault.line, fault.reason)
            }
            Self::Missing(message) => out.write_str(message),
        }
    }
}
