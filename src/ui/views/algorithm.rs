//! The pseudocode, with the present line marked.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Span, Text};
use ratatui::widgets::{HighlightSpacing, List, ListState, StatefulWidget};

use super::window::{Scrolled, Viewing, draw_in_window};
use crate::explain::text::pad;
use crate::explain::{Listing, ListingLine, Prose};
use crate::ui::stage::Scene;
use crate::ui::theme::{CHOSEN, STRONG, Theme};
use crate::ui::widgets::prose::words::Words;

const MARKER: &str = "▸ ";
const MARKER_COLUMNS: u16 = 2;
/// A narrower view does without the indent of the loop.
const COLUMNS_FOR_INDENT: u16 = 50;

pub(super) struct AlgorithmView<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
}

impl AlgorithmView<'_> {
    fn listing(&self, step: usize) -> Listing {
        Listing::at(
            self.scene.run,
            &self.scene.run.position(step),
            self.scene.requirements.cases,
        )
    }

    /// The rows of the longest listing in the run, so that the screen keeps its shape from one
    /// phase to the next.
    pub fn rows(&self, width: u16) -> u16 {
        let mut most = 0;
        for phase in self
            .scene
            .run
            .phases
            .iter()
            .filter(|phase| !phase.steps.is_empty())
        {
            let listing = self.listing(*phase.steps.start());
            let rows: usize = listing
                .lines
                .iter()
                .map(|line| self.wrapped(line, width).height())
                .sum();
            most = most.max(rows as u16);
        }
        most
    }

    /// A line that is too long goes on under its own text, clear of the column of cases.
    fn wrapped(&self, line: &ListingLine, width: u16) -> Text<'static> {
        let case = match line.case {
            Some(case) if width >= COLUMNS_FOR_INDENT => format!("  {}", pad(case, 10)),
            Some(case) => pad(case, 9),
            None => String::new(),
        };
        let text = line.text.trim_start();
        let case = pad(&case, case.len() + line.text.len() - text.len());
        let columns = width.saturating_sub(MARKER_COLUMNS + case.len() as u16);
        let mut rows = Words::new(&Prose::from(text), self.theme).lines(columns);
        for (index, row) in rows.iter_mut().enumerate() {
            let start = if index == 0 {
                case.clone()
            } else {
                pad("", case.len())
            };
            row.spans.insert(0, Span::styled(start, STRONG));
        }
        rows.into()
    }

    pub fn draw(&self, viewing: Viewing, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let Listing { lines, current } = self.listing(self.scene.at.step);
        let texts: Vec<_> = lines
            .iter()
            .map(|line| self.wrapped(line, area.width))
            .collect();
        let focus = match current {
            Some(line) => height_of(&texts[..line])..height_of(&texts[..=line]),
            None => 0..0,
        };
        let rows = height_of(&texts);
        let list = List::new(texts)
            .highlight_symbol(MARKER)
            .highlight_spacing(HighlightSpacing::Always)
            .highlight_style(CHOSEN);
        let mut state = ListState::default().with_selected(current);
        draw_in_window(
            |area, buffer| list.render(area, buffer, &mut state),
            rows,
            focus,
            viewing,
            area,
            buffer,
        )
    }
}

fn height_of(texts: &[Text<'_>]) -> u16 {
    texts.iter().map(|text| text.height() as u16).sum()
}
