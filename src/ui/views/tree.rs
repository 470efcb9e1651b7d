//! The expression tree. It grows upwards from its leaves, and each node becomes its value as that is worked out.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Span;
use ratatui::widgets::{Block, BorderType, Borders, Widget};

use super::tree_pruning::{Pruned, Pruner};
use crate::algorithm::Action;
use crate::explain::Prose;
use crate::machine::{NodeId, Task};
use crate::ui::Theme;
use crate::ui::stage::Scene;
use crate::ui::theme::{FAINT, PLAIN, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::Side;
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::words::Words;

const LONGEST_LABEL: usize = 12;
/// Leaves stand no further apart than this many cars.
const WIDEST_SPREAD: u16 = 2;
/// A tree that cannot be whole is drawn with no more levels than this, which is all that can be taken in.
const MOST_LEVELS_IN_PART: u16 = 8;

pub(super) struct TreeView<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
}

/// The measurements of the drawing. They follow from the finished tree, so nodes stay put as it grows.
#[derive(Clone, Copy)]
struct Scale {
    size: CarSize,
    /// The columns between neighbours.
    gap: u16,
    /// The rows from one level to the next.
    rise: u16,
    levels: u16,
    indent: u16,
}

struct Placed {
    node: NodeId,
    car: Car,
    area: Rect,
    /// Counted up from the leaves.
    level: u16,
    /// The middles of its children.
    branches: Vec<Position>,
}

/// Gives nodes their places, from left to right.
struct Placer<'a> {
    view: &'a TreeView<'a>,
    scale: Scale,
    open: &'a [NodeId],
    /// The row of the middle of the leaves.
    ground: u16,
    placed: Vec<Placed>,
}

impl TreeView<'_> {
    /// How many nodes exist so far.
    fn grown(&self) -> NodeId {
        let (tree, at) = (&self.scene.run.tree, &self.scene.at);
        tree.count().min(match self.scene.task {
            Task::Convert(_) => at.written,
            Task::Evaluate => tree.count(),
            Task::Rebuild(_) | Task::TwoStack(_) => at.built,
        })
    }

    /// The node that this step made or worked on.
    fn active(&self) -> Option<NodeId> {
        let (scene, event) = (self.scene, self.scene.at.event?);
        match scene.task {
            Task::Convert(_) if event.action.writes() => scene.at.written.checked_sub(1),
            _ if event.action.is_evaluation() => Some(event.subject),
            _ => None,
        }
    }

    /// Whether a node has been worked out, and so shows its value.
    fn is_value(&self, node: NodeId) -> bool {
        self.scene.task == Task::Evaluate && node < self.scene.at.built && self.scene.run.value(node).is_some()
    }

    fn car(&self, node: NodeId, size: CarSize) -> Car {
        let (scene, id) = (self.scene, self.scene.run.tree.token(node));
        let is_used_up = scene.run.parent(node).is_some_and(|parent| self.is_value(parent));
        let is_new = self.active() == Some(node) && scene.at.action() == Some(Action::Apply);
        let car = match (is_used_up, self.is_value(node)) {
            (true, _) => Car::new(scene.terms.symbol(id), scene.paint(id), size).with(Presence::Faded),
            (false, true) => {
                let is_result = is_new || scene.run.parent(node).is_none();
                Car::new(
                    scene.terms.slot(Task::Evaluate, node),
                    if is_result { Paint::Result } else { Paint::Operand },
                    size,
                )
            }
            (false, false) => Car::new(scene.terms.symbol(id), scene.paint(id), size),
        };
        car.no_wider_than(size.width(LONGEST_LABEL))
    }

    fn scale(&self, area: Rect) -> Scale {
        let demands = self.scene.demands;
        let (tree, leaves) = (demands.tree, demands.tree.leaves.cars.max(1) as u16);
        let whole = |size: CarSize| {
            // Two leaves stand far enough apart for their branches to leave the sides of the node above them.
            let inner = size.width(tree.longest_inner_label.min(LONGEST_LABEL));
            let least_gap = if size == CarSize::SMALL { 1 } else { (inner + 3).saturating_sub(size.width(1)) };
            let cars = tree.leaves.width(size) - (leaves - 1) * size.gap;
            let gap = (area.width.checked_sub(cars)? / leaves).min(WIDEST_SPREAD * size.width(1));
            let rise = (area.height.checked_sub(size.rows)? / tree.levels.saturating_sub(1).max(1)).min(size.rows + 2);
            let indent = (area.width - cars - gap * leaves) / 2;
            (gap >= least_gap && rise >= size.rows).then_some(Scale { size, gap, rise, levels: tree.levels, indent })
        };
        let mut sizes = CarSize::largest(demands.has_big_letters && !self.theme.ascii).and_smaller();
        sizes.find_map(|size| whole(size).filter(|_| size != CarSize::SNUG)).unwrap_or_else(|| {
            let levels = tree.levels.min(area.height).min(MOST_LEVELS_IN_PART);
            let rise = (area.height.saturating_sub(1) / levels.saturating_sub(1).max(1)).clamp(1, 3);
            Scale { size: CarSize::SMALL, gap: 1, rise, levels, indent: 0 }
        })
    }

    fn draw_node(&self, placed: &Placed, open: &[NodeId], area: Rect, buffer: &mut Buffer) {
        let Placed { node, car, area: car_area, .. } = placed;
        car.render(car_area.intersection(area), buffer);
        let middle = centre(*car_area);
        let mut mark = |span: Span<'_>, x: u16| span.render(Rect::new(x, middle.y, 1, 1).intersection(area), buffer);
        let has_hidden_branches = self.scene.run.tree.size(*node) > 1 && !open.contains(node);
        let has_hidden_parent =
            self.scene.run.parent(*node).is_some_and(|parent| parent < self.grown() && !open.contains(&parent));
        if has_hidden_branches || has_hidden_parent {
            mark(Span::styled("…", FAINT), car_area.right());
        }
        if self.active() == Some(*node) {
            mark(Span::styled("▸", STRONG.not_dim()), car_area.x.saturating_sub(1));
        }
    }
}

