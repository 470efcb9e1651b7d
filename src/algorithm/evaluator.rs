//! The value stack of an evaluation, and the moves on it. Each move is told to the observer.

use super::calculator::{Calculator, Slot};
use super::observer::{Action, Observer, Progress};
use super::rules::Side;
use super::stack::{Pushed, Stack};
use super::storage::Storage;
use crate::syntax::{Error, ErrorKind, Expression, TokenId};

pub(crate) struct Evaluator<'a, O> {
    pub expression: &'a Expression,
    pub stack: &'a mut Storage<Slot>,
    pub calculator: Calculator<'a>,
    /// Which operand the first pop gives.
    pub first_popped: Side,
    pub observer: &'a mut O,
}

impl<O: Observer> Evaluator<'_, O> {
    #[inline(always)]
    pub(super) fn push_operand(&mut self, token: TokenId) -> Progress {
        let value = self
            .calculator
            .operand(token)
            .map_err(|reason| reason.at(token))?;
        self.push(token, value, Action::Load)
    }

    pub(super) fn push_result(&mut self, operator: TokenId, result: Slot) -> Progress {
        self.push(operator, result, Action::Apply)
    }

    #[inline(always)]
    fn push(&mut self, token: TokenId, value: Slot, action: Action) -> Progress {
        self.observer.computes(value.as_ref());
        let pushed = self
            .stack
            .push(value)
            .map_err(|overflow| overflow.at(token))?;
        if pushed == Pushed::AfterGrowing {
            self.observer.stack_grows();
        }
        self.observer.acts(action, token)
    }

    /// Pops an operand for `operator`, which has `found` some already.
    pub(super) fn pop_operand(&mut self, operator: TokenId, found: u32) -> Result<Slot, Error> {
        let Some(value) = self.stack.pop() else {
            return Err(ErrorKind::Underflow { found }.at(operator));
        };
        self.observer.acts(Action::Take, operator)?;
        Ok(value)
    }

    /// Pops the one item that should be left. `last` is the token that made it.
    pub(super) fn pop_answer(&mut self, last: Option<TokenId>) -> Result<Slot, Error> {
        let answer = self.stack.pop().flatten();
        let mut count = 1;
        while self.stack.pop().is_some() {
            count += 1;
        }
        match last {
            Some(last) if count > 1 => {
                Err(ErrorKind::Leftover { count, last }.at(self.expression.count()))
            }
            _ => Ok(answer),
        }
    }
}
