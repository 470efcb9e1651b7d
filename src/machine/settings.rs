//! Everything, apart from the text, that decides how a run goes.

use super::{Rules, StackKind};
use crate::number::{Bindings, Budget, Numbers};
use crate::syntax::{Notation, TableChoice};

choice! {
    /// The versions of the conversion that courses teach. All give the same result, by different steps.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Method {
        /// One precedence for each operator
        #[default]
        Simple = "simple",
        /// An input precedence and a stack precedence for each symbol
        Dual = "dual",
        /// A stack with no peek: pop, compare, push back
        NoPeek = "no-peek",
        /// Evaluate infix directly, with a second stack for values
        TwoStack = "two-stack",
    }
}

choice! {
    /// What an expression is turned into.
    pub(crate) enum Target {
        /// a b +
        Postfix = "postfix",
        /// + a b
        Prefix = "prefix",
        /// a + b
        Infix = "infix",
        /// The number that it comes to
        Value = "value",
    }
}

impl Target {
    pub fn notation(self) -> Option<Notation> {
        match self {
            Self::Postfix => Some(Notation::Postfix),
            Self::Prefix => Some(Notation::Prefix),
            Self::Infix => Some(Notation::Infix),
            Self::Value => None,
        }
    }

    /// The target when none is asked for.
    pub fn usual(from: Notation) -> Self {
        if from == Notation::Postfix { Self::Infix } else { Self::Postfix }
    }
}

impl From<Notation> for Target {
    fn from(notation: Notation) -> Self {
        match notation {
            Notation::Postfix => Self::Postfix,
            Notation::Prefix => Self::Prefix,
            Notation::Infix => Self::Infix,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub from: Notation,
    pub to: Option<Target>,
    pub method: Option<Method>,
    pub numbers: Numbers,
    pub table: TableChoice,
    pub values: Bindings,
    pub stack: StackKind,
    /// The size of a fixed array.
    pub capacity: Option<u32>,
    pub budget: Budget,
    pub rules: Rules,
}

impl Settings {
    pub fn target(&self) -> Target {
        self.to.unwrap_or(Target::usual(self.from))
    }

    /// The same settings for input in another notation, with its usual target.
    pub fn reading(&self, from: Notation) -> Self {
        Self { from, to: None, ..self.clone() }
    }

    pub fn method(&self) -> Method {
        self.method.unwrap_or(if self.table.prefers_dual() { Method::Dual } else { Method::Simple })
    }

    /// Whether operands meet their operators from the right: prefix is both written and read that way.
    pub fn scans_from_right(&self) -> bool {
        match self.from {
            Notation::Infix => {
                self.target() == Target::Prefix
                    && self.method() != Method::TwoStack
                    && !self.rules.has(super::Mistake::PrefixMirrored)
            }
            from => from == Notation::Prefix,
        }
    }

    /// Whether the first operand popped is the left one, as it is for prefix.
    pub fn pops_left_operand_first(&self) -> bool {
        self.scans_from_right() != self.rules.has(super::Mistake::OperandsSwapped)
    }

    /// The capacity that applies: linked nodes have none.
    pub fn fixed_capacity(&self) -> Option<u32> {
        self.capacity.filter(|_| self.stack == StackKind::Array)
    }
}
