//! Text several rows tall, from an 8×8 font.

use font8x8::legacy::BASIC_LEGACY;
use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::ui::Canvas;

/// The block for each set of quarters: top left is 1, top right 2, bottom left 4 and bottom right 8.
const QUADRANTS: [char; 16] = [' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛', '▗', '▚', '▐', '▜', '▄', '▙', '▟', '█'];

/// Draws centred lines as large as fits, and gives the rows used. `None` if they do not fit, or are not ASCII.
pub(super) fn draw(canvas: &mut Canvas, area: Rect, lines: &[(&str, Style)]) -> Option<usize> {
    let longest = lines
        .iter()
        .map(|(text, _)| text.is_ascii().then_some(text.len()))
        .try_fold(0, |most, length| Some(most.max(length?)))?;
    // The columns and rows of one letter. Only whole blocks have an ASCII stand-in.
    let sizes: &[(usize, usize)] = if canvas.theme.ascii { &[(8, 8)] } else { &[(8, 8), (8, 4), (4, 4)] };
    let fits = |(columns, rows): &&(usize, usize)| {
        columns * longest <= area.width.into() && rows * lines.len() <= area.height.into()
    };
    let &(columns, rows) = sizes.iter().find(fits)?;
    for (index, (text, style)) in lines.iter().enumerate() {
        for row in 0..rows {
            let cell = |letter: u8, column: usize| {
                let is_set = |quarter: usize| {
                    let (x, y) = ((2 * column + quarter % 2) * 4 / columns, (2 * row + quarter / 2) * 4 / rows);
                    usize::from(BASIC_LEGACY[usize::from(letter)][y] >> x & 1) << quarter
                };
                QUADRANTS[(0..4).map(is_set).sum::<usize>()]
            };
            let cells: String =
                text.bytes().flat_map(|letter| (0..columns).map(move |column| cell(letter, column))).collect();
            canvas.centred(area, index * rows + row, &cells, *style);
        }
    }
    Some(rows * lines.len())
}
