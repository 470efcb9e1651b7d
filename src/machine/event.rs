//! What one step of a machine did.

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
    /// The bottom goes to the output, which only a mistake can make happen.
    PopBottom,
    /// With no peek, the top is popped to be looked at.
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
    /// A later phase starts.
    Begin,
    Finish,
    Fault,
}

impl Action {
    /// Its name in traces.
    pub fn name(self) -> &'static str {
        match self {
            Self::Output | Self::Release => "output",
            Self::Push | Self::PushBack | Self::Load => "push",
            Self::CompareAndPop | Self::CompareAndKeep => "compare",
            Self::Pop | Self::PopBottom | Self::Lift | Self::Take => "pop",
            Self::Discard => "discard",
            Self::Skip => "skip",
            Self::Apply => "apply",
            Self::Begin => "start",
            Self::Finish => "done",
            Self::Fault => "error",
        }
    }

    /// Whether its subject is added to the output.
    #[inline]
    pub fn writes(self) -> bool {
        matches!(self, Self::Output | Self::Pop | Self::PopBottom | Self::Release)
    }

    pub fn compares(self) -> bool {
        matches!(self, Self::CompareAndPop | Self::CompareAndKeep)
    }

    /// Whether the evaluator did it, so that its subject is a node of the tree and not a token.
    pub fn is_evaluation(self) -> bool {
        matches!(self, Self::Load | Self::Take | Self::Apply)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Event {
    pub action: Action,
    /// The token that moved or was compared with; for the evaluator, the node being worked on.
    pub subject: u32,
    /// How many tokens were scanned before the present one.
    pub place: u32,
    /// Whether the array had to be copied to make room.
    pub grew: bool,
}

impl Event {
    #[inline]
    pub(super) fn new(action: Action, subject: u32, place: u32) -> Self {
        Self { action, subject, place, grew: false }
    }
}
