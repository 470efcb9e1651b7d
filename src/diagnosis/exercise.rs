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

    pub fn instruction(self) -> &'static str {
        match self {
            Self::Moves => {
                "Give each move of the conversion to postfix: output, push, pop (to the output) or discard (brackets)."
            }
            Self::Postfix => "Convert this infix expression to postfix.",
            Self::Prefix => "Convert this infix expression to prefix.",
            Self::Evaluate => "Evaluate this postfix expression.",
            Self::Infix => {
                "Convert this postfix expression to infix, with the brackets that keep its grouping."
            }
            Self::Errors => {
                "This expression is malformed. Reading from the left, find the first faulty token."
            }
            Self::Depth => {
                "This is converted to postfix. Give the greatest depth of the stack, counting brackets."
            }
            Self::Trace(Target::Postfix) => {
                "Convert this infix expression to postfix. After each symbol, give the stack, bottom first, and the output."
            }
            Self::Trace(Target::Prefix) => {
                "Convert this infix expression to prefix, scanning from the right. After each symbol, give the stack, bottom first, and the output, which grows to the left."
            }
            Self::Trace(Target::Infix) => {
                "Convert this postfix expression to infix. After each symbol, give the stack, bottom first."
            }
            Self::Trace(Target::Value) => {
                "Evaluate this postfix expression. After each symbol, give the stack, bottom first."
            }
        }
    }
}
