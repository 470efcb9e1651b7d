//! A title on a rule, which heads each part of a screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Widget};

use super::car::clear;
use super::car_row::Side;
use crate::ui::theme::{BAD, FAINT, GOOD, STRONG};

#[derive(Clone, Debug)]
pub(crate) struct Heading {
    title: Line<'static>,
    /// Faint words at the other end. They are left out where there is no room.
    aside: String,
    side: Side,
    /// Columns in which something else crosses the rule, and that the words keep clear of.
    crossings: Vec<u16>,
}

impl Heading {
    pub fn new(title: impl Into<String>) -> Self {
        Self::styled(title, STRONG)
    }

    /// Heads what is said about an answer.
    pub fn verdict(is_right: bool) -> Self {
        if is_right { Self::styled("✓ Right", GOOD) } else { Self::styled("✗ Not quite", BAD) }
    }

    pub fn styled(title: impl Into<String>, style: Style) -> Self {
        Self::of_line(Span::styled(title.into(), style).into())
    }

    pub fn of_line(title: Line<'static>) -> Self {
        Self { title, aside: String::new(), side: Side::Left, crossings: Vec::new() }
    }

    pub fn aside(self, aside: impl Into<String>) -> Self {
        Self { aside: aside.into(), ..self }
    }

    pub fn into_line(self) -> Line<'static> {
        let aside = (!self.aside.is_empty()).then(|| Span::styled(format!("  {}", self.aside), FAINT));
        self.title.into_iter().chain(aside).collect()
    }

    pub fn at(self, side: Side) -> Self {
        Self { side, ..self }
    }

    pub fn crossed_at(mut self, columns: impl IntoIterator<Item = u16>) -> Self {
        self.crossings.extend(columns);
        self
    }

    fn is_crossed(&self, place: Rect) -> bool {
        self.crossings.iter().any(|column| (place.left()..place.right()).contains(column))
    }

    /// The title stands at its end of the rule or, if something crosses it there, just past that.
    fn title_place(&self, area: Rect) -> Rect {
        let width = (self.title.width() as u16).min(area.width);
        let place_at = |x| self.side.place(Rect { x, width, ..area }, area);
        let is_clear_on_both_sides = |place: &Rect| !self.is_crossed(place.outer(Margin::new(1, 0)));
        match place_at(area.x) {
            at_the_end if !self.is_crossed(at_the_end) => at_the_end,
            at_the_end => {
                (area.x..=area.right() - width).map(place_at).find(is_clear_on_both_sides).unwrap_or(at_the_end)
            }
        }
    }
}

impl Widget for &Heading {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = Rect { height: area.height.min(1), ..area };
        Block::new().borders(Borders::TOP).border_style(FAINT).render(area, buffer);
        // Words have a space between them and the rule, on each side that it has.
        let mut write = |words: &Line<'_>, place: Rect| {
            clear(place.outer(Margin::new(1, 0)).intersection(area), buffer);
            words.render(place, buffer);
        };
        let title = self.title_place(area);
        if !title.is_empty() {
            write(&self.title, title);
        }
        let aside = Line::styled(self.aside.as_str(), FAINT);
        let far_end = self.side.opposite().place(Rect { width: aside.width() as u16, ..area }, area);
        if !far_end.is_empty() && !self.is_crossed(far_end) && !far_end.intersects(title.outer(Margin::new(3, 0))) {
            write(&aside, far_end);
        }
    }
}
