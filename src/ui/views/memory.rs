//! The stack in use as it is stored: an array with a top index, or linked nodes.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::symbols::merge::MergeStrategy;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Widget};

use super::counts::WorkChart;
use super::window::{Scrolled, Viewing, Window};
use crate::algorithm::{Action, StackKind};
use crate::explain::text::{clip_middle, counted, grouped, width};
use crate::explain::{Prose, code};
use crate::machine::Task;
use crate::ui::stage::{Scene, Stack};
use crate::ui::theme::{FAINT, PLAIN, STRONG, Theme};
use crate::ui::widgets::car::{Car, centre, inline_car};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::pointer::Pointer;
use crate::ui::widgets::prose::words::Words;
use crate::ui::widgets::scroll::{MARK_WIDTH, visible};

const MAX_ITEM_WIDTH: usize = 9;
/// The two borders of a cell, the mark of the top, and two lines of words.
const ROWS_BESIDE_CARS: u16 = 5;
/// The rows of a small cell, with its borders and the mark of the top.
const MIN_PICTURE_ROWS: u16 = 4;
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
    /// The width of one cell, with both its walls.
    fn width(self) -> u16 {
        self.car_width + 2 * self.padding + 2
    }

    /// The width of so many slots, or of so many nodes with their pointers.
    fn columns_for(self, count: u32, kind: StackKind) -> u32 {
        match kind {
            StackKind::Array => count * u32::from(self.width() - 1) + 1,
            StackKind::Linked => {
                count * u32::from(self.width() + POINTER_COLUMNS) + COLUMNS_BESIDE_NODES
            }
        }
    }

    fn draw_car(self, car: Car, cell: Rect, buffer: &mut Buffer) {
        let car = car.no_wider_than(self.car_width);
        car.render(car.area_around(centre(cell)), buffer);
    }
}

/// Where the slots of an array that are in view stand.
struct Slots {
    boxes: Rect,
    indent: u16,
    /// The columns from the left wall of one slot to that of the next.
    pitch: u16,
    /// The index of the first slot in view.
    first: usize,
}

impl Slots {
    fn area_of(&self, index: usize) -> Rect {
        let x = self.boxes.x + self.indent + (index - self.first) as u16 * self.pitch;
        Rect {
            x,
            width: self.pitch + 1,
            ..self.boxes
        }
        .intersection(self.boxes)
    }
}

/// The middle row of some boxes, from column `x` on.
fn middle_row_from(x: u16, boxes: Rect) -> Rect {
    Rect {
        x,
        y: centre(boxes).y,
        height: 1,
        ..boxes
    }
    .intersection(boxes)
}

