//! The expression tree. It grows upwards from its leaves, and each node becomes its value as that
//! is worked out.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::Span;
use ratatui::widgets::{Block, BorderType, Borders, Widget};

use super::tree_list::TreeList;
use super::tree_nodes::TreeNodes;
use super::window::{Scrolled, Viewing, draw_in_window};
use crate::explain::Prose;
use crate::explain::text::width;
use crate::machine::NodeId;
use crate::ui::stage::Scene;
use crate::ui::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::prose::words::Words;

/// A value is cut short beyond this. A token never is.
const MAX_VALUE_WIDTH: usize = 12;
/// Leaves stand no further apart than this many cars.
const MAX_SPREAD: u16 = 2;

pub(super) struct TreeView<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
}

/// Where a node stands, before the tree has been put in its area.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The column of its middle.
    x: u16,
    /// Counted up from the leaves.
    level: u16,
    /// The columns kept for its car.
    width: u16,
}

/// The places of all the nodes. They follow from the finished tree, so nodes stay put as it grows.
struct Drawing {
    size: CarSize,
    /// The columns between neighbouring leaves.
    gap: u16,
    /// The rows from one level to the next.
    rise: u16,
    places: Vec<Place>,
    columns: u16,
    rows: u16,
}

impl TreeView<'_> {
    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let nodes = TreeNodes { scene: self.scene };
        if nodes.grown() == 0 {
            let promise =
                Prose::from("Each operand becomes a leaf, and each operator joins its operands.");
            Words::new(&promise, self.theme).render(area, buffer);
            return Scrolled::default();
        }
        let Some(drawing) = self.largest_drawing(area) else {
            return TreeList(nodes).draw(viewing, area, buffer);
        };
        let focus = drawing
            .middle_of(
                nodes.focus(),
                Rect::new(0, 0, drawing.columns, drawing.rows),
            )
            .y;
        draw_in_window(
            |area, buffer| drawing.render(nodes, area, buffer),
            drawing.rows,
            focus..focus + 1,
            viewing,
            area,
            buffer,
        )
    }

    /// The largest cars with which the tree is whole. The smallest may be too tall, but never too
    /// wide.
    fn largest_drawing(&self, area: Rect) -> Option<Drawing> {
        let requirements = self.scene.requirements;
        let tree = requirements.tree;
        let leaves = requirements.tree.leaves.cars.max(1) as u16;
        if requirements.output.is_cut_short() {
            return None;
        }
        for size in
            CarSize::largest(requirements.has_big_letters && !self.theme.ascii).and_smaller()
        {
            // Two leaves stand far enough apart for their branches to leave the sides of the node
            // above them.
            let inner = size.width(tree.longest_inner_label.min(MAX_VALUE_WIDTH));
            let least_gap = if size.rows == 1 {
                size.gap
            } else {
                (inner + 3).saturating_sub(size.width(1))
            };
            let cars = tree.leaves.width(size) - (leaves - 1) * size.gap;
            let Some(spare) = area.width.checked_sub(cars + 1) else {
                continue;
            };
            let widest_gap = (spare / leaves).min(MAX_SPREAD * size.width(1));
            let rise = (area.height.saturating_sub(size.rows)
                / tree.levels.saturating_sub(1).max(1))
            .min(size.rows + 2);
            if size.rows > 1 && rise < size.rows {
                continue;
            }
            for gap in (least_gap..=widest_gap).rev() {
                let drawing = Drawing::new(self.scene, size, gap, rise.max(1));
                if drawing.columns <= area.width {
                    return Some(drawing);
                }
            }
        }
        None
    }
}

