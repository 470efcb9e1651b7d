//! The trace table so far, with a row for each symbol or for each step. In its newest row the
//! tokens are cars.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Text;
use ratatui::widgets::{self, HighlightSpacing, StatefulWidget, Table, TableState};

use super::trace_cell::{CellStyle, cell};
use super::window::{Scrolled, Viewing};
use crate::algorithm::Action;
use crate::explain::text::{clip_start, fold, grouped};
use crate::explain::{Row, Rows, working};
use crate::machine::{Position, Task};
use crate::ui::stage::{Scene, Stack};
use crate::ui::theme::{FAINT, Paint, STRONG};
use crate::ui::widgets::car_row::Side;

/// A narrower table leaves out the number and the action of each step.
const COLUMNS_FOR_ACTIONS: u16 = 56;
/// The least width in which cars are padded. In a narrower table a car is no wider than its label.
const COLUMNS_FOR_PADDING: u16 = 90;
const MAX_STEPS_OF_WORKING: usize = 30;
/// The cells of a longer expression keep to one line, since they could not be whole in a few.
const MAX_TOKENS_WRAPPED: u32 = 60;
const MAX_CELL_LINES: usize = 8;
const MARKER: &str = "▸ ";
const TOKEN_COLUMNS: u16 = 7;
const ACTION_COLUMNS: u16 = 8;
/// Between one column and the next.
const GAP: u16 = 2;

pub(crate) struct TraceView<'a> {
    pub scene: &'a Scene<'a>,
    pub rows: Rows,
}

/// The width of each column. One that the table does not have has none.
struct Columns {
    step: u16,
    action: u16,
    /// The stack, and then the output or the second stack.
    stacks: [u16; 2],
    working: u16,
    padding: &'static str,
    max_lines: usize,
}

