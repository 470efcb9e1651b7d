//! Prose on screen: a paragraph, a headline, and the two together under a heading.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Paragraph, Widget};

use super::wrap::wrap;
use crate::explain::text::{clip_middle, width};
use crate::explain::{Ink, Prose};
use crate::ui::theme::{PLAIN, Paint, STRONG, Theme};
use crate::ui::widgets::car::inline_car;
use crate::ui::widgets::heading::Heading;

/// Wrapped prose. A `…` marks where it is cut short.
#[derive(Clone, Copy)]
pub(crate) struct Words<'a> {
    prose: &'a Prose,
    theme: Theme,
    style: Style,
}

impl<'a> Words<'a> {
    pub fn new(prose: &'a Prose, theme: Theme) -> Self {
        Self {
            prose,
            theme,
            style: PLAIN,
        }
    }

    /// Strong type, for the words that matter most on their screen, such as a title or a question.
    pub fn strong(prose: &'a Prose, theme: Theme) -> Self {
        Self {
            prose,
            theme,
            style: STRONG,
        }
    }

    pub fn lines(self, columns: u16) -> Vec<Line<'static>> {
        let mut lines = wrap(self.prose, self.theme, columns.into());
        for span in lines.iter_mut().flat_map(|line| &mut line.spans) {
            span.style = self.style.patch(span.style);
        }
        lines
    }

    pub fn rows(self, columns: u16) -> u16 {
        self.lines(columns).len() as u16
    }

    /// Draws the lines that [`Self::lines`] gave for the area's width.
    fn render_lines(self, lines: Vec<Line<'static>>, area: Rect, buffer: &mut Buffer) {
        let rows = usize::from(area.height);
        let mut cut_at = None;
        if rows > 0 && rows < lines.len() {
            let end_of_last_shown = lines[rows - 1].width() as u16;
            cut_at = Some(end_of_last_shown.min(area.width.saturating_sub(1)));
        }
        Paragraph::new(lines).style(self.style).render(area, buffer);
        if let Some(column) = cut_at {
            Span::raw("…").render(Rect::new(area.x + column, area.bottom() - 1, 1, 1), buffer);
        }
    }
}

impl Widget for Words<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        self.render_lines(self.lines(area.width), area, buffer);
    }
}

/// The rows that some paragraphs need, with a heading over them.
pub(crate) fn rows_with_heading(paragraphs: &[Prose], theme: Theme, columns: u16) -> u16 {
    1 + paragraphs
        .iter()
        .map(|paragraph| Words::new(paragraph, theme).rows(columns))
        .sum::<u16>()
}

/// One bold line in which each token is a car, cut short if need be. With `paint`, all the cars
/// have that colour.
pub(crate) fn line_with_cars(prose: &Prose, paint: Option<Paint>, columns: u16) -> Line<'static> {
    let words: usize = prose
        .runs()
        .map(|(ink, text)| if ink.is_code() { 2 } else { width(text) })
        .sum();
    let room = usize::from(columns).saturating_sub(words).max(3);
    let mut line = Line::default();
    for (ink, text) in prose.runs() {
        let usual = match ink {
            Ink::Operand => Paint::Operand,
            Ink::Operator => Paint::Operator,
            Ink::Code => Paint::Punctuation,
            Ink::Words | Ink::Command | Ink::Strong | Ink::Emphasis => {
                line.push_span(Span::styled(text.to_owned(), STRONG));
                continue;
            }
        };
        line.push_span(inline_car(&clip_middle(text, room), paint.unwrap_or(usual)));
    }
    line
}

/// A heading, a headline and a paragraph. Where rows are short, the headline takes the heading's
/// place.
pub(crate) struct Explanation<'a> {
    pub heading: Heading,
    pub headline: Option<Line<'static>>,
    pub words: Words<'a>,
}

impl Widget for Explanation<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let lines = self.words.lines(area.width);
        let has_room_for_all = lines.len() + 2 <= usize::from(area.height);
        let (heading, headline) = match self.headline {
            Some(headline) if !has_room_for_all => (Heading::of_line(headline), None),
            headline => (self.heading, headline),
        };
        let headline_rows = if headline.is_some() { 1 } else { 0 };
        let rows = [
            Constraint::Length(1),
            Constraint::Length(headline_rows),
            Constraint::Fill(1),
        ];
        let [heading_area, headline_area, words_area] = Layout::vertical(rows).areas(area);
        heading.render(heading_area, buffer);
        headline.render(headline_area, buffer);
        self.words.render_lines(lines, words_area, buffer);
    }
}
