//! Words in letters several rows tall.

use font8x8::{BASIC_FONTS, GREEK_FONTS, LATIN_FONTS, UnicodeFonts};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::Widget;
use tui_big_text::{BigText, PixelSize};

/// Eight rows of eight pixels. The lowest bit is the leftmost pixel.
fn glyph(letter: char) -> Option<[u8; 8]> {
    BASIC_FONTS.get(letter).or_else(|| LATIN_FONTS.get(letter)).or_else(|| GREEK_FONTS.get(letter))
}

pub(crate) fn has_big_letters(text: &str) -> bool {
    text.chars().all(|letter| glyph(letter).is_some())
}

/// A word, centred by its ink: the font sets each letter at the left of its square.
pub(super) struct BigWord<'a> {
    pub text: &'a str,
    pub pixel_size: PixelSize,
    pub letter_width: u16,
    pub style: Style,
}

impl Widget for BigWord<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let inked_columns =
            |letter: Option<char>| letter.and_then(glyph).into_iter().flatten().fold(0, |all, row| all | row);
        let pixels_before: u32 = inked_columns(self.text.chars().next()).trailing_zeros();
        let pixels_after: u32 = inked_columns(self.text.chars().next_back()).leading_zeros();
        let pixels_per_column = u32::from(8 / self.letter_width);
        let spare_pixels =
            (u32::from(area.width) * pixels_per_column).saturating_sub(8 * self.text.chars().count() as u32);
        let indent_pixels = (spare_pixels + pixels_after + 1).saturating_sub(pixels_before) / 2;
        let indent = ((indent_pixels / pixels_per_column) as u16).min(area.width);
        let word =
            BigText::builder().lines(vec![self.text.into()]).pixel_size(self.pixel_size).style(self.style).build();
        word.render(Rect { x: area.x + indent, width: area.width - indent, ..area }, buffer);
    }
}
