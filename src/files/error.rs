//! Why a file cannot be used.

use std::fmt;

use crate::syntax::TomlError;

#[derive(Debug)]
pub(crate) enum FileError {
    /// The file cannot be opened, or is not the kind of file that was wanted.
    Unreadable { name: String, reason: String },
    /// A table or a lesson has errors on these lines.
    Malformed {
        name: String,
        errors: Vec<TomlError>,
    },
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

    /// One for each thing that is wrong.
    pub fn messages(&self) -> Vec<String> {
        match self {
            Self::Unreadable { name, reason } => vec![format!("cannot read {name}: {reason}")],
            Self::Malformed { name, errors } => errors
                .iter()
                .map(|error| format!("{name}, line {}: {}", error.line, error.reason))
                .collect(),
            Self::Missing(message) => vec![message.clone()],
        }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.messages().join("; "))
    }
}
