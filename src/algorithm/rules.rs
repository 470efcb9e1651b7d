//! The decisions that the loops make. A method or a mistake changes one or two of them, and keeps
//! the rest.
//!
//! A field of the type `fn(A) -> B` holds a function, so that another can be put in its place.

use super::contest::{Contest, Rival};
use super::observer::Progress;
use super::yard::Yard;
use crate::number::{Numbers, Operation};
use crate::syntax::{Direction, Error, Role, TokenId};

#[derive(Clone, Copy, Debug)]
pub(crate) struct ConversionRules {
    /// What the scan takes a token for.
    pub role: fn(&Yard<'_>, TokenId) -> Role,
    /// What is done with a token that opens an operand: a bracket, a sign or a function.
    pub push_opener: fn(&mut Yard<'_>, TokenId) -> Progress,
    /// Whether a closing bracket has more to pop.
    pub top_is_in_group: fn(&mut Yard<'_>) -> Result<bool, Error>,
    /// What is done with a pair of brackets once all between them is out.
    pub discard_brackets: fn(&mut Yard<'_>, TokenId) -> Progress,
    /// What is done with the stack when the input has ended.
    pub empty_stack: fn(&mut Yard<'_>) -> Progress,

    /// How an operator gets to see the top of the stack.
    pub look_at_top: fn(&mut Yard<'_>) -> Result<Option<TokenId>, Error>,
    /// Whether finding a bracket on top counts as a comparison.
    pub compares_with_brackets: fn(Direction) -> bool,
    /// How tightly the first operator binds, when it meets the second.
    pub precedence: fn(&Rival, &Rival) -> i32,
    /// Whether `a op b op c` is `(a op b) op c`.
    pub groups_left: fn(&Rival) -> bool,
    /// The precedence rule.
    pub top_goes_first: fn(&Contest<'_>) -> bool,
    /// Whether an operator that has popped once pops again, given whether the new top goes first.
    pub pops_again: fn(bool) -> bool,
}

impl ConversionRules {
    /// Compares the scanned operator with the top of the stack, and says whether the top must be
    /// popped.
    #[inline(always)]
    pub(super) fn must_pop_for(&self, yard: &mut Yard<'_>, token: TokenId) -> Result<bool, Error> {
        let Some(top) = (self.look_at_top)(yard)? else {
            return Ok(false);
        };
        // An opening bracket is a wall: no operator pops it, or anything under it.
        if (self.role)(yard, top) == Role::Opens {
            if (self.compares_with_brackets)(yard.direction()) {
                yard.top_must_wait(top)?;
            }
            return Ok(false);
        }
        let goes_first = self.goes_first(yard, top, token);
        let pops = if yard.has_popped {
            (self.pops_again)(goes_first)
        } else {
            goes_first
        };
        if pops {
            yard.top_must_go(top)?;
        } else {
            yard.top_must_wait(top)?;
        }
        Ok(pops)
    }

    /// Whether an operator that is waiting is worked out before the scanned one.
    pub fn goes_first(&self, yard: &Yard<'_>, waiting: TokenId, token: TokenId) -> bool {
        let waiting = Rival::of(yard.expression(), waiting);
        let token = Rival::of(yard.expression(), token);
        (self.top_goes_first)(&self.contest(&waiting, &token, yard.direction()))
    }

    fn contest<'a>(&self, top: &'a Rival, token: &'a Rival, direction: Direction) -> Contest<'a> {
        let further_right = if direction == Direction::FromLeft {
            token
        } else {
            top
        };
        Contest {
            top,
            token,
            top_precedence: (self.precedence)(top, token),
            token_precedence: (self.precedence)(token, top),
            groups_left: (self.groups_left)(further_right),
            direction,
        }
    }
}

/// Which of an operator's two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct EvaluationRules {
    /// Which operand the first pop gives.
    pub first_popped: fn(Direction) -> Side,
    /// The kind of arithmetic that is used, given the kind that was asked for.
    pub numbers: fn(Numbers) -> Numbers,
    /// What a binary operator is taken to compute, given the kind of arithmetic that was asked for.
    pub operation: fn(Operation, Numbers) -> Operation,
}