impl Drawing {
    fn new(scene: &Scene<'_>, size: CarSize, gap: u16, rise: u16) -> Self {
        let tree = &scene.run.tree;
        let rows = scene.requirements.tree.levels.saturating_sub(1) * rise + size.rows;
        let mut drawing = Self {
            size,
            gap,
            rise,
            places: vec![Place::default(); tree.count() as usize],
            columns: 0,
            rows,
        };
        let mut roots: Vec<_> = tree.roots(tree.count()).collect();
        if !scene.run.settings.scans_from_right() {
            roots.reverse();
        }
        // The first column is for the mark of the present node.
        let mut left = 1;
        for root in roots {
            left = drawing.place(scene, root, left);
        }
        drawing.columns = left;
        drawing
    }

    /// Places a subtree from `left` on, and gives the first free column.
    fn place(&mut self, scene: &Scene<'_>, node: NodeId, left: u16) -> u16 {
        let tree = &scene.run.tree;
        let value_columns = scene
            .terms
            .value_of(node)
            .map_or(0, |value| width(&value).min(MAX_VALUE_WIDTH));
        let width = self
            .size
            .width(width(&scene.terms.symbol(tree.token(node))).max(value_columns));
        let mut end = left;
        let mut children = Vec::new();
        for child in tree.children(node) {
            end = self.place(scene, child, end);
            children.push(self.places[child as usize]);
        }
        let (Some(first), Some(last)) = (children.first(), children.last()) else {
            self.places[node as usize] = Place {
                x: left + self.gap / 2 + width / 2,
                level: 0,
                width,
            };
            return left + width + self.gap;
        };
        let x = first.x.midpoint(last.x).max(left + width / 2);
        self.places[node as usize] = Place {
            x,
            level: first.level.max(last.level) + 1,
            width,
        };
        end.max(x + width.div_ceil(2) + self.size.gap)
    }

    /// The middle of a node's car, with the tree in the middle of `area`.
    fn middle_of(&self, node: NodeId, area: Rect) -> Position {
        let place = self.places[node as usize];
        let ground =
            area.y + (area.height - self.rows) / 2 + self.rows - self.size.rows.div_ceil(2);
        Position::new(
            area.x + (area.width - self.columns) / 2 + place.x,
            ground - place.level * self.rise,
        )
    }

    fn render(&self, nodes: TreeNodes<'_>, area: Rect, buffer: &mut Buffer) {
        for node in 0..nodes.grown() {
            for child in nodes.scene.run.tree.children(node) {
                draw_branch(
                    self.middle_of(node, area),
                    self.middle_of(child, area),
                    nodes.is_value(node),
                    buffer,
                );
            }
        }
        let mut mark = None;
        for node in 0..nodes.grown() {
            let mut car = nodes.car(node, self.size);
            let middle = self.middle_of(node, area);
            let kept = self.places[node as usize].width;
            if car.width() > kept {
                car = car.no_wider_than(kept);
            }
            let place = car.area_around(middle);
            car.render(place.intersection(area), buffer);
            if nodes.active() == Some(node) {
                // Where cars have no gaps, their own edge is free.
                mark = Some(Rect::new(
                    place.x.saturating_sub(self.size.gap),
                    middle.y,
                    1,
                    1,
                ));
            }
        }
        if let Some(cell) = mark {
            Span::styled("▸", Style::reset().patch(STRONG)).render(cell.intersection(area), buffer);
        }
    }
}

/// From the middle of a node, along and then down to the middle of a child. The cars are drawn over
/// its ends.
fn draw_branch(parent: Position, child: Position, is_faded: bool, buffer: &mut Buffer) {
    let sides = match child.x.cmp(&parent.x) {
        std::cmp::Ordering::Less => Borders::TOP | Borders::LEFT,
        std::cmp::Ordering::Equal => Borders::LEFT,
        std::cmp::Ordering::Greater => Borders::TOP | Borders::RIGHT,
    };
    let span = Rect::new(
        parent.x.min(child.x),
        parent.y,
        parent.x.abs_diff(child.x) + 1,
        child.y.saturating_sub(parent.y),
    );
    let branch = Block::new().borders(sides).border_type(BorderType::Rounded);
    branch
        .border_style(if is_faded { FAINT } else { PLAIN })
        .render(span, buffer);
}
