//! The part of a view that is in sight. It follows the present step, and says how many rows are
//! above and below it.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::explain::text::grouped;
use crate::ui::keys::keymap::key_name_for;
use crate::ui::keys::stepping_keys::{Command, VISUALIZER};
use crate::ui::theme::{FAINT, PLAIN};
use crate::ui::widgets::car::clear;

/// The least height for the two counts. With fewer rows, they would leave none for the view.
const ROWS_FOR_COUNTS: u16 = 3;

/// How the viewer is looking at a view.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Viewing {
    pub is_zoomed: bool,
    /// The rows that it has been scrolled down by, from where it would follow the step.
    pub scroll: isize,
    pub names_keys: bool,
}

/// What a drawn view had out of sight. Only drawing can find out how far it can scroll.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Scrolled {
    /// The scroll that was asked for, as far as the view went.
    pub by: isize,
    pub above: usize,
    pub below: usize,
}

impl Scrolled {
    /// Writes the counts over the first and the last row of `area`.
    pub(super) fn draw_counts(self, viewing: Viewing, area: Rect, buffer: &mut Buffer) {
        for (arrow, count, row) in [
            ("↑", self.above, area.rows().next()),
            ("↓", self.below, area.rows().next_back()),
        ] {
            let Some(row) = row else { continue };
            if count == 0 {
                continue;
            }
            let mut line = Line::styled(format!("  {arrow} {}", more_rows(count)), PLAIN);
            if viewing.names_keys && !viewing.is_zoomed {
                line.push_span(Span::styled(
                    format!("  {} to scroll", key_name_for(VISUALIZER, Command::Zoom)),
                    FAINT,
                ));
            }
            clear(row, buffer);
            line.render(row, buffer);
        }
    }
}

pub(super) fn more_rows(count: usize) -> String {
    format!(
        "{} more {}",
        grouped(count),
        if count == 1 { "row" } else { "rows" }
    )
}

/// Some of the rows of a view, in an area of the screen.
pub(super) struct Window {
    area: Rect,
    viewing: Viewing,
    total: usize,
    first: usize,
    /// Where it would start if it were not scrolled.
    following: usize,
}

impl Window {
    /// Over a view of `total` rows, of which `focus` are those of the present step.
    pub fn new(total: usize, focus: Range<usize>, viewing: Viewing, area: Rect) -> Self {
        let height = usize::from(area.height);
        let last_start = total.saturating_sub(height);
        // It moves by a third of its height at a time, so that it stands still for most steps.
        let turn = (height / 3).max(1);
        let to_show_end = (focus.end + 1)
            .saturating_sub(height)
            .next_multiple_of(turn);
        let following = to_show_end
            .min(focus.start.saturating_sub(1))
            .min(last_start);
        let first = following
            .saturating_add_signed(viewing.scroll)
            .min(last_start);
        Self {
            area,
            viewing,
            total,
            first,
            following,
        }
    }

    /// Each row in sight, with its place on the screen.
    pub fn rows(&self) -> impl Iterator<Item = (usize, Rect)> {
        (self.first..self.total).zip(self.area.rows())
    }

    /// Draws a widget that is the first `rows` rows of the view.
    pub fn draw(&self, widget: impl FnOnce(Rect, &mut Buffer), rows: u16, buffer: &mut Buffer) {
        if self.first == 0 && rows <= self.area.height {
            return widget(
                Rect {
                    height: rows,
                    ..self.area
                },
                buffer,
            );
        }
        let mut whole = Buffer::empty(Rect {
            y: 0,
            height: rows,
            ..self.area
        });
        widget(whole.area, &mut whole);
        for (row, place) in self.rows().take_while(|&(row, _)| row < rows.into()) {
            for cell in place.intersection(buffer.area).positions() {
                buffer[cell] = whole[(cell.x, row as u16)].clone();
            }
        }
    }

    /// Draws the counts, each of which includes the row that it covers.
    pub fn finish(self, buffer: &mut Buffer) -> Scrolled {
        let after = self
            .total
            .saturating_sub(self.first + usize::from(self.area.height));
        let by = self.first as isize - self.following as isize;
        let scrolled = Scrolled {
            by,
            above: with_covered(self.first),
            below: with_covered(after),
        };
        if self.area.height >= ROWS_FOR_COUNTS {
            scrolled.draw_counts(self.viewing, self.area, buffer);
        }
        scrolled
    }
}

/// Draws a widget that needs `rows` rows, or the part of it that fits. It has all of `area` if that
/// is more.
pub(super) fn draw_in_window(
    widget: impl FnOnce(Rect, &mut Buffer),
    rows: u16,
    focus: Range<u16>,
    viewing: Viewing,
    area: Rect,
    buffer: &mut Buffer,
) -> Scrolled {
    let rows = rows.max(area.height);
    let window = Window::new(
        rows.into(),
        focus.start.into()..focus.end.into(),
        viewing,
        area,
    );
    window.draw(widget, rows, buffer);
    window.finish(buffer)
}

/// The count of rows that are out of sight stands over one more, which is then out of sight too.
fn with_covered(rows: usize) -> usize {
    if rows > 0 { rows + 1 } else { 0 }
}