/// The cells of one row.
struct Cells(Vec<Text<'static>>);

impl Cells {
    fn height(&self) -> u16 {
        self.0.iter().map(Text::height).max().unwrap_or(1).max(1) as u16
    }
}

impl TraceView<'_> {
    /// How many rows the table has so far.
    pub fn count(&self) -> usize {
        match (self.rows, self.scene.at.event) {
            (Rows::Step, _) => (self.scene.at.step + 1).saturating_sub(self.first_step()),
            (Rows::Symbol, Some(event)) if event.action != Action::Begin => {
                event.place as usize + 1
            }
            (Rows::Symbol, _) => 0,
        }
    }

    fn first_step(&self) -> usize {
        (*self.scene.run.phase(self.scene.at.step).steps.start()).max(1)
    }

    /// The steps that a row sums up. The newest row may be part way through its symbol.
    pub fn steps_of(&self, row: usize) -> RangeInclusive<usize> {
        let now = self.scene.at.step;
        if self.rows == Rows::Step {
            return self.first_step() + row..=self.first_step() + row;
        }
        let steps = self.scene.run.steps_on(now, row as u32);
        *steps.start()..=now.min(*steps.end())
    }

    fn columns(&self, area: Rect) -> Columns {
        let scene = self.scene;
        let by_symbol = self.rows == Rows::Symbol;
        let has_actions = !by_symbol && area.width >= COLUMNS_FOR_ACTIONS;
        let step = if has_actions {
            grouped(scene.run.last_step()).len().max("Step".len()) as u16
        } else {
            0
        };
        let action = if has_actions { ACTION_COLUMNS } else { 0 };
        let taken = 2
            + TOKEN_COLUMNS
            + GAP
            + if has_actions {
                step + action + 2 * GAP
            } else {
                0
            };
        let mut rest = area.width.saturating_sub(taken);
        // In a narrow table, a second stack or a stack of subexpressions needs the room more than
        // the sums do.
        let is_crowded =
            scene.task.scans_infix() || scene.requirements.phase(scene.task).holds_pieces;
        let has_working = by_symbol
            && scene.task.builds().is_none()
            && (!is_crowded || area.width >= COLUMNS_FOR_ACTIONS);
        let working = if has_working {
            rest / if is_crowded { 3 } else { 2 }
        } else {
            0
        };
        if working > 0 {
            rest = rest.saturating_sub(working + GAP);
        }
        let padding = if area.width >= COLUMNS_FOR_PADDING {
            " "
        } else {
            ""
        };
        let mut stacks = [rest, 0];
        if scene.task.scans_infix() {
            // The operator stack takes only what it will need, and leaves the rest to the output.
            let operators = scene.requirements.phase(scene.task).operators;
            let wanted =
                usize::from(operators.deepest) * (operators.longest_label + 1 + 2 * padding.len());
            let heading = Row::headings(scene.task)[0].len();
            let first = wanted.max(heading).min(usize::from(rest) * 2 / 5) as u16;
            stacks = [first, rest.saturating_sub(first + GAP)];
        }
        // A row must leave room for the heading and the two counts.
        let room = usize::from(area.height).saturating_sub(3).max(1);
        let max_lines = if scene.run.expression.count() > MAX_TOKENS_WRAPPED {
            1
        } else {
            MAX_CELL_LINES.min(room)
        };
        Columns {
            step,
            action,
            stacks,
            working,
            padding,
            max_lines,
        }
    }

    fn headings(&self, columns: &Columns) -> Vec<(&'static str, u16)> {
        let token = if self.rows == Rows::Symbol {
            "Symbol"
        } else {
            "Token"
        };
        let [first, second] = Row::headings(self.scene.task);
        let all = [
            ("Step", columns.step),
            (token, TOKEN_COLUMNS),
            ("Action", columns.action),
            (first, columns.stacks[0]),
            (second, columns.stacks[1]),
            ("Working", columns.working),
        ];
        all.into_iter().filter(|&(_, width)| width > 0).collect()
    }

    fn cells(&self, row: usize, columns: &Columns) -> Cells {
        let scene = self.scene;
        let steps = self.steps_of(row);
        let at = scene.run.position(*steps.end());
        let end = if self.rows == Rows::Symbol {
            "(end)"
        } else {
            ""
        };
        let token = scene
            .run
            .scanned(&at)
            .map_or(end.to_owned(), |id| scene.terms.scanned(scene.task, id));
        let mut cells = vec![Text::from_iter(fold(
            &token,
            TOKEN_COLUMNS.into(),
            columns.max_lines,
        ))];
        if columns.step > 0 {
            cells.insert(0, grouped(at.step).into());
            cells.push(at.action().map_or("", |action| action.name()).into());
        }
        cells.extend(self.stack_cells(at, columns));
        if columns.working > 0 {
            // One symbol can set off a great many sums, of which only the last few could be seen.
            let last_steps = at
                .step
                .saturating_sub(MAX_STEPS_OF_WORKING)
                .max(*steps.start())..=at.step;
            let sums = working(scene.terms, last_steps).unwrap_or_default();
            let room = usize::from(columns.working);
            cells.push(Text::from_iter(fold(
                &clip_start(&sums, room * columns.max_lines),
                room,
                columns.max_lines,
            )));
        }
        Cells(cells)
    }

    fn stack_cells(&self, at: Position, columns: &Columns) -> Vec<Text<'static>> {
        let scene = Scene { at, ..*self.scene };
        let run = scene.run;
        let is_painted = at.step == self.scene.at.step;
        let Columns {
            stacks: [first, second],
            padding,
            max_lines,
            ..
        } = *columns;
        let of_operators = CellStyle {
            columns: first,
            max_lines,
            padding,
            separator: " ",
            oldest_at: Side::Left,
            is_painted,
        };
        // Subexpressions have spaces of their own, so where they are not painted they need commas.
        let comma = if is_painted { "  " } else { ", " };
        let of_values = CellStyle {
            separator: comma,
            ..of_operators
        };
        match scene.task {
            Task::Convert(_) => {
                let newest_first = run.output(&at).iter().rev();
                let written = newest_first
                    .map(|&id| (scene.terms.symbol(id), Paint::of(run.expression.kind(id))));
                let output = cell(
                    written,
                    CellStyle {
                        columns: second,
                        oldest_at: scene.start(),
                        ..of_operators
                    },
                );
                vec![cell(scene.items(Stack::Operators), of_operators), output]
            }
            Task::TwoStack(_) => vec![
                cell(scene.items(Stack::Operators), of_operators),
                cell(
                    scene.items(Stack::Values),
                    CellStyle {
                        columns: second,
                        ..of_values
                    },
                ),
            ],
            Task::Evaluate | Task::Rebuild(_) => vec![cell(scene.items(Stack::Values), of_values)],
        }
    }

    /// The rows that fit in `height` lines, with a line for each count. They end at the newest,
    /// unless it is scrolled.
    fn rows_in_view(
        &self,
        scroll: isize,
        columns: &Columns,
        height: u16,
    ) -> (VecDeque<Cells>, Scrolled) {
        let count = self.count();
        let mut end = count
            .saturating_add_signed(scroll)
            .clamp(count.min(1), count);
        let mut start = end;
        let mut rows = VecDeque::new();
        let mut lines = 0;
        while start > 0 {
            let row = self.cells(start - 1, columns);
            if !rows.is_empty()
                && lines + row.height() + rows_for_counts(start - 1, count - end) > height
            {
                break;
            }
            lines += row.height();
            rows.push_front(row);
            start -= 1;
        }
        // It cannot be scrolled up past its first row, so any room that is left there goes to later
        // ones.
        while start == 0 && end < count {
            let row = self.cells(end, columns);
            if lines + row.height() + rows_for_counts(start, count - (end + 1)) > height {
                break;
            }
            lines += row.height();
            rows.push_back(row);
            end += 1;
        }
        (
            rows,
            Scrolled {
                by: end as isize - count as isize,
                above: start,
                below: count - end,
            },
        )
    }

    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let columns = self.columns(area);
        let headings = self.headings(&columns);
        let [_, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let (rows, scrolled) = self.rows_in_view(viewing.scroll, &columns, body.height);
        let newest = if scrolled.below == 0 {
            rows.len().checked_sub(1)
        } else {
            None
        };
        let header = widgets::Row::new(headings.iter().map(|&(heading, _)| heading)).style(FAINT);
        let rows = rows.into_iter().map(|cells| {
            let height = cells.height().min(body.height.saturating_sub(1).max(1));
            widgets::Row::new(cells.0).height(height)
        });
        let table = Table::new(
            rows,
            headings.iter().map(|&(_, width)| Constraint::Length(width)),
        )
        .header(header.bottom_margin(u16::from(scrolled.above > 0)))
        .column_spacing(GAP)
        .highlight_symbol(MARKER)
        .highlight_spacing(HighlightSpacing::Always)
        .row_highlight_style(STRONG);
        table.render(area, buffer, &mut TableState::new().with_selected(newest));
        scrolled.draw_counts(viewing, body, buffer);
        scrolled
    }
}

/// The lines that say how many rows are out of sight, when so many are above and below.
fn rows_for_counts(above: usize, below: usize) -> u16 {
    u16::from(above > 0) + u16::from(below > 0)
}
