//! What operands and operators come to.

use super::rules::EvaluationRules;
use crate::number::{Arithmetic, Bindings, Budget, Computed, Numbers, Operation, Value};
use crate::syntax::{ErrorKind, Expression, Kind, TokenId};

/// An item on the value stack. `None` stands for a subexpression that has no value.
pub(crate) type Slot = Option<Value>;

/// What is done about values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Values {
    /// A name with no value is an error.
    Required,
    /// A name with no value is carried along.
    WhereKnown,
    /// Nothing is worked out, as when another notation is being rebuilt.
    Ignored,
}

pub(crate) struct Calculator<'a> {
    expression: &'a Expression,
    bindings: &'a Bindings,
    /// Kept apart, so that an expression which fails later on has changed nothing.
    assigned: Option<Bindings>,
    rules: EvaluationRules,
    asked: Numbers,
    arithmetic: Arithmetic,
    values: Values,
    /// Names that wait for their `=`.
    targets: Vec<TokenId>,
}

impl<'a> Calculator<'a> {
    pub fn new(
        expression: &'a Expression,
        bindings: &'a Bindings,
        rules: EvaluationRules,
        asked: Numbers,
        budget: Budget,
        values: Values,
    ) -> Self {
        let arithmetic = Arithmetic::new((rules.numbers)(asked), budget);
        Self {
            expression,
            bindings,
            assigned: None,
            rules,
            asked,
            arithmetic,
            values,
            targets: Vec::new(),
        }
    }

    /// The names that the expression has given values to, if there are any.
    pub fn into_assigned(self) -> Option<Bindings> {
        self.assigned
    }

    #[inline(always)]
    pub(super) fn operand(&mut self, token: TokenId) -> Result<Slot, ErrorKind> {
        let kind = self.expression.kind(token);
        if kind.is_bracket() {
            return Err(ErrorKind::NeedlessBracket);
        }
        if self.values == Values::Ignored {
            return Ok(None);
        }
        if kind == Kind::Number {
            return known(self.arithmetic.literal(&self.expression.plain(token)));
        }
        self.name(token)
    }

    fn name(&mut self, token: TokenId) -> Result<Slot, ErrorKind> {
        if self.expression.kind(token) == Kind::Target {
            self.targets.push(token);
            return Ok(None);
        }
        let name = self.expression.plain(token);
        match self
            .assigned
            .as_ref()
            .and_then(|assigned| assigned.given(&name))
            .or_else(|| self.bindings.get(&name))
        {
            Some(value) => known(self.arithmetic.admit(value)),
            None if self.values == Values::Required => Err(ErrorKind::NoValue),
            None => Ok(None),
        }
    }

    pub(super) fn unary(&mut self, operation: Operation, operand: Slot) -> Result<Slot, ErrorKind> {
        if operation == Operation::UnarySymbol && self.values != Values::Required {
            return Ok(None);
        }
        match operand {
            Some(operand) => known(self.arithmetic.unary(operation, &operand)),
            None => Ok(None),
        }
    }

    #[inline(always)]
    pub(super) fn binary(
        &mut self,
        operation: Operation,
        left: &Slot,
        right: &Slot,
    ) -> Result<Slot, ErrorKind> {
        if operation == Operation::Assign {
            return Ok(self.assign(right));
        }
        if operation == Operation::BinarySymbol && self.values != Values::Required {
            return Ok(None);
        }
        let (Some(left), Some(right)) = (left, right) else {
            return Ok(None);
        };
        let operation = (self.rules.operation)(operation, self.asked);
        known(self.arithmetic.binary(operation, left, right))
    }

    fn assign(&mut self, value: &Slot) -> Slot {
        if let (Some(target), Some(value)) = (self.targets.pop(), value) {
            self.assigned
                .get_or_insert_default()
                .set(&self.expression.plain(target), value.clone());
        }
        value.clone()
    }
}

fn known(computed: Computed) -> Result<Slot, ErrorKind> {
    computed.map(Some).map_err(ErrorKind::Number)
}
