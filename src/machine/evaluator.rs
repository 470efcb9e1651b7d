//! The evaluator of postfix and prefix, one step at a time.
//!
//! Rebuilding another notation takes the very same steps; it just computes nothing on the way.

use super::calculator::{Calculator, Slot};
use super::stack::Stack;
use super::{Action, Settings};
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
        let left_first = settings.pops_left_operand_first();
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
        let Some(operation) = self.expression.computes(id) else { return self.load(id).map(|()| Action::Load) };
        match (self.first.take(), self.second.take()) {
            (None, _) => self.first = Some(self.stack.pop().ok_or(underflow(id, 0))?),
            (first, None) if operation.is_binary() => {
                (self.first, self.second) = (first, Some(self.stack.pop().ok_or(underflow(id, 1))?))
            }
            (Some(first), second) => return self.apply(id, operation, first, second).map(|()| Action::Apply),
        }
        Ok(Action::Take)
    }

    /// Takes the steps on one token with no pause between them.
    #[inline(always)]
    pub fn finish(&mut self, id: TokenId) -> Result<(), Error> {
        let Some(operation) = self.expression.computes(id) else { return self.load(id) };
        let Some(first) = self.stack.pop() else { return Err(underflow(id, 0)) };
        if !operation.is_binary() {
            return self.apply(id, operation, first, None);
        }
        let Some(second) = self.stack.pop() else { return Err(underflow(id, 1)) };
        self.apply(id, operation, first, Some(second))
    }

    #[inline(always)]
    fn load(&mut self, id: TokenId) -> Result<(), Error> {
        match self.calculator.small_operand(id) {
            Some(small) => self.push(id, Some(Value::Small(small))),
            None => {
                let operand = self.calculator.operand(id).map_err(|kind| kind.at(id))?;
                self.push(id, operand)
            }
        }
    }

    #[inline(always)]
    fn apply(&mut self, id: TokenId, operation: Operation, first: Slot, second: Option<Slot>) -> Result<(), Error> {
        let result = match (first, second) {
            (Some(Value::Small(first)), Some(Some(Value::Small(second)))) => {
                let (left, right) = if self.left_first { (first, second) } else { (second, first) };
                if let Some(small) = Arithmetic::small_binary(operation, left, right) {
                    return self.push(id, Some(Value::Small(small)));
                }
                self.calculator.binary(operation, Some(Value::Small(left)), Some(Value::Small(right)))
            }
            (first, None) => self.calculator.unary(operation, first),
            (first, Some(second)) if self.left_first => self.calculator.binary(operation, first, second),
            (first, Some(second)) => self.calculator.binary(operation, second, first),
        };
        self.push(id, result.map_err(|kind| kind.at(id))?)
    }

    #[inline(always)]
    fn push(&mut self, id: TokenId, slot: Slot) -> Result<(), Error> {
        self.stack.push(slot).map_err(|overflow| overflow.at(id))
    }
}

fn underflow(operator: TokenId, found: u32) -> Error {
    ErrorKind::Underflow { found }.at(operator)
}
