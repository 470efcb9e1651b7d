//! A box in the middle of the screen, over whatever is there.

use ratatui::buffer::Cell;
use ratatui::layout::{Constraint, Margin, Rect, Size};
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Padding};

use super::car::clear;
use crate::explain::text::width;
use crate::ui::canvas::Canvas;
use crate::ui::theme::{FAINT, STRONG};

/// The border, and a column inside it.
const MARGIN: Margin = Margin::new(2, 1);

pub(crate) struct Popup<'a> {
    pub title: &'a str,
    /// Words beside the title, which are left out where they have no room.
    pub aside: &'a str,
    /// The room wanted inside.
    pub inside: Size,
}

impl Popup<'_> {
    /// The most room that a popup over this area can have inside.
    pub fn room_in(area: Rect) -> Size {
        whole_width(area).inner(MARGIN).as_size()
    }

    /// Fades what is behind, draws the box, and gives the room inside it.
    pub fn draw(self, canvas: &mut Canvas, area: Rect) -> Rect {
        let area = whole_width(area).intersection(canvas.buffer.area);
        for cell in area.positions() {
            fade(&mut canvas.buffer[cell]);
        }
        let columns = self.inside.width + 2 * MARGIN.horizontal;
        let rows = self.inside.height + 2 * MARGIN.vertical;
        let outside = area.centered(Constraint::Length(columns), Constraint::Length(rows));
        let mut block = Block::bordered()
            .border_type(BorderType::Rounded)
            .padding(Padding::horizontal(1));
        block = block.title(Span::styled(format!(" {} ", self.title), STRONG));
        let aside = canvas.theme.spell(self.aside);
        if !aside.is_empty() && width(self.title) + width(&aside) + 7 <= outside.width.into() {
            block =
                block.title(Line::from(Span::styled(format!(" {aside} "), FAINT)).right_aligned());
        }
        let inside = block.inner(outside);
        clear(outside, &mut canvas.buffer);
        canvas.render(block, outside);
        canvas.cursor = None;
        inside
    }
}

/// A popup may use the screen's margins too.
fn whole_width(area: Rect) -> Rect {
    area.outer(Margin::new(1, 0))
}

/// A car loses its fill and its edges, and keeps its label.
fn fade(cell: &mut Cell) {
    let is_edge = cell.bg == Color::Reset && matches!(cell.fg, Color::Indexed(_));
    if is_edge {
        cell.set_char(' ');
    }
    cell.set_style(Style::reset().patch(FAINT));
}
