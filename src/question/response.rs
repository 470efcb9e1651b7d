//! What a student gives in answer to a question, before it is read.

use serde::{Deserialize, Serialize};

use crate::machine::MoveKind;
use crate::syntax::TokenId;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Response {
    /// An option of a poll, by its text, since the options may come in another order.
    Choice(String),
    Text(String),
    /// The token that is pointed at.
    Token(TokenId),
    Move(MoveKind),
    /// The stack and the output in a row of a trace table.
    Row([String; 2]),
}

impl Response {
    /// Nobody types a longer answer.
    pub const MAX_CHARS: usize = 200;
    pub const MAX_CELL_CHARS: usize = 1000;

    pub fn is_blank(&self) -> bool {
        match self {
            Self::Text(text) => text.trim().is_empty(),
            Self::Row(cells) => cells.iter().all(|cell| cell.trim().is_empty()),
            Self::Choice(_) | Self::Token(_) | Self::Move(_) => false,
        }
    }

    /// Whether it is longer than any screen takes, as one in a saved file may be.
    pub fn is_too_long(&self) -> bool {
        match self {
            Self::Text(text) => text.chars().count() > Self::MAX_CHARS,
            Self::Choice(text) => text.chars().count() > Self::MAX_CELL_CHARS,
            Self::Row(cells) => cells
                .iter()
                .any(|cell| cell.chars().count() > Self::MAX_CELL_CHARS),
            Self::Token(_) | Self::Move(_) => false,
        }
    }
}
