//! A form of an expression that stays the same when its sums and its products are put in another order.

use crate::explain::{Detail, Terms};
use crate::machine::{NodeId, Run};
use crate::number::Numbers;
use crate::number::Operation::{self, Add, Assign, Divide, Multiply, Subtract};

/// `None` if it is malformed, or if order may matter anywhere: floats are rounded, and an assignment changes a name.
pub(super) fn in_any_order(run: &Run, numbers: Numbers) -> Option<String> {
    let assigns = run
        .expression
        .operators()
        .any(|operator| operator.computes == Assign);
    let root = run
        .tree
        .root()
        .filter(|_| numbers != Numbers::Float && !assigns)?;
    Some(Sorter { run, numbers }.sorted(root))
}

struct Sorter<'a> {
    run: &'a Run,
    numbers: Numbers,
}

impl Sorter<'_> {
    fn sorted(&self, node: NodeId) -> String {
        let (name, mut parts) = match self.operation(node) {
            Some(Add | Subtract) => ("sum", self.terms(node, false)),
            _ if self.is_product(node) => ("product", self.factors(node)),
            _ => {
                let operands: Vec<_> = self
                    .run
                    .tree
                    .children(node)
                    .map(|operand| self.sorted(operand))
                    .collect();
                let symbol =
                    Terms::new(self.run, Detail::Complete).symbol(self.run.tree.token(node));
                return format!("{symbol}[{}]", operands.join(" "));
            }
        };
        parts.sort();
        format!("{name}({})", parts.join(" "))
    }

    fn terms(&self, node: NodeId, is_taken_away: bool) -> Vec<String> {
        match (self.operation(node), &self.operands(node)[..]) {
            (Some(operation @ (Add | Subtract)), &[left, right]) => [
                self.terms(left, is_taken_away),
                self.terms(right, is_taken_away != (operation == Subtract)),
            ]
            .concat(),
            _ => vec![format!(
                "{}{}",
                if is_taken_away { "less " } else { "" },
                self.sorted(node)
            )],
        }
    }

    fn factors(&self, node: NodeId) -> Vec<String> {
        match self.operands(node)[..] {
            [left, right] if self.operation(node) == Some(Multiply) => {
                [self.factors(left), self.factors(right)].concat()
            }
            // A divisor stays whole, since a part of it may be zero.
            [left, right] if self.is_product(node) => [
                self.factors(left),
                vec![format!("over {}", self.sorted(right))],
            ]
            .concat(),
            _ => vec![self.sorted(node)],
        }
    }

    /// A division that drops its remainder cannot be moved.
    fn is_product(&self, node: NodeId) -> bool {
        self.operation(node) == Some(Multiply)
            || (self.operation(node) == Some(Divide) && self.numbers == Numbers::Exact)
    }

    fn operation(&self, node: NodeId) -> Option<Operation> {
        self.run.expression.computes(self.run.tree.token(node))
    }

    fn operands(&self, node: NodeId) -> Vec<NodeId> {
        self.run.tree.children(node).collect()
    }
}
