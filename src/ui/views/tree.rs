//! The expression tree: growing as operators are output, and folding into values as they are worked out.
//!
//! Only the nodes that fit are visited, starting from the active one, so a huge tree costs no more than a small one.

use std::collections::VecDeque;

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::explain::text::{clip_middle, width};
use crate::machine::{Action, NodeId, Task};
use crate::ui::Canvas;
use crate::ui::panes::Scene;
use crate::ui::theme::{FAINT, OPERAND, PLAIN, token_style};

const LONGEST_LABEL: usize = 14;

struct Forest<'a> {
    scene: &'a Scene<'a>,
    /// How many nodes exist so far.
    grown: NodeId,
    /// Nodes before this one have been worked out, and show as their values.
    folded: NodeId,
    active: Option<NodeId>,
    /// The nodes whose children are drawn.
    open: Vec<NodeId>,
}

struct Placed {
    node: NodeId,
    level: usize,
    column: usize,
    label: String,
}

pub(super) fn draw(canvas: &mut Canvas, area: Rect, scene: &Scene<'_>) {
    let (run, at) = (scene.run, &scene.at);
    let (grown, folded) = match scene.task {
        Task::Convert(_) => (at.written, 0),
        Task::Evaluate => (run.tree.count(), at.built),
        Task::Rebuild(_) | Task::TwoStack(_) => (at.built, 0),
    };
    let grown = grown.min(run.tree.count());
    let latest = match at.event {
        Some(event) if scene.task == Task::Evaluate && event.action.is_evaluation() => Some(event.subject),
        _ if scene.task == Task::Evaluate => {
            Some(at.built.saturating_sub(u32::from(at.action() == Some(Action::Finish))))
        }
        _ => grown.checked_sub(1),
    };
    let Some(focus) = latest.or(Some(0)).filter(|_| grown > 0).map(|node| node.min(grown - 1)) else {
        canvas.prose(area, &"Each operand that is output becomes a leaf, and each operator joins its operands.".into());
        return;
    };
    let moved = at
        .action()
        .is_some_and(|action| action.is_evaluation() || (action.writes() && matches!(scene.task, Task::Convert(_))));
    let mut forest = Forest { scene, grown, folded, active: moved.then_some(focus), open: Vec::new() };
    let roots = forest.choose(focus, area);
    let (mut placed, mut end) = (Vec::new(), 0);
    for &root in &roots {
        end = forest.place(root, 0, end, &mut placed) + 2;
    }
    let levels = placed.iter().map(|it| it.level).max().unwrap_or(0);
    let pitch = if 2 * levels < area.height.into() { 2 } else { 1 };
    let indent = usize::from(area.width).saturating_sub(end) / 2;
    let area = crate::ui::canvas::right_of(area, indent);
    for parent in &placed {
        forest.draw_node(canvas, area, parent, &placed, pitch);
    }
}

impl Forest<'_> {
    fn parent(&self, node: NodeId) -> Option<NodeId> {
        self.scene.run.parent(node).filter(|&parent| parent < self.grown)
    }

    fn has_branches(&self, node: NodeId) -> bool {
        self.scene.run.tree.size(node) > 1 && !self.is_value(node)
    }

    fn is_value(&self, node: NodeId) -> bool {
        node < self.folded && self.scene.run.value(node).is_some()
    }

    fn label(&self, node: NodeId) -> String {
        let terms = self.scene.terms;
        let text = if self.is_value(node) {
            terms.slot(Task::Evaluate, node)
        } else {
            terms.symbol(self.scene.run.tree.token(node))
        };
        clip_middle(&text, LONGEST_LABEL)
    }

    /// The columns that a node takes, with room for the mark of branches left out.
    fn span(&self, node: NodeId) -> usize {
        width(&self.label(node)) + 2
    }

    /// Opens as many nodes as fit, nearest the focus first, and gives the roots to draw from the left.
    fn choose(&mut self, focus: NodeId, area: Rect) -> Vec<NodeId> {
        let (tree, levels) = (&self.scene.run.tree, usize::from(area.height));
        let mut room = usize::from(area.width).saturating_sub(self.span(focus));
        let mut spend = |columns: usize| room.checked_sub(columns).map(|rest| room = rest).is_some();
        let below_focus = usize::from(self.has_branches(focus));
        let mut top = focus;
        while let Some(parent) = self.parent(top).filter(|_| self.open.len() + below_focus + 1 < levels) {
            let others: usize = tree.children(parent).filter(|&child| child != top).map(|child| self.span(child)).sum();
            if !spend(self.span(parent) + others + 1) {
                break;
            }
            self.open.push(parent);
            top = parent;
        }
        let mut roots = vec![top];
        if self.parent(top).is_none() {
            let others = tree.roots(self.grown).filter(|&root| root != top);
            roots.extend(others.take(usize::from(area.width) / 12).take_while(|&root| spend(self.span(root) + 2)));
        }
        let mut waiting: VecDeque<_> =
            [(focus, self.open.len())].into_iter().chain(roots.iter().map(|&root| (root, 0))).collect();
        let mut seen = Vec::new();
        while let Some((node, level)) = waiting.pop_front() {
            if seen.contains(&node) || level + 1 >= levels || !self.has_branches(node) {
                continue;
            }
            seen.push(node);
            if !self.open.contains(&node) {
                if !spend(tree.children(node).map(|child| self.span(child)).sum()) {
                    continue;
                }
                self.open.push(node);
            }
            waiting.extend(tree.children(node).map(|child| (child, level + 1)));
        }
        roots.sort_unstable();
        if self.scene.run.settings.scans_from_right() {
            roots.reverse();
        }
        roots
    }

    /// Gives each node its own columns, in infix order, and returns the first free one. The pane bounds the depth.
    fn place(&self, node: NodeId, level: usize, mut column: usize, placed: &mut Vec<Placed>) -> usize {
        let children: Vec<_> = self.scene.run.tree.children(node).filter(|_| self.open.contains(&node)).collect();
        if let [left, _] = children[..] {
            column = self.place(left, level + 1, column, placed);
        }
        placed.push(Placed { node, level, column, label: self.label(node) });
        column += self.span(node);
        children.last().map_or(column, |&right| self.place(right, level + 1, column, placed))
    }

    fn draw_node(&self, canvas: &mut Canvas, area: Rect, it: &Placed, placed: &[Placed], pitch: usize) {
        let (run, row) = (self.scene.run, it.level * pitch);
        let middle = |it: &Placed| it.column + 1 + width(&it.label).saturating_sub(1) / 2;
        for child in placed.iter().filter(|child| child.level > 0 && run.parent(child.node) == Some(it.node)) {
            let (from, to) = (middle(child), middle(it));
            let rule = "─".repeat(from.abs_diff(to));
            canvas.put(
                area,
                from.min(to),
                row,
                &if from < to { format!("╭{rule}") } else { format!("{rule}╮") },
                PLAIN,
            );
            if pitch == 2 {
                canvas.put(area, from, row + 1, "│", PLAIN);
            }
        }
        let style: Style =
            if self.is_value(it.node) { OPERAND } else { token_style(run.expression.kind(run.tree.token(it.node))) };
        let end = canvas.put(
            area,
            it.column,
            row,
            &format!(" {} ", it.label),
            if self.active == Some(it.node) { style.reversed() } else { style },
        );
        if self.has_branches(it.node) && !self.open.contains(&it.node) {
            canvas.put(area, end.saturating_sub(1), row, "…", FAINT);
        }
        if it.level == 0 && self.parent(it.node).is_some() {
            canvas.put(area, it.column, row, "…", FAINT);
        }
    }
}
