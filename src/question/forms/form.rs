//! The ways in which a question is answered.

use super::moves::Moves;
use super::poll::Poll;
use super::table::TraceTable;
use crate::question::subject::Subject;

/// Only a poll can do without an expression.
#[derive(Debug)]
pub(crate) enum Form {
    Choose(Poll, Option<Subject>),
    Type(Subject),
    /// At the faulty token.
    Point(Subject),
    Move(Moves),
    FillTable(TraceTable),
}

impl Form {
    pub fn subject(&self) -> Option<&Subject> {
        match self {
            Self::Choose(_, subject) => subject.as_ref(),
            Self::Type(subject) | Self::Point(subject) => Some(subject),
            Self::Move(moves) => Some(&moves.subject),
            Self::FillTable(table) => Some(&table.subject),
        }
    }

    /// How many moves or rows it takes. Any other answer is given in one turn.
    pub fn turns(&self) -> usize {
        match self {
            Self::Choose(..) | Self::Type(_) | Self::Point(_) => 1,
            Self::Move(moves) => moves.count(),
            Self::FillTable(table) => table.rows.len(),
        }
    }
}
