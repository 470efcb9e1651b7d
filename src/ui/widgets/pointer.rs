//! An arrow that points up at a column, with its label on whichever side has room.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::explain::text::{clip_end, width};
use crate::ui::theme::STRONG;

pub(crate) struct Pointer<'a> {
    pub column: u16,
    pub label: &'a str,
}

impl Widget for Pointer<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let from_arrow = Rect {
            x: self.column,
            ..area
        }
        .intersection(area);
        if width(self.label) + 2 <= from_arrow.width.into() {
            Span::styled(format!("▲ {}", self.label), STRONG).render(from_arrow, buffer);
        } else {
            let up_to_arrow = Rect {
                width: (self.column + 1).saturating_sub(area.x),
                ..area
            }
            .intersection(area);
            let label = clip_end(self.label, usize::from(up_to_arrow.width).saturating_sub(2));
            Line::from(Span::styled(format!("{label} ▲"), STRONG))
                .right_aligned()
                .render(up_to_arrow, buffer);
        }
    }
}
