//! The evaluator of postfix and prefix, one step at a time.
//!
//! Rebuilding another notation takes the very same steps; it just computes nothing on the way.

use super::calculator::{Calculator, Slot};
use super::stack::Stack;
use super::{Action, Mistake, Settings};
use crate::number::{Arithmetic, Operation, Value};
use crate::syntax::{Error, ErrorKind, Expression, TokenId};

/// Its methods are all inlined, so that a batch run keeps it in registers.
pub(super) struct Evaluator<'a, 'b, S> {
    expression: &'a Expression,
    stack: &'a mut S,
    calculator: &'a mut Calculator<'b>,
    /// Whether the first operand popped is the left one, as it is for prefix.
    left_first: bool,
    first: Option<Slot>,
    second: Option<Slot>,
}

impl<'a, 'b, S: Stack<Slot>> Evaluator<'a, 'b, S> {
    #[inline(always)]
    pub fn new(
        expression: &'a Expression,
        settings: &Settings,
        calculator: &'a mut Calculator<'b>,
        stack: &'a mut S,
    ) -> Self {
        stack.clear();
        let left_first = settings.scans_from_right() != settings.rules.has(Mistake::OperandsSwapped);
        Self { expression, stack, calculator, left_first, first: None, second: None }
    }

    pub fn top(&self) -> Slot {
        self.stack.peek().cloned().flatten()
    }

    pub fn slots(&self) -> u32 {
        self.stack.slots()
    }

    /// Takes one step on the token `id`, which is finished with after any action but `Take`.
    #[inline(always)]
    pub fn step(&mut self, id: TokenId) -> Result<Action, Error> {
        let Some(operation) = self.expression.computes(id) else {
            let operand = self.calculator.operand(id).map_err(|kind| kind.at(id))?;
            return self.push(id, operand, Action::Load);
        };
        if self.first.is_none() {
            self.first = Some(self.stack.pop().ok_or(ErrorKind::Underflow { found: 0 }.at(id))?);
            Ok(Action::Take)
        } else if self.second.is_none() && operation.is_binary() {
            self.second = Some(self.stack.pop().ok_or(ErrorKind::Underflow { found: 1 }.at(id))?);
            Ok(Action::Take)
        } else {
            self.apply(id, operation)
        }
    }

    /// Takes every step on one token.
    #[inline(always)]
    pub fn finish(&mut self, id: TokenId) -> Result<(), Error> {
        // A token takes at most three. Counting them lets the compiler lay each one out on its own.
        let _ = self.step(id)? == Action::Take && self.step(id)? == Action::Take && self.step(id)? == Action::Take;
        Ok(())
    }

    #[inline(always)]
    fn apply(&mut self, id: TokenId, operation: Operation) -> Result<Action, Error> {
        let result = match (self.first.take().flatten(), self.second.take()) {
            (first, None) => self.calculator.unary(operation, first),
            (first, Some(second)) => {
                let (left, right) = if self.left_first { (first, second) } else { (second, first) };
                if let (Some(Value::Small(left)), Some(Value::Small(right))) = (&left, &right)
                    && let Some(small) = Arithmetic::small_binary(operation, *left, *right)
                {
                    return self.push(id, Some(Value::Small(small)), Action::Apply);
                }
                self.calculator.binary(operation, left, right)
            }
        };
        self.push(id, result.map_err(|kind| kind.at(id))?, Action::Apply)
    }

    #[inline(always)]
    fn push(&mut self, id: TokenId, slot: Slot, action: Action) -> Result<Action, Error> {
        self.stack.push(slot).map(|()| action).map_err(|overflow| overflow.at(id))
    }
}
