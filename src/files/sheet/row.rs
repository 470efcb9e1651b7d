//! What one row of any sheet gives to be marked.

use super::attempts::Order;
use super::body::Body;
use super::cells::{Held, Record};
use crate::question::RowQuestion;

/// How a row came to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin<'a> {
    /// The row is one go at a whole quiz.
    Attempt {
        is_finished: bool,
        order: Option<Order>,
    },
    /// The row is one answer in a list of them.
    Listed,
    /// The row answers a question that a teacher put to the class at this time.
    InClass { time: &'a str },
    /// The row is a first answer in a lesson that has `out_of` questions.
    Alone { time: &'a str, out_of: usize },
}

#[derive(Debug, Default)]
pub(crate) struct SheetAnswer<'a> {
    pub asked: RowQuestion,
    pub text: &'a str,
    pub circumstances: Circumstances,
}

/// What bears on an answer's mark, besides its question and its text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Circumstances {
    pub held: Held,
    /// Whether its row has text beyond the last column, as when an answer's commas were not quoted.
    pub overflows: bool,
    pub source: Source,
    /// The mark that the answer got in class, if its row does not say enough to mark it again.
    pub class_mark: Option<ClassMark>,
}

/// What took an answer down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Source {
    Shunt,
    Moodle,
    #[default]
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ClassMark {
    pub is_right: bool,
    /// The ids of the mistakes, with spaces between them.
    pub mistakes: String,
}

/// Where a row would overflow. A workbook's cells cannot, and text that stands further off is a
/// note in the margin.
#[derive(Clone, Copy)]
pub(super) struct Edge(Option<usize>);

impl Edge {
    pub fn of(body: &Body<'_>) -> Self {
        if body.table.is_workbook {
            Self(None)
        } else {
            Self(Some(body.header.width()))
        }
    }

    pub fn is_passed_by(self, row: &Record<'_>) -> bool {
        !row.cell_in(self.0).is_empty()
    }
}
