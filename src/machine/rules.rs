//! Students' mistakes, as changes to the rules that the machines follow.

use std::cmp::Ordering;

use crate::choice::Choice;
use crate::number::Operation;
use crate::syntax::{Fixity, Operator};

choice! {
    /// One rule, got wrong. The order is our estimate of which is likeliest when several explain an answer.
    pub(crate) enum Mistake {
        /// grouping ^ from the left
        PowerLeft = "power-left",
        /// applying a sign before ^
        SignFirst = "sign-first",
        /// leaving an operator of equal precedence on the stack
        TieStays = "tie-stays",
        /// keeping the postfix tie rule when scanning from the right
        PrefixTie = "prefix-tie",
        /// writing the postfix form backwards as prefix
        PrefixMirrored = "prefix-mirrored",
        /// taking the two popped operands in the wrong order
        OperandsSwapped = "operands-swapped",
        /// mixing up exact division and whole-number division
        DivisionKind = "division-kind",
        /// popping at most one operator before a push
        PopOnce = "pop-once",
        /// treating all operators as equal
        NoPrecedence = "no-precedence",
        /// working as if the brackets were not there
        BracketsIgnored = "brackets-ignored",
        /// writing brackets to the output
        BracketsKept = "brackets-kept",
        /// emptying the whole stack at a closing bracket
        PopPastBracket = "pop-past-bracket",
        /// popping only at a closing bracket and at the end
        NeverPop = "never-pop",
        /// forgetting what is left on the stack at the end
        NoFlush = "no-flush",
        /// emptying the stack from the bottom at the end
        FlushBottomFirst = "flush-bottom-first",
        /// ranking + - above * / and those above ^
        PrecedenceReversed = "precedence-reversed",
    }
}

impl Mistake {
    /// Whether it is made on the operator stack, and not in using what comes off it.
    pub fn is_in_conversion(self) -> bool {
        !matches!(self, Self::OperandsSwapped | Self::DivisionKind)
    }
}

/// The rules of a run: the right ones, but for a set of mistakes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rules(u32);

impl Rules {
    pub const RIGHT: Self = Self(0);

    pub fn with(self, mistake: Mistake) -> Self {
        Self(self.0 | 1 << mistake as u32)
    }

    #[inline]
    pub fn has(self, mistake: Mistake) -> bool {
        self.0 & 1 << mistake as u32 != 0
    }

    pub fn mistakes(self) -> impl Iterator<Item = Mistake> {
        Mistake::ALL.iter().copied().filter(move |&mistake| self.has(mistake))
    }

    /// Whether `incoming` pops `top`, having popped another already if `popped_before`.
    #[inline]
    pub(super) fn pops(self, top: &Operator, incoming: &Operator, from_right: bool, popped_before: bool) -> bool {
        let (left, right) = if from_right { (incoming, top) } else { (top, incoming) };
        if self == Self::RIGHT {
            return left.wins_against(right) != from_right;
        }
        let refuses = self.has(Mistake::NeverPop) || (self.has(Mistake::PopOnce) && popped_before);
        !refuses && self.left_wins(left, right, from_right) != from_right
    }

    fn left_wins(self, left: &Operator, right: &Operator, from_right: bool) -> bool {
        use Mistake::*;
        let before_power = right.computes == Operation::Power;
        if self.has(SignFirst) && left.computes == Operation::Negate && before_power {
            return true;
        }
        let both_infix = left.is_infix() && right.is_infix();
        let order = match left.stack.cmp(&right.stack) {
            _ if self.has(NoPrecedence) => Ordering::Equal,
            order if self.has(PrecedenceReversed) && both_infix => order.reverse(),
            order => order,
        };
        let groups_left =
            right.fixity != Fixity::Right || self.has(NoPrecedence) || (self.has(PowerLeft) && before_power);
        match order {
            Ordering::Equal if self.has(TieStays) && !from_right => false,
            Ordering::Equal if self.has(PrefixTie) && from_right && both_infix => !groups_left,
            Ordering::Equal => groups_left,
            order => order.is_gt(),
        }
    }
}

impl From<Mistake> for Rules {
    fn from(mistake: Mistake) -> Self {
        Self::RIGHT.with(mistake)
    }
}
