//! Which nodes of a tree to draw when not all fit.
//!
//! Only nodes that fit are visited, starting from the focus, so a huge tree costs no more than a small one.

use std::collections::VecDeque;

use crate::machine::{NodeId, Run};

pub(super) struct Pruned {
    /// The topmost nodes drawn, in the order that they were made.
    pub roots: Vec<NodeId>,
    /// The nodes whose children are drawn.
    pub open: Vec<NodeId>,
}

/// The room for a tree whose first `grown` nodes exist.
pub(super) struct Pruner<'a> {
    pub run: &'a Run,
    pub grown: NodeId,
    pub levels: usize,
    pub columns: u16,
    /// The columns that a node takes when its children are not drawn.
    pub span: &'a dyn Fn(NodeId) -> u16,
}

impl Pruner<'_> {
    fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.run.parent(node).filter(|&parent| parent < self.grown)
    }

    /// The columns that drawing a node's children adds: they stand side by side, with the node above them.
    fn cost_of_opening(&self, node: NodeId) -> u16 {
        self.run.tree.children(node).map(self.span).sum::<u16>().saturating_sub((self.span)(node))
    }

    fn spend(&mut self, columns: u16) -> bool {
        let can_afford = columns <= self.columns;
        if can_afford {
            self.columns -= columns;
        }
        can_afford
    }

    /// Climbs from the focus, adds the trees beside it, and then opens nodes nearest the focus first.
    pub fn around(mut self, focus: NodeId) -> Pruned {
        let (tree, span) = (&self.run.tree, self.span);
        self.columns = self.columns.saturating_sub(span(focus));
        let levels_from_focus = if tree.size(focus) > 1 { 2 } else { 1 };
        let (mut top, mut open) = (focus, Vec::new());
        while let Some(parent) = self.parent(top).filter(|_| open.len() + levels_from_focus < self.levels) {
            let width = tree.children(parent).map(span).sum::<u16>().max(span(parent));
            if !self.spend(width.saturating_sub(span(top))) {
                break;
            }
            open.push(parent);
            top = parent;
        }
        let mut roots = vec![top];
        if self.parent(top).is_none() {
            let others = tree.roots(self.grown).filter(|&root| root != top);
            roots.extend(others.take_while(|&root| self.spend(span(root))));
        }
        let mut waiting = VecDeque::from([(focus, open.len())]);
        waiting.extend(roots.iter().map(|&root| (root, 0)));
        let mut seen = Vec::new();
        while let Some((node, level)) = waiting.pop_front() {
            if seen.contains(&node) || level + 1 >= self.levels || tree.size(node) == 1 {
                continue;
            }
            seen.push(node);
            if !open.contains(&node) {
                if !self.spend(self.cost_of_opening(node)) {
                    continue;
                }
                open.push(node);
            }
            waiting.extend(tree.children(node).map(|child| (child, level + 1)));
        }
        roots.sort_unstable();
        Pruned { roots, open }
    }
}
