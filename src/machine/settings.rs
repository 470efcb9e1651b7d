//! Everything, apart from the text, that decides how a run goes.

use super::rules::{Override, Rules};
use crate::algorithm::{RIGHT_CONVERSION, Side, StackKind, Storage, methods};
use crate::number::{Bindings, Budget, Numbers};
use crate::syntax::{Direction, Notation, TableChoice};

choice! {
    /// The versions of the conversion that courses teach. All give the same result, by different
    /// steps.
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

choice! {
    /// Which brackets infix is written with.
    #[derive(Default)]
    pub(crate) enum Brackets {
        /// Only those that the grouping needs
        #[default]
        Needed = "needed",
        /// A pair round every operation, the outermost too
        All = "all",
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
        if from == Notation::Postfix {
            Self::Infix
        } else {
            Self::Postfix
        }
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
    pub brackets: Brackets,
    pub method: Option<Method>,
    pub numbers: Numbers,
    pub table: TableChoice,
    pub values: Bindings,
    pub stack: StackKind,
    /// The size of a fixed array.
    pub capacity: Option<u32>,
    pub budget: Budget,
    /// Departures from the right rules. There are none but in a mistaken run.
    pub overrides: Vec<Override>,
}

impl Settings {
    pub fn target(&self) -> Target {
        self.to.unwrap_or(Target::usual(self.from))
    }

    pub fn method(&self) -> Method {
        self.method.unwrap_or(if self.table.prefers_dual() {
            Method::Dual
        } else {
            Method::Simple
        })
    }

    /// The rules of the method, with the overrides.
    pub fn rules(&self) -> Rules {
        let conversion = match self.method() {
            Method::Simple | Method::TwoStack => RIGHT_CONVERSION,
            Method::Dual => methods::DUAL,
            Method::NoPeek => methods::NO_PEEK,
        };
        let mut rules = Rules {
            conversion,
            ..Rules::RIGHT
        };
        if !self.overrides.is_empty() {
            // Overrides speak of one precedence for each operator, so they need the rule that goes
            // by that.
            rules.conversion.top_goes_first = RIGHT_CONVERSION.top_goes_first;
        }
        for change in &self.overrides {
            change(&mut rules);
        }
        rules
    }

    /// Prefix is both written and read from the right.
    pub fn direction(&self) -> Direction {
        match self.from {
            Notation::Infix
                if self.target() == Target::Prefix && self.method() != Method::TwoStack =>
            {
                self.rules().scan_for_prefix
            }
            Notation::Infix | Notation::Postfix => Direction::FromLeft,
            Notation::Prefix => Direction::FromRight,
        }
    }

    pub fn scans_from_right(&self) -> bool {
        self.direction() == Direction::FromRight
    }

    /// Which operand the first pop gives.
    pub fn first_popped(&self) -> Side {
        (self.rules().evaluation.first_popped)(self.direction())
    }

    pub(super) fn new_stack<T>(&self) -> Storage<T> {
        Storage::new(self.stack, self.capacity)
    }

    /// The capacity that applies: linked nodes have none.
    pub fn fixed_capacity(&self) -> Option<u32> {
        match self.stack {
            StackKind::Array => self.capacity,
            StackKind::Linked => None,
        }
    }
}
