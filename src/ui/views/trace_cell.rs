//! One cell of the Trace view: its items on a few lines or, where those are too few, the newest of
//! them.

use ratatui::text::{Line, Span, Text};

use crate::explain::text::{fold, width};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::Side;

/// Stands for the items that are left out.
const MARK: &str = "…";

/// A label and its paint.
type Item = (String, Paint);

/// How the items of one cell are set out.
#[derive(Clone, Copy)]
pub(super) struct CellStyle {
    pub columns: u16,
    pub max_lines: usize,
    pub padding: &'static str,
    pub separator: &'static str,
    /// The side on which the oldest item stands.
    pub oldest_at: Side,
    pub is_painted: bool,
}

impl CellStyle {
    /// The columns of a line, without the one for a comma at its end.
    fn room(self) -> usize {
        usize::from(self.columns).saturating_sub(self.separator.len() - 1)
    }
}

/// About as many of the newest items as fit, from left to right, and whether any are left out.
fn items_that_fit(newest_first: impl Iterator<Item = Item>, style: CellStyle) -> (Vec<Item>, bool) {
    let columns_beside_label = style.separator.len() + 2 * style.padding.len();
    // The mark needs as much room as a label of one column.
    let mut room = (style.room() * style.max_lines).saturating_sub(2);
    let mut items = Vec::new();
    let mut has_more = false;
    for (label, paint) in newest_first {
        let columns = width(&label) + columns_beside_label;
        if columns > room && !items.is_empty() {
            has_more = true;
            break;
        }
        room = room.saturating_sub(columns);
        items.push((label, paint));
    }
    if style.oldest_at == Side::Left {
        items.reverse();
    }
    (items, has_more)
}

/// Fills the lines of a cell from the left.
struct Writer {
    style: CellStyle,
    lines: Vec<Line<'static>>,
    line: Line<'static>,
    /// Text with no paint is gathered into one span, which is much quicker to draw than many.
    plain: String,
    used: usize,
}

impl Writer {
    fn write(&mut self, gap: &str, text: &str, paint: Option<Paint>) {
        let padding = if text == MARK { "" } else { self.style.padding };
        let columns = width(text) + 2 * padding.len();
        if self.used > 0 && self.used + gap.len() + columns > self.style.room() {
            // Two items that are parted by more than a space must not read as one where a line ends
            // between them.
            self.plain += if gap.len() > 1 { "," } else { "" };
            self.end_line();
        } else if self.used > 0 {
            self.plain += gap;
            self.used += gap.len();
        }
        self.used += columns;
        match paint {
            Some(paint) if self.style.is_painted => {
                let car = Span::styled([padding, text, padding].concat(), paint.style());
                self.line
                    .extend([Span::raw(std::mem::take(&mut self.plain)), car]);
            }
            _ => self.plain.extend([padding, text, padding]),
        }
    }

    fn end_line(&mut self) {
        self.lines
            .push(std::mem::take(&mut self.line) + Span::raw(std::mem::take(&mut self.plain)));
        self.used = 0;
    }
}

pub(super) fn cell(newest_first: impl Iterator<Item = Item>, style: CellStyle) -> Text<'static> {
    let (items, has_more) = items_that_fit(newest_first, style);
    let mut writer = Writer {
        style,
        lines: Vec::new(),
        line: Line::default(),
        plain: String::new(),
        used: 0,
    };
    let mut gap = " ";
    if has_more && style.oldest_at == Side::Left {
        writer.write(gap, MARK, None);
    }
    let label_room = style.room().saturating_sub(2 * style.padding.len());
    for (label, paint) in items {
        if width(&label) <= label_room {
            writer.write(gap, &label, Some(paint));
        } else {
            for piece in fold(&label, label_room, style.max_lines) {
                writer.write(gap, &piece, Some(paint));
                gap = " ";
            }
        }
        gap = style.separator;
    }
    if has_more && style.oldest_at == Side::Right {
        writer.write(" ", MARK, None);
    }
    writer.end_line();
    writer.lines.into()
}
