//! The evaluator of postfix and prefix, one step at a time.
//!
//! Rebuilding another notation takes the very same steps; it just computes nothing on the way.

use super::stack::Stack;
use super::{Action, Mistake, Rules, Settings};
use crate::number::{Arithmetic, Bindings, Computed, Numbers, Operation, Value};
use crate::syntax::{Error, ErrorKind, Expression, Kind, TokenId};

/// An item on the value stack: `None` stands for a subexpression that has no value.
pub(super) type Slot = Option<Value>;

/// What the evaluator does about values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Values {
    /// A name with no value is an error.
    Required,
    /// A name with no value is carried along.
    WhereKnown,
    Ignored,
}

pub(super) struct Evaluator<'a, S> {
    expression: &'a Expression,
    stack: &'a mut S,
    bindings: &'a mut Bindings,
    arithmetic: Arithmetic,
    values: Values,
    rules: Rules,
    /// Whether the first operand popped is the left one, as it is for prefix.
    left_first: bool,
    int: bool,
    taken: [Slot; 2],
    taken_count: usize,
    /// Names waiting for their `=`.
    targets: Vec<TokenId>,
}

impl<'a, S: Stack<Slot>> Evaluator<'a, S> {
    pub fn new(
        expression: &'a Expression,
        settings: &Settings,
        values: Values,
        bindings: &'a mut Bindings,
        stack: &'a mut S,
    ) -> Self {
        stack.clear();
        let rules = settings.rules;
        // Whoever thinks that 7 / 2 is 3.5 in C goes on with fractions.
        let numbers = match settings.numbers {
            Numbers::Int if rules.has(Mistake::DivisionKind) => Numbers::Exact,
            numbers => numbers,
        };
        Self {
            expression,
            stack,
            bindings,
            arithmetic: Arithmetic::new(numbers, settings.budget),
            values,
            rules,
            left_first: settings.scans_from_right() != rules.has(Mistake::OperandsSwapped),
            int: settings.numbers == Numbers::Int,
            taken: [None, None],
            taken_count: 0,
            targets: Vec::new(),
        }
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
        let (action, result) = match self.expression.operator(id).map(|operator| operator.computes) {
            None => (Action::Load, self.operand(id)),
            Some(operation) if self.taken_count < operation.arity() => {
                let underflow = ErrorKind::Underflow { found: self.taken_count as u32 };
                self.taken[self.taken_count] = self.stack.pop().ok_or(underflow.at(id))?;
                self.taken_count += 1;
                return Ok(Action::Take);
            }
            Some(operation) => (Action::Apply, self.apply(operation)),
        };
        result.and_then(|slot| self.stack.push(slot)).map_err(|kind| kind.at(id))?;
        Ok(action)
    }

    #[inline(always)]
    fn operand(&mut self, id: TokenId) -> Result<Slot, ErrorKind> {
        match self.expression.kind(id) {
            _ if self.values == Values::Ignored => Ok(None),
            Kind::Number => slot(self.arithmetic.literal(&self.expression.plain(id))),
            Kind::Target => {
                self.targets.push(id);
                Ok(None)
            }
            _ => match self.bindings.get(&self.expression.plain(id)) {
                Some(value) => slot(self.arithmetic.admit(value)),
                None if self.values == Values::Required => Err(ErrorKind::NoValue),
                None => Ok(None),
            },
        }
    }

    #[inline(always)]
    fn apply(&mut self, mut operation: Operation) -> Result<Slot, ErrorKind> {
        self.taken_count = 0;
        let [first, second] = &self.taken;
        if !operation.is_binary() {
            return first.as_ref().map_or(Ok(None), |operand| slot(self.arithmetic.unary(operation, operand)));
        }
        let (left, right) = if self.left_first { (first, second) } else { (second, first) };
        if operation == Operation::Assign {
            if let Some((target, value)) = self.targets.pop().zip(right.clone()) {
                self.bindings.set(&self.expression.plain(target), value);
            }
            return Ok(right.clone());
        }
        if self.rules.has(Mistake::DivisionKind) && operation == Operation::Divide && !self.int {
            operation = Operation::Quotient;
        }
        match (left, right) {
            (Some(left), Some(right)) => slot(self.arithmetic.binary(operation, left, right)),
            _ => Ok(None),
        }
    }
}

#[inline]
fn slot(computed: Computed) -> Result<Slot, ErrorKind> {
    computed.map(Some).map_err(ErrorKind::Number)
}
