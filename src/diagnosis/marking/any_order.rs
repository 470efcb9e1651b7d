//! A form of an expression that stays the same when its sums and its products are put in another
//! order.

use crate::explain::{Detail, Terms};
use crate::machine::{NodeId, Run};
use crate::number::Numbers;
use crate::number::Operation::{Add, Assign, Divide, Multiply, Subtract};

/// A text for the expression that is the same whatever the order of its terms and factors. It is
/// `None` if the expression is malformed, or if order may matter anywhere: floats are rounded, and
/// an assignment changes a name.
pub(super) fn in_any_order(run: &Run, numbers: Numbers) -> Option<String> {
    let assigns = run
        .expression
        .operators()
        .any(|operator| operator.computes == Assign);
    if numbers == Numbers::Float || assigns {
        return None;
    }
    let root = run.tree.root()?;
    Some(Sorter { run, numbers }.sorted(root))
}

/// Whether a term of a sum is added or taken away.
#[derive(Clone, Copy)]
enum Sign {
    Plus,
    Minus,
}

impl Sign {
    fn opposite(self) -> Self {
        match self {
            Self::Plus => Self::Minus,
            Self::Minus => Self::Plus,
        }
    }
}

struct Sorter<'a> {
    run: &'a Run,
    numbers: Numbers,
}

impl Sorter<'_> {
    fn sorted(&self, node: NodeId) -> String {
        let (name, mut parts) = if matches!(self.run.operation(node), Some(Add | Subtract)) {
            ("sum", self.terms(node, Sign::Plus))
        } else if self.is_product(node) {
            ("product", self.factors(node))
        } else {
            let operands: Vec<_> = self
                .run
                .tree
                .children(node)
                .map(|operand| self.sorted(operand))
                .collect();
            let symbol = Terms::new(self.run, Detail::Complete).symbol(self.run.tree.token(node));
            return format!("{symbol}[{}]", operands.join(" "));
        };
        parts.sort();
        format!("{name}({})", parts.join(" "))
    }

    fn terms(&self, node: NodeId, sign: Sign) -> Vec<String> {
        match (self.run.operation(node), &self.operands(node)[..]) {
            (Some(Add), &[left, right]) => {
                [self.terms(left, sign), self.terms(right, sign)].concat()
            }
            (Some(Subtract), &[left, right]) => {
                [self.terms(left, sign), self.terms(right, sign.opposite())].concat()
            }
            _ => match sign {
                Sign::Plus => vec![self.sorted(node)],
                Sign::Minus => vec![format!("less {}", self.sorted(node))],
            },
        }
    }

    fn factors(&self, node: NodeId) -> Vec<String> {
        match self.operands(node)[..] {
            [left, right] if self.run.operation(node) == Some(Multiply) => {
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
        self.run.operation(node) == Some(Multiply)
            || (self.run.operation(node) == Some(Divide) && self.numbers == Numbers::Exact)
    }

    fn operands(&self, node: NodeId) -> Vec<NodeId> {
        self.run.tree.children(node).collect()
    }
}
