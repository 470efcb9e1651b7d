//! The trace table so far, with a row for each symbol or for each step. In its newest row the tokens are cars.

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;
use ratatui::widgets::{self, HighlightSpacing, StatefulWidget, Table, TableState, Widget};

use super::trace_cell::{CellStyle, cell};
use crate::algorithm::Action;
use crate::explain::text::{clip_end, clip_start, grouped};
use crate::explain::{Row, Rows, working};
use crate::machine::{Position, Task};
use crate::ui::stage::{Scene, Stack};
use crate::ui::theme::{FAINT, Paint, STRONG};
use crate::ui::widgets::car_row::Side;

/// A narrower table leaves out the number and the action of each step.
const COLUMNS_FOR_ACTIONS: u16 = 56;
/// In a narrower table a car is no wider than its label.
const COLUMNS_FOR_PADDING: u16 = 90;
const MOST_STEPS_OF_WORKING: usize = 30;
const TOKEN_COLUMNS: u16 = 7;
const ACTION_COLUMNS: u16 = 8;

pub(super) struct TraceView<'a> {
    pub scene: &'a Scene<'a>,
    pub rows: Rows,
}

impl TraceView<'_> {
    /// The steps that each row in view sums up. The newest row may be part way through its symbol.
    fn steps_in_view(&self, height: usize) -> Vec<RangeInclusive<usize>> {
        let (run, now) = (self.scene.run, self.scene.at.step);
        // The table turns by half its height, since scrolling at every step would move every row.
        let turn = height.div_ceil(2);
        let page =
            |first: usize, last: usize| first + (last + 1).saturating_sub(first + height).div_ceil(turn) * turn..=last;
        match (self.rows, self.scene.at.event) {
            (Rows::Step, _) => page((*run.phase(now).steps.start()).max(1), now).map(|step| step..=step).collect(),
            (Rows::Symbol, Some(event)) if event.action != Action::Begin => {
                let so_far = |steps: RangeInclusive<usize>| *steps.start()..=now.min(*steps.end());
                page(0, event.place as usize).map(|place| so_far(run.steps_on(now, place as u32))).collect()
            }
            (Rows::Symbol, _) => Vec::new(),
        }
    }

    fn cells(&self, at: Position, widths: [u16; 2], padding: &'static str) -> Vec<Line<'static>> {
        let scene = Scene { at, ..*self.scene };
        let (run, is_painted) = (scene.run, at.step == self.scene.at.step);
        let style = |columns, separator| CellStyle { columns, padding, separator, oldest_at: Side::Left, is_painted };
        // Subexpressions have spaces of their own, so where they are not painted they need commas.
        let comma = if is_painted { "  " } else { ", " };
        let stack = |stack, columns| {
            cell(scene.items(stack), style(columns, if stack == Stack::Operators { " " } else { comma }))
        };
        match scene.task {
            Task::Convert(_) => {
                let written = run
                    .output(&at)
                    .iter()
                    .rev()
                    .map(|&id| (scene.terms.symbol(id), Paint::of(run.expression.kind(id))));
                let output = cell(written, CellStyle { oldest_at: scene.start(), ..style(widths[1], " ") });
                vec![stack(Stack::Operators, widths[0]), output]
            }
            Task::TwoStack(_) => vec![stack(Stack::Operators, widths[0]), stack(Stack::Values, widths[1])],
            Task::Evaluate | Task::Rebuild(_) => vec![stack(Stack::Values, widths[0])],
        }
    }
}

impl Widget for TraceView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let (scene, run) = (self.scene, self.scene.run);
        let by_symbol = self.rows == Rows::Symbol;
        let has_actions = !by_symbol && area.width >= COLUMNS_FOR_ACTIONS;
        let step_columns = grouped(run.last_step()).len().max(5) as u16;
        let mut columns = if has_actions {
            vec![("Step", step_columns), ("Token", TOKEN_COLUMNS), ("Action", ACTION_COLUMNS)]
        } else {
            vec![(if by_symbol { "Symbol" } else { "Token" }, TOKEN_COLUMNS)]
        };
        // The marker takes two columns, and each column is followed by a space.
        let rest = area.width.saturating_sub(3 + columns.iter().map(|(_, width)| width + 1).sum::<u16>());
        let halves = |columns: u16| [columns * 2 / 5, columns - columns * 2 / 5];
        let has_working = by_symbol && scene.task.builds().is_none();
        let working_columns = if has_working { rest * 2 / 5 } else { 0 };
        let widths =
            if scene.task.scans_infix() { halves(rest - working_columns) } else { [rest - working_columns, 0] };
        columns.extend(Row::headings(scene.task).into_iter().zip(widths).filter(|&(_, width)| width > 0));
        if has_working {
            columns.push(("Working", working_columns.saturating_sub(1)));
        }

        let padding = if area.width >= COLUMNS_FOR_PADDING { " " } else { "" };
        let row = |steps: RangeInclusive<usize>| {
            let at = run.position(*steps.end());
            let end = if by_symbol { "(end)" } else { "" };
            let token = run.scanned(&at).map_or(end.to_owned(), |id| scene.terms.scanned(scene.task, id));
            let mut cells = vec![Line::from(clip_end(&token, TOKEN_COLUMNS.into()))];
            if has_actions {
                cells.insert(0, grouped(at.step).into());
                cells.push(at.action().map_or("", |action| action.name()).into());
            }
            cells.extend(self.cells(at, widths, padding));
            if has_working {
                // One symbol can set off a great many sums, of which only the last few could be seen.
                let last_steps = at.step.saturating_sub(MOST_STEPS_OF_WORKING).max(*steps.start())..=at.step;
                let sums = working(scene.terms, last_steps).unwrap_or_default();
                cells.push(clip_start(&sums, working_columns.saturating_sub(1).into()).into());
            }
            widgets::Row::new(cells)
        };
        let rows: Vec<_> =
            self.steps_in_view(usize::from(area.height).saturating_sub(1).max(1)).into_iter().map(row).collect();
        let mut state = TableState::new().with_selected(rows.len().checked_sub(1));
        let table = Table::new(rows, columns.iter().map(|&(_, width)| Constraint::Length(width)))
            .header(widgets::Row::new(columns.iter().map(|&(heading, _)| heading)).style(FAINT))
            .highlight_symbol("▸ ")
            .highlight_spacing(HighlightSpacing::Always)
            .row_highlight_style(STRONG);
        StatefulWidget::render(table, area, buffer, &mut state);
    }
}
