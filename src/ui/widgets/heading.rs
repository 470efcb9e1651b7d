//! A title on a rule, which heads each part of a screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Alignment, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Widget};

use super::car_row::Side;
use crate::ui::theme::{FAINT, STRONG};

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

    pub fn styled(title: impl Into<String>, style: Style) -> Self {
        Self::of_line(Span::styled(title.into(), style).into())
    }

    pub fn of_line(title: Line<'static>) -> Self {
        Self { title, aside: String::new(), side: Side::Left, crossings: Vec::new() }
    }

    pub fn aside(self, aside: impl Into<String>) -> Self {
        Self { aside: aside.into(), ..self }
    }

    pub fn at(self, side: Side) -> Self {
        Self { side, ..self }
    }

    pub fn crossed_at(mut self, columns: impl IntoIterator<Item = u16>) -> Self {
        self.crossings.extend(columns);
        self
    }

    fn is_clear(&self, columns: usize, side: Side, area: Rect) -> bool {
        let words = side.place(Rect { width: columns as u16 + 1, ..area }, area);
        !self.crossings.iter().any(|column| (words.left()..words.right()).contains(column))
    }
}

/// Words at one end of a rule, with a space between them and it.
fn at_end(mut words: Line<'static>, side: Side) -> Line<'static> {
    let space = Span::raw(" ");
    if side == Side::Left {
        words.spans.push(space);
        words.alignment(Alignment::Left)
    } else {
        words.spans.insert(0, space);
        words.alignment(Alignment::Right)
    }
}

impl Widget for &Heading {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = Rect { height: area.height.min(1), ..area };
        let other_side = if self.side == Side::Left { Side::Right } else { Side::Left };
        let (title, aside) = (self.title.clone(), Line::from(Span::styled(self.aside.clone(), FAINT)));
        let title_side = if self.is_clear(title.width(), self.side, area) { self.side } else { other_side };
        let has_room = title.width() + aside.width() + 4 <= area.width.into();
        let shows_aside = !self.aside.is_empty()
            && has_room
            && title_side == self.side
            && self.is_clear(aside.width(), other_side, area);
        // The rule is drawn apart from the words, which would otherwise take on its faintness.
        Block::new().borders(Borders::TOP).border_style(FAINT).render(area, buffer);
        let mut words = Block::new().title_style(Style::reset()).title(at_end(title, title_side));
        if shows_aside {
            words = words.title(at_end(aside, other_side));
        }
        words.render(area, buffer);
    }
}
