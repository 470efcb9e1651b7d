//! What operands and operators come to, for the evaluator.

use super::{Mistake, Settings};
use crate::number::{Arithmetic, Bindings, Computed, Numbers, Operation, Value};
use crate::syntax::{ErrorKind, Expression, Kind, TokenId};

/// An item on the value stack: `None` stands for a subexpression that has no value.
pub(super) type Slot = Option<Value>;

/// What is done about values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Values {
    /// A name with no value is an error.
    Required,
    /// A name with no value is carried along.
    WhereKnown,
    Ignored,
}

pub(super) struct Calculator<'a> {
    expression: &'a Expression,
    bindings: &'a mut Bindings,
    arithmetic: Arithmetic,
    values: Values,
    /// Whether a mistake makes exact division drop its remainder.
    truncates: bool,
    /// Names waiting for their `=`.
    targets: Vec<TokenId>,
}

impl<'a> Calculator<'a> {
    #[inline]
    pub fn new(expression: &'a Expression, settings: &Settings, values: Values, bindings: &'a mut Bindings) -> Self {
        let (mistaken, int) = (settings.rules.has(Mistake::DivisionKind), settings.numbers == Numbers::Int);
        // Whoever thinks that 7 / 2 is 3.5 in C goes on with fractions.
        let arithmetic =
            Arithmetic::new(if mistaken && int { Numbers::Exact } else { settings.numbers }, settings.budget);
        Self { expression, bindings, arithmetic, values, truncates: mistaken && !int, targets: Vec::new() }
    }

    /// The operand's value, if that is wanted and is a small whole number, as it nearly always is.
    #[inline(always)]
    pub fn small_operand(&self, id: TokenId) -> Option<i64> {
        self.arithmetic.small_literal(self.expression.bytes(id)).filter(|_| self.values != Values::Ignored)
    }

    #[inline(never)]
    pub fn operand(&mut self, id: TokenId) -> Result<Slot, ErrorKind> {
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

    pub fn unary(&mut self, operation: Operation, operand: Slot) -> Result<Slot, ErrorKind> {
        operand.map_or(Ok(None), |operand| slot(self.arithmetic.unary(operation, &operand)))
    }

    #[inline(never)]
    pub fn binary(&mut self, operation: Operation, left: Slot, right: Slot) -> Result<Slot, ErrorKind> {
        match (operation, left, right) {
            (Operation::Assign, _, right) => {
                if let Some((target, value)) = self.targets.pop().zip(right.clone()) {
                    self.bindings.set(&self.expression.plain(target), value);
                }
                Ok(right)
            }
            (_, Some(left), Some(right)) => {
                let operation =
                    if self.truncates && operation == Operation::Divide { Operation::Quotient } else { operation };
                slot(self.arithmetic.binary(operation, &left, &right))
            }
            _ => Ok(None),
        }
    }
}

fn slot(computed: Computed) -> Result<Slot, ErrorKind> {
    computed.map(Some).map_err(ErrorKind::Number)
}
