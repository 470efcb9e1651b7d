//! A QR code in a terminal's cells, each of which holds two of its squares.

use qrcode::{Color, EcLevel, QrCode};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::widgets::Widget;

use crate::ui::theme::{Colours, Theme};

/// The standard asks for a light margin of four squares. Phones make do with two.
const MARGINS: [usize; 2] = [4, 2];

pub(super) struct QrPicture {
    code: QrCode,
    margin: usize,
    /// How many columns wide a square is.
    scale: usize,
    theme: Theme,
}

impl QrPicture {
    /// The largest that fits. `None` if none does, or if this terminal cannot be told to draw black
    /// on white.
    pub fn new(text: &str, room: Size, theme: Theme) -> Option<Self> {
        // A projected code does not get torn or stained, so fewer, larger squares serve it best.
        let code = QrCode::with_error_correction_level(text, EcLevel::L).ok()?;
        let room = usize::from(room.width).min(2 * usize::from(room.height));
        let scale = room / (code.width() + 2 * MARGINS[1]);
        let margin = MARGINS
            .into_iter()
            .find(|margin| (code.width() + 2 * margin) * scale <= room)?;
        if scale == 0 || theme.ascii || theme.colours == Colours::None {
            return None;
        }
        Some(Self {
            code,
            margin,
            scale,
            theme,
        })
    }

    pub fn size(&self) -> Size {
        let columns = ((self.code.width() + 2 * self.margin) * self.scale) as u16;
        Size::new(columns, columns.div_ceil(2))
    }

    fn is_dark(&self, column: usize, half_row: usize) -> bool {
        match (self.square_at(column), self.square_at(half_row)) {
            (Some(x), Some(y)) => self.code[(x, y)] == Color::Dark,
            _ => false,
        }
    }

    /// Which of the code's squares a column or a half row shows. It is `None` in the margin.
    fn square_at(&self, at: usize) -> Option<usize> {
        (at / self.scale)
            .checked_sub(self.margin)
            .filter(|&at| at < self.code.width())
    }
}

impl Widget for &QrPicture {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let [black, white] = self.theme.black_and_white();
        for at in Rect::from((area.as_position(), self.size()))
            .intersection(area)
            .positions()
        {
            let column = usize::from(at.x - area.x);
            let row = usize::from(at.y - area.y);
            let top = if self.is_dark(column, 2 * row) {
                black
            } else {
                white
            };
            let bottom = if self.is_dark(column, 2 * row + 1) {
                black
            } else {
                white
            };
            // A background fills its cell, even where a terminal leaves gaps between its lines.
            buffer[at]
                .set_symbol(if top == bottom { " " } else { "▄" })
                .set_bg(top)
                .set_fg(bottom);
        }
    }
}
