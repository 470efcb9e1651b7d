//! One cell of the Trace view: as many of the newest items as fit.

use ratatui::text::{Line, Span};

use crate::explain::text::{clip_middle, width};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::Side;

/// For the mark of what is left out, and for a gap before the next column.
const COLUMNS_KEPT_FREE: usize = 3;

/// A label and its paint.
type Item = (String, Paint);

/// How the items of one cell are set out.
#[derive(Clone, Copy)]
pub(super) struct CellStyle {
    pub columns: u16,
    pub padding: &'static str,
    pub separator: &'static str,
    /// The side on which the oldest item stands.
    pub oldest_at: Side,
    pub is_painted: bool,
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

pub(super) fn cell(newest_first: impl Iterator<Item = Item>, style: CellStyle) -> Line<'static> {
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
