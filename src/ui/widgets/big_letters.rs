//! Tokens, join codes and scores in letters several rows tall, from an 8×8 font. Sentences are
//! never drawn so.
//!
//! The `tui-big-text` crate draws the same font, but cannot centre a letter on its car or replace
//! the font's `*`, which is a blot at a distance.

use font8x8::{BASIC_FONTS, GREEK_FONTS, LATIN_FONTS, UnicodeFonts};
use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::symbols::pixel::QUADRANTS;
use ratatui::widgets::Widget;

/// Eight rows of eight pixels. The lowest bit is the leftmost pixel.
type Glyph = [u8; 8];

/// Six spokes, none of them level, so that it is taken for neither a `+` nor an `x`.
const ASTERISK: Glyph = [
    0b0001000, 0b1001001, 0b0111110, 0b0011100, 0b0111110, 0b1001001, 0b0001000, 0,
];
/// The shape of [`ASTERISK`] for pixels that are twice as tall as they are wide.
const NARROW_ASTERISK: Glyph = [
    0, 0b00011000, 0b11011011, 0b00111100, 0b11011011, 0b00011000, 0, 0,
];

const ARROW: Glyph = [
    0, 0b0010000, 0b0110000, 0b1111111, 0b0110000, 0b0010000, 0, 0,
];

/// How many cells a big letter covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Letters {
    Narrow,
    Wide,
    /// Made of whole blocks only, which ASCII can stand in for.
    Tall,
}

impl Letters {
    pub fn size(self) -> Size {
        match self {
            Self::Narrow => Size::new(4, 4),
            Self::Wide => Size::new(8, 4),
            Self::Tall => Size::new(8, 8),
        }
    }

    pub fn columns_for(self, text: &str) -> u16 {
        u16::try_from(text.chars().count() * usize::from(self.size().width)).unwrap_or(u16::MAX)
    }
}

fn glyph(letter: char, letters: Letters) -> Option<Glyph> {
    match letter {
        '*' if letters == Letters::Narrow => Some(NARROW_ASTERISK),
        '*' => Some(ASTERISK),
        '→' => Some(ARROW),
        _ => BASIC_FONTS
            .get(letter)
            .or_else(|| LATIN_FONTS.get(letter))
            .or_else(|| GREEK_FONTS.get(letter)),
    }
}

pub(crate) fn has_big_letters(text: &str) -> bool {
    text.chars()
        .all(|letter| glyph(letter, Letters::Wide).is_some())
}

/// The largest letters in which `text` fits on one line.
pub(crate) fn largest_letters(text: &str, room: Size, ascii: bool) -> Option<Letters> {
    if !has_big_letters(text) {
        return None;
    }
    let sizes: &[Letters] = if ascii {
        &[Letters::Tall]
    } else {
        &[Letters::Tall, Letters::Wide, Letters::Narrow]
    };
    sizes.iter().copied().find(|letters| {
        letters.columns_for(text) <= room.width && letters.size().height <= room.height
    })
}

/// The columns of pixels of a word, without the blank ones at its ends. In each, the lowest bit is
/// the top pixel.
fn pixel_columns(text: &str, letters: Letters) -> Vec<u8> {
    let mut columns = Vec::new();
    for glyph in text.chars().filter_map(|letter| glyph(letter, letters)) {
        for x in 0..8 {
            columns.push(column_of(glyph, x));
        }
    }
    let first = columns.iter().position(|&column| column != 0).unwrap_or(0);
    let end = columns
        .iter()
        .rposition(|&column| column != 0)
        .map_or(0, |last| last + 1);
    // The tail of a `p` would touch the bottom of its car, so a word that has room at the top moves
    // up.
    let inked_rows = columns.iter().fold(0, |all, column| all | column);
    let lift = if inked_rows & 0b1000_0001 == 0b1000_0000 {
        1
    } else {
        0
    };
    columns[first..end]
        .iter()
        .map(|column| column >> lift)
        .collect()
}

fn column_of(glyph: Glyph, x: u8) -> u8 {
    let mut column = 0;
    for (y, row) in glyph.into_iter().enumerate() {
        column |= (row >> x & 1) << y;
    }
    column
}

/// A word at the top of its area, centred from side to side.
pub(crate) struct BigWord<'a> {
    pub text: &'a str,
    pub letters: Letters,
    pub style: Style,
}

impl Widget for BigWord<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let columns = pixel_columns(self.text, self.letters);
        let letter = self.letters.size();
        let area = Rect {
            height: area.height.min(letter.height),
            ..area
        }
        .intersection(buffer.area);
        let area_pixels = usize::from(area.width * 8 / letter.width);
        let indent = area_pixels.saturating_sub(columns.len()) / 2;
        for cell in area.positions() {
            // A cell is drawn as four quarters, and each quarter shows the pixel that it lies in.
            let left = 2 * (cell.x - area.x);
            let top = 2 * (cell.y - area.y);
            let quarters = [
                (left, top, 1),
                (left + 1, top, 2),
                (left, top + 1, 4),
                (left + 1, top + 1, 8),
            ];
            let mut shape = 0;
            for (half_column, half_row, bit) in quarters {
                let x = usize::from(half_column * 4 / letter.width);
                let y = half_row * 4 / letter.height;
                if x >= indent
                    && columns
                        .get(x - indent)
                        .is_some_and(|column| column >> y & 1 == 1)
                {
                    shape += bit;
                }
            }
            if shape != 0 {
                buffer[cell]
                    .set_char(QUADRANTS[shape])
                    .set_style(self.style);
            }
        }
    }
}
