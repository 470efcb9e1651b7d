//! What the answer to each kind of question is made of.

use crate::diagnosis::question::{Question, Wanted};
use crate::machine::Task;
use crate::syntax::Notation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    Expression(Notation),
    Value,
    /// A list of tokens, such as an operator stack or an unfinished output.
    Tokens,
    /// A stack of values.
    Values,
    /// A stack of subexpressions.
    Pieces(Notation),
}

impl Shape {
    pub fn of(question: &Question) -> Self {
        match &question.wanted {
            Wanted::Result => match question.target().notation() {
                Some(notation) => Self::Expression(notation),
                None => Self::Value,
            },
            Wanted::Stack(stepper) => Self::of_stack(stepper.task()),
            Wanted::Brackets => Self::Expression(Notation::Infix),
            Wanted::Depth | Wanted::Fault => Self::Value,
            Wanted::Moves => Self::Tokens,
        }
    }

    pub fn of_stack(task: Task) -> Self {
        match task {
            Task::Convert(_) | Task::TwoStack(_) => Self::Tokens,
            Task::Evaluate => Self::Values,
            Task::Rebuild(notation) => Self::Pieces(notation),
        }
    }

    pub fn is_list(self) -> bool {
        !matches!(self, Self::Expression(_) | Self::Value)
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Value | Self::Values)
    }

    /// The notation that its tokens are read in. That of a list makes no difference, so long as it
    /// is not infix.
    pub(super) fn notation(self) -> Notation {
        match self {
            Self::Expression(notation) | Self::Pieces(notation) => notation,
            Self::Value | Self::Tokens | Self::Values => Notation::Postfix,
        }
    }
}
