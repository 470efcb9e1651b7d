//! How the loops tell what they are doing, so that a run can be recorded and shown.

use crate::number::Value;
use crate::syntax::{Error, TokenId};

/// Either all is well so far, or an error has ended the run. A `?` after a call passes that error
/// on.
pub(crate) type Progress = Result<(), Error>;

/// Is told of everything that happens. It may end the run by returning an error.
pub(crate) trait Observer {
    /// The scan has come to a token or, with `None`, to the end of the input.
    fn scans(&mut self, _token: Option<TokenId>) -> Progress {
        Ok(())
    }

    /// Something has been done with a token.
    fn acts(&mut self, _action: Action, _token: TokenId) -> Progress {
        Ok(())
    }

    /// An array was copied to make room for the push that comes next.
    fn stack_grows(&mut self) {}

    /// The value that is pushed next, if it is known.
    fn computes(&mut self, _value: Option<&Value>) {}
}

/// The observer of an evaluation in which only the result is wanted.
pub(crate) struct Unobserved;

impl Observer for Unobserved {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Action {
    /// The scanned token goes straight to the output.
    Output,
    /// The scanned token goes on the operator stack.
    Push,
    /// The scanned token is compared with the top, which must go.
    CompareAndPop,
    /// The scanned token is compared with the top, which stays.
    CompareAndKeep,
    /// The top goes to the output.
    Pop,
    /// The bottom goes to the output, which no real stack allows.
    PopBottom,
    /// What lies under the top goes to the output, which no real stack allows either.
    PopBehind,
    /// The top is popped to be looked at, because the stack has no peek.
    Lift,
    /// What was lifted goes to the output.
    Release,
    /// What was lifted goes back.
    PushBack,
    /// The bracket on top is popped and dropped.
    Discard,
    /// The scanned token needs nothing done.
    Skip,
    /// An operand goes on the value stack.
    Load,
    /// An operand comes off the value stack.
    Take,
    /// An operator is applied to what was taken, and the result is pushed.
    Apply,
    /// A later phase of a recorded run starts.
    Begin,
    /// A phase of a recorded run ends well.
    Finish,
    /// A phase of a recorded run stops at an error.
    Fault,
}

impl Action {
    /// The name that the action has in traces.
    pub fn name(self) -> &'static str {
        match self {
            Self::Output | Self::Release => "output",
            Self::Push | Self::PushBack | Self::Load => "push",
            Self::CompareAndPop | Self::CompareAndKeep => "compare",
            Self::Pop | Self::PopBottom | Self::PopBehind | Self::Lift | Self::Take => "pop",
            Self::Discard => "discard",
            Self::Skip => "skip",
            Self::Apply => "apply",
            Self::Begin => "start",
            Self::Finish => "done",
            Self::Fault => "error",
        }
    }

    /// Whether its token is added to the output.
    pub fn writes(self) -> bool {
        matches!(
            self,
            Self::Output | Self::Pop | Self::PopBottom | Self::PopBehind | Self::Release
        )
    }

    pub fn compares(self) -> bool {
        matches!(self, Self::CompareAndPop | Self::CompareAndKeep)
    }

    /// Whether the evaluator did it.
    pub fn is_evaluation(self) -> bool {
        matches!(self, Self::Load | Self::Take | Self::Apply)
    }
}