impl Placer<'_> {
    /// Places a subtree from `left` on, and gives the first free column. The view's height bounds the depth.
    fn place(&mut self, node: NodeId, left: u16) -> u16 {
        let car = self.view.car(node, self.scale.size);
        let own_end = left + car.width() + self.scale.gap;
        let mut end = left;
        let mut level = 0;
        let mut branches = Vec::new();
        for child in self.view.scene.run.tree.children(node).filter(|_| self.open.contains(&node)) {
            end = self.place(child, end);
            if let Some(child) = self.placed.last() {
                level = level.max(child.level + 1);
                branches.push(centre(child.area));
            }
        }
        let own_middle = left + self.scale.gap / 2 + car.width() / 2;
        let x = match branches[..] {
            [first, second] => first.x.midpoint(second.x),
            [only] => only.x,
            _ => own_middle,
        };
        let middle = Position::new(x.max(left + car.width() / 2), self.ground.saturating_sub(level * self.scale.rise));
        let area = car.area_around(middle);
        self.placed.push(Placed { node, car, area, level, branches });
        if level == 0 { own_end } else { end.max(area.right() + 1) }
    }
}

/// From the middle of a node, along and then down to the middle of a child. The cars are drawn over its ends.
fn draw_branch(parent: Position, child: Position, is_faded: bool, area: Rect, buffer: &mut Buffer) {
    let sides = match child.x.cmp(&parent.x) {
        std::cmp::Ordering::Less => Borders::TOP | Borders::LEFT,
        std::cmp::Ordering::Equal => Borders::LEFT,
        std::cmp::Ordering::Greater => Borders::TOP | Borders::RIGHT,
    };
    let span =
        Rect::new(parent.x.min(child.x), parent.y, parent.x.abs_diff(child.x) + 1, child.y.saturating_sub(parent.y));
    let branch = Block::new().borders(sides).border_type(BorderType::Rounded);
    branch.border_style(if is_faded { FAINT } else { PLAIN }).render(span.intersection(area), buffer);
}

impl Widget for TreeView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let scene = self.scene;
        let grown = self.grown();
        let scale = self.scale(area);
        let Some(last) = grown.checked_sub(1).filter(|_| !area.is_empty()) else {
            let promise = Prose::from("Each operand becomes a leaf, and each operator joins its operands.");
            return Words::new(&promise, self.theme).render(area, buffer);
        };
        let next_to_work_on = if scene.task == Task::Evaluate { scene.at.built } else { last };
        let focus = self.active().unwrap_or(next_to_work_on).min(last);
        // A node with children needs only a column beside it, for the gaps are between the leaves.
        let span = |node| {
            let gap = if scene.run.tree.size(node) == 1 { scale.gap } else { 1 };
            self.car(node, scale.size).width() + gap
        };
        let pruner = Pruner { run: scene.run, grown, levels: scale.levels.into(), columns: area.width, span: &span };
        let Pruned { mut roots, open } = pruner.around(focus);
        if scene.start() == Side::Right {
            roots.reverse();
        }

        let height = scale.levels.saturating_sub(1) * scale.rise + scale.size.rows;
        let ground = area.y + area.height.saturating_sub(height) / 2 + height - scale.size.rows.div_ceil(2);
        let mut placer = Placer { view: &self, scale, open: &open, ground, placed: Vec::new() };
        let end = roots.iter().fold(area.x, |left, &root| placer.place(root, left));
        // A tree that is built from the right grows towards the left.
        let spare = area.right().saturating_sub(end);
        let shift =
            if scene.start() == Side::Right { spare.saturating_sub(scale.indent) } else { spare.min(scale.indent) };
        for placed in &mut placer.placed {
            placed.area.x += shift;
            for branch in &placed.branches {
                let child = Position::new(branch.x + shift, branch.y);
                draw_branch(centre(placed.area), child, self.is_value(placed.node), area, buffer);
            }
        }
        for placed in &placer.placed {
            self.draw_node(placed, &open, area, buffer);
        }
    }
}
