//! A tree that is too wide to draw, with one node in each row. A line runs down from each node to
//! the one that uses it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;
use ratatui::widgets::Widget;

use super::tree_nodes::TreeNodes;
use super::window::{Scrolled, Viewing, Window};
use crate::explain::text::clip_expression;
use crate::machine::NodeId;
use crate::syntax::Notation;
use crate::ui::theme::{FAINT, STRONG};
use crate::ui::widgets::areas::rest_of;
use crate::ui::widgets::car_size::CarSize;

/// From one line to the next.
const LANE_COLUMNS: u16 = 4;
/// The columns for the mark of the present node.
const INDENT: u16 = 2;

pub(super) struct TreeList<'a>(pub TreeNodes<'a>);

impl TreeList<'_> {
    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let focus = self.0.focus() as usize;
        let window = Window::new(self.0.grown() as usize, focus..focus + 1, viewing, area);
        for (node, row) in window.rows() {
            self.draw_node(node as NodeId, row, buffer);
        }
        window.finish(buffer)
    }

    fn draw_node(&self, node: NodeId, row: Rect, buffer: &mut Buffer) {
        let tree = &self.0.scene.run.tree;
        // Each earlier tree that still waits for its operator has a line. Only so many have room.
        let max_lanes = row.width / 2 / LANE_COLUMNS;
        let waiting = tree
            .roots(node + 1)
            .skip(1)
            .take(usize::from(max_lanes) + 1)
            .count() as u16;
        let lanes = waiting.min(max_lanes);
        for lane in 0..lanes {
            let line = if lane == 0 && waiting > lanes {
                "…"
            } else {
                "│"
            };
            Span::styled(line, FAINT)
                .render(rest_of(row, INDENT + lane * LANE_COLUMNS + 1), buffer);
        }
        let start = INDENT + lanes * LANE_COLUMNS;
        let mut end = start;
        if tree.children(node).count() == 2 {
            Span::raw("────╯").render(rest_of(row, start + 1), buffer);
            end += LANE_COLUMNS + 2;
        }
        let car = self
            .0
            .symbol_car(node, CarSize::SMALL)
            .no_wider_than(row.width.saturating_sub(start));
        car.render(
            Rect {
                width: car.width(),
                ..rest_of(row, start)
            },
            buffer,
        );
        let words = rest_of(row, end.max(start + car.width()) + 1);
        Span::styled(
            clip_expression(&self.meaning(node), words.width.into()),
            FAINT,
        )
        .render(words, buffer);
        if self.0.active() == Some(node) {
            Span::styled("▸", STRONG).render(row, buffer);
        }
    }

    /// The sum that a node has been worked out by, or else the subexpression that it stands for.
    fn meaning(&self, node: NodeId) -> String {
        let terms = self.0.scene.terms;
        if terms.run.tree.size(node) == 1 {
            return String::new();
        }
        match terms.value_of(node) {
            Some(value) if self.0.is_value(node) => format!("{} = {value}", terms.sum(node)),
            _ => terms.subexpression(node, Notation::Infix),
        }
    }
}
