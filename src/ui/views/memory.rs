//! The stack in use as it is stored: an array with a top index, or linked nodes.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Widget};

use super::counts::WorkChart;
use crate::algorithm::{Action, StackKind};
use crate::explain::text::{counted, grouped};
use crate::explain::{Prose, code};
use crate::machine::Task;
use crate::ui::Theme;
use crate::ui::stage::{Scene, Stack};
use crate::ui::theme::{FAINT, PLAIN, STRONG};
use crate::ui::widgets::car::{Car, centre};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::pointer::Pointer;
use crate::ui::widgets::scroll::{MARK_WIDTH, visible};
use crate::ui::widgets::words::Words;

const LONGEST_ITEM: usize = 9;
/// The two borders of a cell, the mark of the top, and two lines of words.
const ROWS_BESIDE_CARS: u16 = 5;
const CHART_ROWS: u16 = 9;
const TOP_POINTER: &str = "top ─▶";
/// From the wall of a node's item to the next node: its pointer, its wall and the arrow.
const POINTER_COLUMNS: u16 = 4;
/// The top pointer before the nodes, and `null` after them.
const COLUMNS_BESIDE_NODES: u32 = 10;

pub(super) struct MemoryView<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
    pub is_wide: bool,
}

/// The cells of one storage, all of one size.
#[derive(Clone, Copy)]
struct Cells {
    size: CarSize,
    car_width: u16,
    /// The blank columns on each side of a car.
    padding: u16,
}

impl Cells {
    /// With both walls.
    fn width(self) -> u16 {
        self.car_width + 2 * self.padding + 2
    }

    fn draw_car(self, car: Car, cell: Rect, buffer: &mut Buffer) {
        let car = car.no_wider_than(self.car_width);
        car.render(car.area_around(centre(cell)), buffer);
    }
}

