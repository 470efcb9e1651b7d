//! Words that matter most on their screen. Where there is room, their first sentence stands in big letters.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::widgets::Paragraph;

use super::big_letters::{BigWord, Letters, has_big_letters};
use super::words::Words;
use crate::explain::Prose;
use crate::ui::theme::STRONG;
use crate::ui::{Canvas, Theme};

/// A screen with fewer rows than this has no room for big words.
const ROWS_FOR_BIG_WORDS: u16 = 30;

pub(crate) struct LargeWords<'a> {
    words: Words<'a>,
    big: Option<(String, Letters)>,
    columns: u16,
}

impl<'a> LargeWords<'a> {
    /// `screen` is all the room that the words and what follows them have.
    pub fn new(prose: &'a Prose, theme: Theme, screen: Rect) -> Self {
        let plain = prose.plain();
        let first = plain
            .split_inclusive(['?', '.'])
            .next()
            .filter(|first| plain[first.len()..].chars().next().is_none_or(|next| next == ' '))
            .unwrap_or(&plain);
        let letters = largest_letters(first, screen.width, 4, theme).filter(|_| screen.height >= ROWS_FOR_BIG_WORDS);
        Self {
            words: Words::new(prose, theme),
            big: letters.map(|letters| (first.to_owned(), letters)),
            columns: screen.width,
        }
    }

    pub fn is_big(&self) -> bool {
        self.big.is_some()
    }

    fn big_rows(&self) -> u16 {
        self.big.as_ref().map_or(0, |(_, letters)| letters.size().height + 1)
    }

    pub fn rows(&self) -> u16 {
        self.big_rows() + self.words.rows(self.columns)
    }

    /// Big letters cannot be copied or read aloud, so all the words stand as text too.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let [top, text] = Layout::vertical([Constraint::Length(self.big_rows()), Constraint::Fill(1)]).areas(area);
        if let Some((first, letters)) = &self.big {
            let top = Rect { y: top.y + 1, height: top.height.saturating_sub(1), ..top };
            canvas
                .render(BigWord { text: first, letters: *letters, style: STRONG }, from_the_left(first, *letters, top));
        }
        canvas.render(Paragraph::new(self.words.lines(area.width)).style(STRONG), text);
    }
}

/// The largest letters in which `text` fits on one line.
pub(crate) fn largest_letters(text: &str, columns: u16, rows: u16, theme: Theme) -> Option<Letters> {
    let sizes: &[Letters] =
        if theme.ascii { &[Letters::Tall] } else { &[Letters::Tall, Letters::Wide, Letters::Narrow] };
    let fits = |letters: &Letters| {
        text.chars().count() * usize::from(letters.size().width) <= columns.into() && letters.size().height <= rows
    };
    sizes.iter().copied().find(fits).filter(|_| has_big_letters(text))
}

/// The part of `area` that a big word covers when it starts at the left.
pub(crate) fn from_the_left(text: &str, letters: Letters, area: Rect) -> Rect {
    Rect { width: area.width.min(text.chars().count() as u16 * letters.size().width), ..area }
}
