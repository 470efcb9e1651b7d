//! The pseudocode, with the present line marked.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Span, Text};
use ratatui::widgets::{HighlightSpacing, List, ListState, StatefulWidget};

use super::window::{Scrolled, Viewing, draw_in_window};
use crate::explain::text::{self, pad};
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
        for phase in &self.scene.run.phases {
            if phase.steps.is_empty() {
                continue;
            }
            let mut rows = 0;
            for line in &self.listing(*phase.steps.start()).lines {
                rows += self.rows_for(line, width);
            }
            most = most.max(rows);
        }
        most
    }

    fn rows_for(&self, line: &ListingLine, width: u16) -> u16 {
        let text = self.theme.spell(line.text.trim_start());
        let columns = columns_beside(&margin_of(line, width), width);
        // Most lines fit, and to see that is much quicker than to wrap them.
        if text::width(&text) <= usize::from(columns) {
            return 1;
        }
        self.wrapped(line, width).height() as u16
    }

    /// A line that is too long goes on under its own text, clear of the column of cases.
    fn wrapped(&self, line: &ListingLine, width: u16) -> Text<'static> {
        let margin = margin_of(line, width);
        let text = Prose::from(line.text.trim_start());
        let mut rows = Words::new(&text, self.theme).lines(columns_beside(&margin, width));
        for (index, row) in rows.iter_mut().enumerate() {
            let start = if index == 0 {
                margin.clone()
            } else {
                pad("", margin.len())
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

/// What stands before a line's text: its case, if it starts one, and its indent.
fn margin_of(line: &ListingLine, width: u16) -> String {
    let case = match line.case {
        Some(case) if width >= COLUMNS_FOR_INDENT => format!("  {}", pad(case, 10)),
        Some(case) => pad(case, 9),
        None => String::new(),
    };
    let indent = line.text.len() - line.text.trim_start().len();
    pad(&case, case.len() + indent)
}

fn columns_beside(margin: &str, width: u16) -> u16 {
    width.saturating_sub(MARKER_COLUMNS + margin.len() as u16)
}

fn height_of(texts: &[Text<'_>]) -> u16 {
    texts.iter().map(|text| text.height() as u16).sum()
}