impl MemoryView<'_> {
    /// With two stacks, the one that the step has used.
    fn stack(&self) -> Stack {
        let uses_values = !self.scene.task.scans_infix() || self.scene.at.action().is_some_and(Action::is_evaluation);
        if uses_values { Stack::Values } else { Stack::Operators }
    }

    /// The largest cells with which the stack is whole at its deepest.
    fn cells(&self, area: Rect) -> Cells {
        let (scene, settings) = (self.scene, &self.scene.run.settings);
        let demand = scene.demands.phase(scene.task).of(self.stack());
        let label_columns = demand.longest_label.min(LONGEST_ITEM);
        let cells = |size: CarSize| Cells { size, car_width: size.width(label_columns), padding: 1 };
        let deepest = u32::from(demand.deepest);
        let width = |cells: Cells| match settings.stack {
            StackKind::Array => {
                settings.capacity.unwrap_or(deepest.next_power_of_two().max(2)) * u32::from(cells.width() - 1) + 1
            }
            StackKind::Linked => deepest * u32::from(cells.width() + POINTER_COLUMNS) + COLUMNS_BESIDE_NODES,
        };
        let sizes = CarSize::largest(scene.demands.has_big_letters && !self.theme.ascii).and_smaller();
        let fits =
            |cells: &Cells| width(*cells) <= area.width.into() && cells.size.rows + ROWS_BESIDE_CARS <= area.height;
        sizes.map(cells).find(fits).unwrap_or(Cells { padding: 0, ..cells(CarSize::SMALL) })
    }

    fn render_array(&self, cells: Cells, area: Rect, buffer: &mut Buffer) {
        let height = self.scene.height(self.stack());
        let (depth, slots) = (height.depth as usize, height.slots as usize);
        // Neighbours share a wall, and each slot is wide enough for its index.
        let pitch = (cells.width() - 1).max(grouped(depth).len() as u16 + 1);
        let shown = visible(slots, depth.saturating_sub(1), area.width.saturating_sub(1), |_| pitch);
        let [boxes, pointer] =
            Layout::vertical([Constraint::Length(cells.size.rows + 2), Constraint::Length(1)]).areas(area);
        let indent = if shown.start > 0 { MARK_WIDTH } else { 0 };
        let slot_at = |index: usize| {
            Rect { x: boxes.x + indent + (index - shown.start) as u16 * pitch, width: pitch + 1, ..boxes }
                .intersection(boxes)
        };
        for index in shown.clone() {
            let slot = Block::bordered().border_style(FAINT).merge_borders(MergeStrategy::Exact);
            slot.title_bottom(Line::from(grouped(index)).centered())
                .title_style(PLAIN.not_dim())
                .render(slot_at(index), buffer);
        }
        let items = self.scene.items(self.stack()).zip((shown.start..depth).rev());
        for ((label, paint), index) in items.filter(|(_, index)| shown.contains(index)) {
            cells.draw_car(Car::new(label, paint, cells.size), slot_at(index), buffer);
        }
        let middle = Rect { y: centre(boxes).y, height: 1, ..boxes }.intersection(boxes);
        (shown.start > 0).then_some(Span::styled("…", FAINT)).render(middle, buffer);
        if shown.end < slots {
            Span::styled("…", FAINT).render(Rect { x: slot_at(shown.end - 1).right() + 1, width: 1, ..middle }, buffer);
        }
        let Some(top) = depth.checked_sub(1) else { return Span::raw("top = -1: empty").render(pointer, buffer) };
        let label = format!("top = {}", grouped(top));
        Pointer { column: centre(slot_at(top.max(shown.start))).x, label: &label }.render(pointer, buffer);
    }

    fn render_nodes(&self, cells: Cells, area: Rect, buffer: &mut Buffer) {
        let boxes = Rect { height: cells.size.rows + 2, ..area }.intersection(area);
        let from = |x: u16| Rect { x, y: centre(boxes).y, height: 1, ..boxes }.intersection(boxes);
        let pointer = Span::styled(TOP_POINTER, STRONG);
        let mut x = boxes.x + pointer.width() as u16;
        pointer.render(from(boxes.x), buffer);
        let mut end = "null";
        for (label, paint) in self.scene.items(self.stack()) {
            if x + cells.width() + POINTER_COLUMNS + end.len() as u16 > boxes.right() {
                end = "…";
                break;
            }
            let item = Rect { x, width: cells.width(), ..boxes };
            let link = Rect { x: item.right() - 1, width: 3, ..boxes };
            for part in [item, link] {
                Block::bordered().border_style(FAINT).merge_borders(MergeStrategy::Exact).render(part, buffer);
            }
            cells.draw_car(Car::new(label, paint, cells.size), item, buffer);
            Span::styled("•──▶", STRONG.not_dim()).render(from(item.right()), buffer);
            x = item.right() + POINTER_COLUMNS;
        }
        Span::styled(end, STRONG).render(from(x), buffer);
    }

    fn note(&self) -> Prose {
        let (scene, settings) = (self.scene, &self.scene.run.settings);
        let slots = scene.height(self.stack()).slots as usize;
        let storage = match settings.stack {
            StackKind::Linked => "Each node points to the one below.".to_owned(),
            StackKind::Array if scene.at.event.is_some_and(|event| event.grew) => {
                format!("{} {} copied to a new array of {}.", code("Full:"), counted(slots / 2, "item"), grouped(slots))
            }
            StackKind::Array if settings.capacity.is_some() => format!("A fixed array of {}.", counted(slots, "slot")),
            StackKind::Array => format!("An array of {}, doubled when full.", counted(slots, "slot")),
        };
        match (scene.task, self.stack()) {
            (Task::TwoStack(_), Stack::Operators) => format!("The {} stack. {storage}", code("operator")).into(),
            (Task::TwoStack(_), Stack::Values) => format!("The {} stack. {storage}", code("value")).into(),
            _ => storage.into(),
        }
    }
}

impl Widget for MemoryView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let layout = if self.is_wide {
            Layout::horizontal([Constraint::Fill(2), Constraint::Length((area.width * 3 / 10).max(24))]).spacing(2)
        } else {
            Layout::vertical([Constraint::Fill(1), Constraint::Length(CHART_ROWS.min(area.height.saturating_sub(5)))])
        };
        let [storage, chart] = layout.areas(area);
        let cells = self.cells(storage);
        let [picture, note] =
            Layout::vertical([Constraint::Length(cells.size.rows + 3), Constraint::Fill(1)]).areas(storage);
        match self.scene.run.settings.stack {
            StackKind::Array => self.render_array(cells, picture, buffer),
            StackKind::Linked => self.render_nodes(cells, picture, buffer),
        }
        Words::new(&self.note(), self.theme).render(note, buffer);
        WorkChart { scene: self.scene, deepest: self.scene.height(self.stack()).deepest, theme: self.theme }
            .render(chart, buffer);
    }
}
