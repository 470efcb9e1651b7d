//! The kinds of question that a student can be set, and how hard they are.

use crate::machine::Target;
use crate::syntax::Notation;

choice! {
    /// A kind of practice.
    pub(crate) enum Drill {
        /// Be the algorithm: output, push, pop or discard
        Moves = "moves",
        /// Type the postfix or prefix
        Convert = "convert",
        /// Give the value, or the stack after a token
        Evaluate = "evaluate",
        /// Go back from postfix
        Infix = "infix",
        /// Point at the faulty token
        Errors = "errors",
        /// Fill in the trace table, a row for each symbol
        Trace = "trace",
        /// Give the greatest depth of the stack
        Depth = "depth",
    }
}

choice! {
    /// How hard the problems are.
    pub(crate) enum Level {
        /// Two operators
        One = "1",
        /// Three or four operators
        Two = "2",
        /// Brackets
        Three = "3",
        /// Powers
        Four = "4",
        /// Nested brackets, chains of powers, and signs
        Five = "5",
    }
}

/// A drill, with its direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exercise {
    Moves,
    Postfix,
    Prefix,
    Evaluate,
    Infix,
    Errors,
    Depth,
    /// The table of the work that leads to this target.
    Trace(Target),
}

impl Exercise {
    /// The one whose answer is the whole result.
    pub fn leading_to(target: Target) -> Self {
        match target {
            Target::Postfix => Self::Postfix,
            Target::Prefix => Self::Prefix,
            Target::Infix => Self::Infix,
            Target::Value => Self::Evaluate,
        }
    }

    pub fn usual(drill: Drill) -> Self {
        match drill {
            Drill::Moves => Self::Moves,
            Drill::Convert => Self::Postfix,
            Drill::Evaluate => Self::Evaluate,
            Drill::Infix => Self::Infix,
            Drill::Errors => Self::Errors,
            Drill::Trace => Self::Trace(Target::Postfix),
            Drill::Depth => Self::Depth,
        }
    }

    /// The exercise of this drill and target, or `None` if the drill cannot have that target.
    pub fn of(drill: Drill, to: Target) -> Option<Self> {
        match drill {
            Drill::Trace => Some(Self::Trace(to)),
            Drill::Convert if to != Target::Value => Some(Self::leading_to(to)),
            Drill::Errors => None,
            _ => {
                let usual = Self::usual(drill);
                let (_, usual_target) = usual.direction();
                if usual_target == to {
                    Some(usual)
                } else {
                    None
                }
            }
        }
    }

    pub fn drill(self) -> Drill {
        match self {
            Self::Moves => Drill::Moves,
            Self::Postfix | Self::Prefix => Drill::Convert,
            Self::Evaluate => Drill::Evaluate,
            Self::Infix => Drill::Infix,
            Self::Errors => Drill::Errors,
            Self::Depth => Drill::Depth,
            Self::Trace(_) => Drill::Trace,
        }
    }

    /// The notation that the problem is in, and what it is to be turned into.
    pub fn direction(self) -> (Notation, Target) {
        match self {
            Self::Moves | Self::Postfix | Self::Errors | Self::Depth => {
                (Notation::Infix, Target::Postfix)
            }
            Self::Prefix => (Notation::Infix, Target::Prefix),
            Self::Evaluate => (Notation::Postfix, Target::Value),
            Self::Infix => (Notation::Postfix, Target::Infix),
            Self::Trace(to @ (Target::Postfix | Target::Prefix)) => (Notation::Infix, to),
            Self::Trace(to @ (Target::Infix | Target::Value)) => (Notation::Postfix, to),
        }
    }
}
