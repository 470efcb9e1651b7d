//! The panel that holds the views: the chosen one under its tabs or, with none chosen, as many as
//! fit.

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Span;
use ratatui::widgets::{Tabs, Widget};

use super::algorithm::AlgorithmView;
use super::memory::MemoryView;
use super::precedence::PrecedenceView;
use super::trace::TraceView;
use super::tree::TreeView;
use super::window::{Scrolled, Viewing};
use crate::choice::Choice;
use crate::explain::Rows;
use crate::lesson::View;
use crate::ui::keys::keymap::key_name_for;
use crate::ui::keys::stepping_keys::{Command, VISUALIZER};
use crate::ui::stage::Scene;
use crate::ui::theme::{CHOSEN, FAINT, Theme};
use crate::ui::widgets::heading::Heading;

/// Every view but the algorithm is whole in this many rows, at 60 columns or more.
const USUAL_ROWS: u16 = 8;
/// The least width for the parts of a view side by side. In less, they stand one above the other.
const COLUMNS_FOR_TWO_PARTS: u16 = 56;
const GAP: u16 = 3;

#[derive(Clone, Copy)]
pub(crate) struct ViewPanel<'a> {
    pub scene: &'a Scene<'a>,
    pub theme: Theme,
    pub chosen: Option<View>,
    /// A view that a lesson opens stands alone, since the others may show what has not been taught.
    pub has_tabs: bool,
    pub trace_rows: Rows,
    pub viewing: Viewing,
}

impl ViewPanel<'_> {
    /// The views to show, each with its share of the columns. The algorithm leaves what it cannot
    /// use to others.
    fn columns(&self, width: u16) -> Vec<(View, Constraint)> {
        let trace = (View::Trace, Constraint::Fill(1));
        let tree = (View::Tree, Constraint::Fill(1));
        match (self.chosen, width) {
            (None, 150..) => vec![algorithm_in(67), trace, tree],
            (None, 115..) => vec![algorithm_in(50), trace, tree],
            (None, 100..) => vec![algorithm_in(67), tree],
            (Some(View::Algorithm), 105..) if self.has_tabs && !self.viewing.is_zoomed => {
                vec![algorithm_in(67), trace]
            }
            (None | Some(View::Algorithm), _) => vec![algorithm_in(width)],
            (Some(view), _) => vec![(view, Constraint::Fill(1))],
        }
    }

    /// The rows in which it is whole at this width, with its heading.
    pub fn rows(&self, width: u16) -> u16 {
        let body = match self.columns(width)[0] {
            (View::Algorithm, Constraint::Length(columns)) => {
                self.algorithm().rows(columns).max(USUAL_ROWS)
            }
            (View::Memory | View::Precedence, _) if width < COLUMNS_FOR_TWO_PARTS => USUAL_ROWS + 6,
            (View::Memory, _) => USUAL_ROWS + 1,
            _ => USUAL_ROWS,
        };
        1 + body
    }

    fn algorithm(&self) -> AlgorithmView<'_> {
        AlgorithmView {
            scene: self.scene,
            theme: self.theme,
        }
    }

    /// Draws the panel, and gives what the chosen view has out of sight.
    pub fn draw(&self, area: Rect, buffer: &mut Buffer) -> Scrolled {
        let Self {
            chosen, has_tabs, ..
        } = *self;
        let mut scrolled = Scrolled::default();
        let columns = self.columns(area.width);
        let areas = Layout::horizontal(columns.iter().map(|&(_, share)| share))
            .spacing(GAP)
            .split(area);
        // With rows to spare, a view stands a little clear of its heading. A trace soon has none.
        let has_spare_rows = area.height > self.rows(area.width) + 2 && chosen != Some(View::Trace);
        let gap = u16::from(has_spare_rows);
        for (&(view, _), &area) in columns.iter().zip(areas.iter()) {
            let [heading, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)])
                .spacing(gap)
                .areas(area);
            if chosen == Some(view) && has_tabs {
                ViewTabs(view).render(heading, buffer);
            } else {
                Heading::new(view.about()).render(heading, buffer);
            }
            if chosen == Some(view) {
                scrolled = self.draw_view(view, self.viewing, body, buffer);
            } else {
                // The key that enlarges would open another view than this.
                self.draw_view(view, Viewing::default(), body, buffer);
            }
        }
        scrolled
    }

    pub fn draw_view(
        &self,
        view: View,
        viewing: Viewing,
        area: Rect,
        buffer: &mut Buffer,
    ) -> Scrolled {
        let Self {
            scene,
            theme,
            trace_rows,
            ..
        } = *self;
        let is_wide = area.width >= COLUMNS_FOR_TWO_PARTS;
        match view {
            View::Algorithm => self.algorithm().draw(viewing, area, buffer),
            View::Trace => TraceView {
                scene,
                rows: trace_rows,
            }
            .draw(viewing, area, buffer),
            View::Precedence => PrecedenceView {
                scene,
                theme,
                is_wide,
            }
            .draw(viewing, area, buffer),
            View::Tree => TreeView { scene, theme }.draw(viewing, area, buffer),
            View::Memory => MemoryView {
                scene,
                theme,
                is_wide,
            }
            .draw(viewing, area, buffer),
            // These take the place of the stage, so the screen draws them.
            View::ByHand | View::WhatIf => Scrolled::default(),
        }
    }
}

fn algorithm_in(columns: u16) -> (View, Constraint) {
    (View::Algorithm, Constraint::Length(columns))
}

/// The names of all the views on a rule, with the chosen one marked. Where they do not fit, only
/// that one.
pub(crate) struct ViewTabs(pub View);

impl ViewTabs {
    fn title(&self, view: View) -> Span<'static> {
        let style = if view == self.0 { CHOSEN } else { FAINT };
        Span::styled(format!(" {} ", view.about()), style)
    }
}

impl Widget for ViewTabs {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let titles: Vec<_> = View::ALL.iter().map(|&view| self.title(view)).collect();
        if titles.iter().map(Span::width).sum::<usize>() > area.width.into() {
            let key = key_name_for(VISUALIZER, Command::NextView);
            let aside = format!(
                "{} of {}, {key} for more",
                self.0.index() + 1,
                View::ALL.len()
            );
            return Heading::of_line(self.title(self.0).into())
                .aside(aside)
                .render(area, buffer);
        }
        let tabs_width = titles.iter().map(Span::width).sum::<usize>() as u16;
        let [tabs, rule] =
            Layout::horizontal([Constraint::Length(tabs_width), Constraint::Fill(1)]).areas(area);
        Tabs::new(titles)
            .select(self.0.index())
            .highlight_style(CHOSEN)
            .padding("", "")
            .divider("")
            .render(tabs, buffer);
        Heading::new("").render(rule, buffer);
    }
}
