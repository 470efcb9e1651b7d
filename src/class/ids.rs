//! What seats, links and questions are known by.

use serde::{Deserialize, Serialize};

/// A student's place in the class. It outlasts their link, and a restart of the server.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct SeatId(pub u64);

/// One student's screen, in a terminal or on a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct LinkId(pub u64);

/// The secret by which a browser shows that a seat is its own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Token(pub String);

/// When a question was first asked, in seconds since 1970. No two questions of a class have the
/// same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub(crate) struct QuestionNumber(pub u64);
