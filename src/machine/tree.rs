//! The expression tree, laid over the tokens in the order that the evaluator meets them.

use crate::algorithm::Side;
use crate::syntax::{Expression, TokenId};

/// A node's place in the evaluator's order. A subtree is a run of places that ends at its root.
pub(crate) type NodeId = u32;

#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// Postfix from the left, or prefix from the right.
    order: Vec<TokenId>,
    /// Where each node's subtree starts. It is shorter than `order` if that stops making sense.
    first: Vec<NodeId>,
    /// Which of an operator's two operands comes later in the order, and so is popped first.
    later_child: Side,
}

impl Tree {
    pub(super) fn new(expression: &Expression, order: Vec<TokenId>, later_child: Side) -> Self {
        let mut first = Vec::with_capacity(order.len());
        for &token in &order {
            let Some(start) = subtree_start(expression, token, &first) else {
                break;
            };
            first.push(start);
        }
        Self {
            order,
            first,
            later_child,
        }
    }

    pub fn order(&self) -> &[TokenId] {
        &self.order
    }

    /// How many nodes make sense.
    pub fn count(&self) -> NodeId {
        self.first.len() as NodeId
    }

    /// The root, if the whole order makes one tree.
    pub fn root(&self) -> Option<NodeId> {
        let is_one_tree = self.first.len() == self.order.len() && self.first.last() == Some(&0);
        if is_one_tree {
            Some(self.count() - 1)
        } else {
            None
        }
    }

    pub fn token(&self, node: NodeId) -> TokenId {
        self.order[node as usize]
    }

    pub fn size(&self, node: NodeId) -> u32 {
        node + 1 - self.first[node as usize]
    }

    /// The roots of the trees that the first `count` nodes make, latest first: the value stack,
    /// from its top.
    pub fn roots(&self, count: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        let latest = count.min(self.count()).checked_sub(1);
        std::iter::successors(latest, |&root| self.first[root as usize].checked_sub(1))
    }

    /// A node's operands, from the left.
    pub fn children(
        &self,
        node: NodeId,
    ) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        let start = self.first[node as usize];
        let mut inside = self.roots(node).take_while(|&root| root >= start);
        let latest = inside.next();
        let earlier = inside.next();
        let from_left = if self.later_child == Side::Left {
            [latest, earlier]
        } else {
            [earlier, latest]
        };
        from_left.into_iter().flatten()
    }

    /// Each node's parent; a root is its own.
    pub(super) fn parents(&self) -> Vec<NodeId> {
        let mut parents: Vec<NodeId> = (0..self.count()).collect();
        for node in 0..self.count() {
            for child in self.children(node) {
                parents[child as usize] = node;
            }
        }
        parents
    }
}

/// Where the subtree of the next node starts, given where the earlier ones do. `None` if it cannot
/// have one.
fn subtree_start(expression: &Expression, token: TokenId, earlier: &[NodeId]) -> Option<NodeId> {
    if !expression.kind(token).is_operand() && expression.operator(token).is_none() {
        return None;
    }
    let mut start = earlier.len();
    for _ in 0..expression.arity(token) {
        let operand = start.checked_sub(1)?;
        start = earlier[operand] as usize;
    }
    Some(start as NodeId)
}