impl MemoryView<'_> {
    /// The stack to show. With two, it is the one that the step has used.
    fn stack(&self) -> Stack {
        let uses_values = !self.scene.task.scans_infix()
            || self.scene.at.action().is_some_and(Action::is_evaluation);
        if uses_values {
            Stack::Values
        } else {
            Stack::Operators
        }
    }

    /// The largest cells with which the stack is whole at its deepest.
    fn cells(&self, area: Size) -> Cells {
        let scene = self.scene;
        let settings = &self.scene.run.settings;
        let measured = scene.requirements.phase(scene.task).of(self.stack());
        let label_columns = measured.longest_label.min(MAX_ITEM_WIDTH);
        let deepest = u32::from(measured.deepest);
        let count = match settings.stack {
            StackKind::Array => settings
                .capacity
                .unwrap_or(deepest.next_power_of_two().max(2)),
            StackKind::Linked => deepest,
        };
        for size in
            CarSize::largest(scene.requirements.has_big_letters && !self.theme.ascii).and_smaller()
        {
            let cells = Cells {
                size,
                car_width: size.width(label_columns),
                padding: 1,
            };
            if cells.columns_for(count, settings.stack) <= area.width.into()
                && size.rows + ROWS_BESIDE_CARS <= area.height
            {
                return cells;
            }
        }
        Cells {
            size: CarSize::SMALL,
            car_width: CarSize::SMALL.width(label_columns),
            padding: 0,
        }
    }

    fn render_array(&self, cells: Cells, area: Rect, buffer: &mut Buffer) {
        let height = self.scene.height(self.stack());
        let depth = height.depth as usize;
        let slots = height.slots as usize;
        // Neighbours share a wall, and each slot is wide enough for its index.
        let pitch = (cells.width() - 1).max(grouped(depth).len() as u16 + 1);
        let shown = visible(
            slots,
            depth.saturating_sub(1),
            area.width.saturating_sub(1),
            |_| pitch,
        );
        let [boxes, pointer] = Layout::vertical([
            Constraint::Length(cells.size.rows + 2),
            Constraint::Length(1),
        ])
        .areas(area);
        let indent = if shown.start > 0 { MARK_WIDTH } else { 0 };
        let slots_in_view = Slots {
            boxes,
            indent,
            pitch,
            first: shown.start,
        };
        for index in shown.clone() {
            let slot = Block::bordered()
                .border_style(FAINT)
                .merge_borders(MergeStrategy::Exact);
            slot.title_bottom(Line::from(grouped(index)).centered())
                .title_style(PLAIN.not_dim())
                .render(slots_in_view.area_of(index), buffer);
        }
        let items = self
            .scene
            .items(self.stack())
            .zip((shown.start..depth).rev());
        for ((label, paint), index) in items.filter(|(_, index)| shown.contains(index)) {
            cells.draw_car(
                Car::new(label, paint, cells.size),
                slots_in_view.area_of(index),
                buffer,
            );
        }
        let middle = middle_row_from(boxes.x, boxes);
        if shown.start > 0 {
            Span::styled("…", FAINT).render(middle, buffer);
        }
        if shown.end < slots {
            Span::styled("…", FAINT).render(
                Rect {
                    x: slots_in_view.area_of(shown.end - 1).right() + 1,
                    width: 1,
                    ..middle
                },
                buffer,
            );
        }
        let Some(top) = depth.checked_sub(1) else {
            return Span::raw("top = -1: empty").render(pointer, buffer);
        };
        let label = format!("top = {}", grouped(top));
        Pointer {
            column: centre(slots_in_view.area_of(top.max(shown.start))).x,
            label: &label,
        }
        .render(pointer, buffer);
    }

    fn render_nodes(&self, cells: Cells, area: Rect, buffer: &mut Buffer) {
        let boxes = Rect {
            height: cells.size.rows + 2,
            ..area
        }
        .intersection(area);
        let pointer = Span::styled(TOP_POINTER, STRONG);
        let mut x = boxes.x + pointer.width() as u16;
        pointer.render(middle_row_from(boxes.x, boxes), buffer);
        let mut end = "null";
        for (label, paint) in self.scene.items(self.stack()) {
            if x + cells.width() + POINTER_COLUMNS + end.len() as u16 > boxes.right() {
                end = "…";
                break;
            }
            let item = Rect {
                x,
                width: cells.width(),
                ..boxes
            };
            let link = Rect {
                x: item.right() - 1,
                width: 3,
                ..boxes
            };
            for part in [item, link] {
                Block::bordered()
                    .border_style(FAINT)
                    .merge_borders(MergeStrategy::Exact)
                    .render(part, buffer);
            }
            cells.draw_car(Car::new(label, paint, cells.size), item, buffer);
            Span::styled("•──▶", STRONG.not_dim())
                .render(middle_row_from(item.right(), boxes), buffer);
            x = item.right() + POINTER_COLUMNS;
        }
        Span::styled(end, STRONG).render(middle_row_from(x, boxes), buffer);
    }

    fn note(&self) -> Prose {
        let scene = self.scene;
        let settings = &self.scene.run.settings;
        let slots = scene.height(self.stack()).slots as usize;
        let storage = match settings.stack {
            StackKind::Linked => "Each node points to the one below.".to_owned(),
            StackKind::Array if scene.at.event.is_some_and(|event| event.grew) => {
                format!(
                    "{} {} copied to a new array of {}.",
                    code("Full:"),
                    counted(slots / 2, "item"),
                    grouped(slots)
                )
            }
            StackKind::Array if settings.capacity.is_some() => {
                format!("A fixed array of {}.", counted(slots, "slot"))
            }
            StackKind::Array => {
                format!("An array of {}, doubled when full.", counted(slots, "slot"))
            }
        };
        match (scene.task, self.stack()) {
            (Task::TwoStack(_), Stack::Operators) => {
                format!("The {} stack. {storage}", code("operator")).into()
            }
            (Task::TwoStack(_), Stack::Values) => {
                format!("The {} stack. {storage}", code("value")).into()
            }
            _ => storage.into(),
        }
    }

    /// Items that the picture has no room for, or cuts short, can be read in a list under it.
    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let height = self.scene.height(self.stack());
        let chart = WorkChart {
            scene: self.scene,
            deepest: height.deepest,
            theme: self.theme,
        };
        let chart_columns = if self.is_wide {
            (area.width * 3 / 10).max(24)
        } else {
            area.width
        };
        let storage_columns = if self.is_wide {
            area.width.saturating_sub(chart_columns + 2)
        } else {
            area.width
        };
        let storage_rows =
            MIN_PICTURE_ROWS + Words::new(&self.note(), self.theme).rows(storage_columns);
        let chart_rows = chart.rows(chart_columns);
        let (layout, min_rows) = if self.is_wide {
            let columns = [Constraint::Length(storage_columns), Constraint::Fill(1)];
            (
                Layout::horizontal(columns).spacing(2),
                storage_rows.max(chart_rows),
            )
        } else {
            (
                Layout::vertical([Constraint::Fill(1), Constraint::Length(chart_rows)]),
                storage_rows + chart_rows,
            )
        };
        let listed = if self.needs_list(storage_columns) {
            1 + height.depth as usize
        } else {
            0
        };
        let rows = if listed > 0 {
            min_rows
        } else {
            min_rows.max(area.height)
        };
        let window = Window::new(usize::from(rows) + listed, 0..0, viewing, area);
        window.draw(
            |area, buffer| {
                let [storage, chart_area] = layout.areas(area);
                self.render_storage(storage, buffer);
                chart.render(chart_area, buffer);
            },
            rows,
            buffer,
        );
        for (row, place) in window.rows().filter(|&(row, _)| row >= rows.into()) {
            self.render_listed(row - usize::from(rows), place, buffer);
        }
        window.finish(buffer)
    }

    fn render_storage(&self, area: Rect, buffer: &mut Buffer) {
        let cells = self.cells(area.as_size());
        let [picture, note] =
            Layout::vertical([Constraint::Length(cells.size.rows + 3), Constraint::Fill(1)])
                .areas(area);
        match self.scene.run.settings.stack {
            StackKind::Array => self.render_array(cells, picture, buffer),
            StackKind::Linked => self.render_nodes(cells, picture, buffer),
        }
        Words::new(&self.note(), self.theme).render(note, buffer);
    }

    fn needs_list(&self, columns: u16) -> bool {
        let depth = self.scene.height(self.stack()).depth;
        let kind = self.scene.run.settings.stack;
        // An array may have more slots than items, and then ends in a mark.
        let mark = if kind == StackKind::Array {
            MARK_WIDTH
        } else {
            0
        };
        let wanted = self.cells(Size::new(columns, 0)).columns_for(depth, kind) + u32::from(mark);
        wanted > columns.into()
            || self
                .scene
                .items(self.stack())
                .any(|(label, _)| width(&label) > MAX_ITEM_WIDTH)
    }

    /// One row of the list: its heading, and then each item from the top, with its index.
    fn render_listed(&self, row: usize, area: Rect, buffer: &mut Buffer) {
        let Some(from_top) = row.checked_sub(1) else {
            return Heading::new("Every item, from the top").render(area, buffer);
        };
        let Some((label, paint)) = self.scene.items(self.stack()).nth(from_top) else {
            return;
        };
        let depth = self.scene.height(self.stack()).depth as usize;
        let index = format!(
            "{:>digits$} ",
            grouped(depth - 1 - from_top),
            digits = grouped(depth).len()
        );
        let label = clip_middle(
            &label,
            usize::from(area.width).saturating_sub(index.len() + 2),
        );
        Line::from(vec![Span::styled(index, FAINT), inline_car(&label, paint)])
            .render(area, buffer);
    }
}
