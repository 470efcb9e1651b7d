//! The phases of a run: a conversion, say, and then the evaluation of its output.

use std::ops::RangeInclusive;

use super::settings::{Method, Settings};
use crate::syntax::Notation;

/// What one phase of a run does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Task {
    /// Infix to postfix or prefix, on the operator stack.
    Convert(Notation),
    /// Postfix or prefix to any notation, on a stack of subexpressions.
    Rebuild(Notation),
    Evaluate,
    /// Infix straight to its value or, with a notation, to that.
    TwoStack(Option<Notation>),
}

impl Task {
    /// Whether it scans the infix tokens, with an operator stack.
    pub fn scans_infix(self) -> bool {
        matches!(self, Self::Convert(_) | Self::TwoStack(_))
    }

    /// The notation in which its second stack holds subexpressions, when it does not hold values.
    pub fn builds(self) -> Option<Notation> {
        match self {
            Self::Rebuild(notation) | Self::Convert(notation) => Some(notation),
            Self::TwoStack(notation) => notation,
            Self::Evaluate => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Phase {
    pub task: Task,
    /// From its opening position to its last step. Empty if an earlier phase failed.
    pub steps: RangeInclusive<usize>,
}

/// The phases that lead to the target notation, and then on to the value.
pub(super) fn plan(settings: &Settings) -> Vec<Task> {
    match (settings.from, settings.target().notation()) {
        (Notation::Infix, _) if settings.method() == Method::TwoStack => vec![Task::TwoStack(None)],
        (_, None) => vec![Task::Evaluate],
        (Notation::Infix, Some(Notation::Infix)) => {
            vec![
                Task::Convert(Notation::Postfix),
                Task::Rebuild(Notation::Infix),
                Task::Evaluate,
            ]
        }
        (Notation::Infix, Some(notation)) => vec![Task::Convert(notation), Task::Evaluate],
        (_, Some(notation)) => vec![Task::Rebuild(notation), Task::Evaluate],
    }
}
