//! The expression tree, laid over the tokens in the order that the evaluator meets them.

use crate::syntax::{Expression, Kind, TokenId};

/// A node's place in the evaluator's order. A subtree is a run of places that ends at its root.
pub(crate) type NodeId = u32;

#[derive(Clone, Debug, Default)]
pub(crate) struct Tree {
    /// Postfix from the left, or prefix from the right.
    order: Vec<TokenId>,
    /// Where each node's subtree starts. It is shorter than `order` if that stops making sense.
    first: Vec<NodeId>,
    /// Whether the child that comes last is the left one.
    mirrored: bool,
}

impl Tree {
    pub(super) fn new(expression: &Expression, order: Vec<TokenId>, mirrored: bool) -> Self {
        let mut first: Vec<NodeId> = Vec::with_capacity(order.len());
        for (node, &id) in order.iter().enumerate() {
            let sound = expression.kind(id).is_operand() || matches!(expression.kind(id), Kind::Operator(_));
            let back_over_operand = |start: NodeId, _| Some(first[start.checked_sub(1)? as usize]);
            match (0..expression.arity(id)).try_fold(node as NodeId, back_over_operand) {
                Some(start) if sound => first.push(start),
                _ => break,
            }
        }
        Self { order, first, mirrored }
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
        (self.first.len() == self.order.len() && self.first.last() == Some(&0)).then(|| self.count() - 1)
    }

    pub fn token(&self, node: NodeId) -> TokenId {
        self.order[node as usize]
    }

    pub fn size(&self, node: NodeId) -> u32 {
        node + 1 - self.first[node as usize]
    }

    /// The roots of the trees that the first `count` nodes make, latest first: the value stack, from its top.
    pub fn roots(&self, count: NodeId) -> impl Iterator<Item = NodeId> + Clone {
        let latest = count.min(self.count()).checked_sub(1);
        std::iter::successors(latest, |&root| self.first[root as usize].checked_sub(1))
    }

    /// A node's operands, from the left.
    pub fn children(&self, node: NodeId) -> impl DoubleEndedIterator<Item = NodeId> + Clone + use<> {
        let start = self.first[node as usize];
        let mut inside = self.roots(node).take_while(|&root| root >= start);
        let (latest, earlier) = (inside.next(), inside.next());
        (if self.mirrored { [latest, earlier] } else { [earlier, latest] }).into_iter().flatten()
    }

    /// Each node's parent; a root is its own.
    pub(super) fn parents(&self) -> Vec<NodeId> {
        let mut parents: Vec<NodeId> = (0..self.count()).collect();
        for node in 0..self.count() {
            self.children(node).for_each(|child| parents[child as usize] = node);
        }
        parents
    }

    /// The same nodes with each operator's operands changed round, as a student who swaps them would build it.
    pub(super) fn swapped(mut self) -> Self {
        self.mirrored = !self.mirrored;
        self
    }
}
