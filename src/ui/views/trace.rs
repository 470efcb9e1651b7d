//! The trace table so far. In its newest row the tokens are cars.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Rect};
use ratatui::text::{Line, Span};
use ratatui::widgets::{self, HighlightSpacing, StatefulWidget, Table, TableState, Widget};

use crate::explain::Row;
use crate::explain::text::{clip_end, clip_middle, grouped, width};
use crate::machine::{Position, Task};
use crate::ui::stage::{Scene, Stack};
use crate::ui::theme::{FAINT, Paint, STRONG};
use crate::ui::widgets::car_row::Side;

/// A narrower table leaves out the number and the action of each step.
const COLUMNS_FOR_ACTIONS: u16 = 56;
/// In a narrower table a car is no wider than its label.
const COLUMNS_FOR_PADDING: u16 = 90;
/// For the mark of what is left out, and for a gap before the next column.
const COLUMNS_KEPT_FREE: usize = 3;
const TOKEN_COLUMNS: u16 = 6;
const ACTION_COLUMNS: u16 = 8;

pub(super) struct TraceView<'a> {
    pub scene: &'a Scene<'a>,
}

/// A label and its paint.
type Item = (String, Paint);

/// How the items of one cell are set out.
#[derive(Clone, Copy)]
struct CellStyle {
    columns: u16,
    padding: &'static str,
    separator: &'static str,
    /// The side on which the oldest item stands.
    oldest_at: Side,
    is_painted: bool,
}

impl TraceView<'_> {
    /// The table turns by half its height, since scrolling at every step would move every row.
    fn first_step(&self, rows: usize) -> usize {
        let step = self.scene.at.step;
        let start = (*self.scene.run.phase(step).steps.start()).max(1);
        let turn = rows.div_ceil(2);
        start + (step + 1).saturating_sub(start + rows).div_ceil(turn) * turn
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

/// As many of the newest items as fit, from left to right. `None` stands for those that are left out.
fn items_that_fit(newest_first: impl Iterator<Item = Item>, style: CellStyle) -> Vec<Option<Item>> {
    let columns_beside_label = style.separator.len() + 2 * style.padding.len();
    let mut room = usize::from(style.columns).saturating_sub(COLUMNS_KEPT_FREE) + style.separator.len();
    let mut items = Vec::with_capacity(room / 2);
    for (label, paint) in newest_first {
        let label_columns = width(&label);
        let longest = room.saturating_sub(columns_beside_label);
        if label_columns > longest && !items.is_empty() {
            items.push(None);
            break;
        }
        room = room.saturating_sub(label_columns + columns_beside_label);
        items.push(Some((if label_columns > longest { clip_middle(&label, longest) } else { label }, paint)));
    }
    if style.oldest_at == Side::Left {
        items.reverse();
    }
    items
}

fn cell(newest_first: impl Iterator<Item = Item>, style: CellStyle) -> Line<'static> {
    let mut line = Line::default();
    // Text with no paint is gathered into one span, which is much quicker to draw than many.
    let mut plain = String::new();
    let mut gap = "";
    for item in items_that_fit(newest_first, style) {
        let Some((label, paint)) = item else {
            plain += if gap.is_empty() { "…" } else { " …" };
            gap = " ";
            continue;
        };
        plain += gap;
        gap = style.separator;
        let car = [style.padding, &label, style.padding];
        if style.is_painted {
            line.extend([Span::raw(std::mem::take(&mut plain)), Span::styled(car.concat(), paint.style())]);
        } else {
            plain.extend(car);
        }
    }
    line + Span::raw(plain)
}

impl Widget for TraceView<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let (scene, run) = (self.scene, self.scene.run);
        let has_actions = area.width >= COLUMNS_FOR_ACTIONS;
        let step_columns = grouped(run.last_step()).len().max(5) as u16;
        let mut columns = if has_actions {
            vec![("Step", step_columns), ("Token", TOKEN_COLUMNS), ("Action", ACTION_COLUMNS)]
        } else {
            vec![("Token", TOKEN_COLUMNS)]
        };
        // The marker takes two columns, and each column is followed by a space.
        let rest = area.width.saturating_sub(3 + columns.iter().map(|(_, width)| width + 1).sum::<u16>());
        let widths = if scene.task.scans_infix() { [rest * 2 / 5, rest - rest * 2 / 5] } else { [rest, 0] };
        columns.extend(Row::headings(scene.task).into_iter().zip(widths).filter(|&(_, width)| width > 0));

        let padding = if area.width >= COLUMNS_FOR_PADDING { " " } else { "" };
        let row = |at: Position| {
            let token = run.scanned(&at).map(|id| scene.terms.scanned(scene.task, id)).unwrap_or_default();
            let mut cells = vec![Line::from(clip_end(&token, TOKEN_COLUMNS.into()))];
            if has_actions {
                cells.insert(0, grouped(at.step).into());
                cells.push(at.action().map_or("", |action| action.name()).into());
            }
            cells.extend(self.cells(at, widths, padding));
            widgets::Row::new(cells)
        };
        let first = self.first_step(usize::from(area.height).saturating_sub(1).max(1));
        let rows: Vec<_> = run.positions(first..=scene.at.step).map(row).collect();
        let mut state = TableState::new().with_selected(rows.len().checked_sub(1));
        let table = Table::new(rows, columns.iter().map(|&(_, width)| Constraint::Length(width)))
            .header(widgets::Row::new(columns.iter().map(|&(heading, _)| heading)).style(FAINT))
            .highlight_symbol("▸ ")
            .highlight_spacing(HighlightSpacing::Always)
            .row_highlight_style(STRONG);
        StatefulWidget::render(table, area, buffer, &mut state);
    }
}
