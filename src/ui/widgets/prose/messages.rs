//! Paragraphs under a heading, which scroll where they do not fit.

use std::cell::Cell;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::words::Words;
use crate::explain::Prose;
use crate::ui::canvas::Canvas;
use crate::ui::widgets::heading::Heading;

#[derive(Debug, Default)]
pub(crate) struct Scroll {
    lines: usize,
    /// How far the last frame could have scrolled. Only drawing can find that out.
    hidden: Cell<Option<usize>>,
}

impl Scroll {
    pub fn by(&mut self, lines: isize) {
        self.lines = self
            .lines
            .saturating_add_signed(lines)
            .min(self.hidden.get().unwrap_or(usize::MAX));
    }

    #[cfg(feature = "classroom")]
    pub fn is_at_top(&self) -> bool {
        self.lines == 0
    }

    /// How far lines are scrolled in this many rows, and words that say if there are more.
    pub fn within(&self, lines: usize, rows: u16) -> (usize, &'static str) {
        let hidden = lines.saturating_sub(rows.into());
        self.hidden.set(Some(hidden));
        (
            self.lines.min(hidden),
            if self.lines < hidden {
                "↓ for more"
            } else {
                ""
            },
        )
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, heading: Heading, messages: &[Prose]) {
        let paragraphs: Vec<_> = messages
            .iter()
            .map(|message| Words::new(message, canvas.theme).lines(area.width))
            .collect();
        let has_room_for_gaps = paragraphs
            .iter()
            .map(|lines| lines.len() + 1)
            .sum::<usize>()
            <= area.height.into();
        let lines = if has_room_for_gaps {
            paragraphs.join(&Line::default())
        } else {
            paragraphs.concat()
        };
        let [heading_area, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let (scrolled, aside) = self.within(lines.len(), body.height);
        canvas.render(
            &if aside.is_empty() {
                heading
            } else {
                heading.aside(canvas.theme.spell(aside))
            },
            heading_area,
        );
        canvas.render(Paragraph::new(lines).scroll((scrolled as u16, 0)), body);
    }
}
