//! A title on a rule, which heads each part of a screen.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Borders, Widget};

use super::car::clear;
use super::car_row::Side;
use crate::explain::text::width;
use crate::ui::signs::Caption;
use crate::ui::theme::{FAINT, STRONG, style_of_tone};

#[derive(Clone, Debug)]
pub(crate) struct Heading {
    title: Line<'static>,
    /// Faint words at the other end. They are left out where there is no room.
    aside: String,
    side: Side,
}

impl Heading {
    pub fn new(title: impl Into<String>) -> Self {
        Self::styled(title, STRONG)
    }

    pub fn of_caption(caption: &Caption) -> Self {
        Self::styled(caption.text, style_of_tone(caption.tone)).aside(&caption.aside)
    }

    pub fn styled(title: impl Into<String>, style: Style) -> Self {
        Self::of_line(Span::styled(title.into(), style).into())
    }

    pub fn of_line(title: Line<'static>) -> Self {
        Self {
            title,
            aside: String::new(),
            side: Side::Left,
        }
    }

    pub fn aside(self, aside: impl Into<String>) -> Self {
        Self {
            aside: aside.into(),
            ..self
        }
    }

    pub fn at(self, side: Side) -> Self {
        Self { side, ..self }
    }

    fn title_place(&self, area: Rect) -> Rect {
        self.side.place(
            Rect {
                width: (self.title.width() as u16).min(area.width),
                ..area
            },
            area,
        )
    }

    /// Where the aside goes. The place is empty where the aside has no room.
    fn aside_place(&self, area: Rect) -> Rect {
        let width = width(&self.aside) as u16;
        if self.title.width() + usize::from(width) + 3 > area.width.into() {
            return Rect::ZERO;
        }
        self.side.opposite().place(Rect { width, ..area }, area)
    }

    pub fn has_room_for_aside(&self, area: Rect) -> bool {
        !self.aside_place(area).is_empty()
    }

    pub fn has_words_at(&self, cell: Position, area: Rect) -> bool {
        self.title_place(area).contains(cell) || self.aside_place(area).contains(cell)
    }

    /// Only the words, so that they can be drawn again over whatever has crossed the rule.
    pub fn render_words(&self, area: Rect, buffer: &mut Buffer) {
        let aside = Line::styled(self.aside.as_str(), FAINT);
        for (words, place) in [
            (&self.title, self.title_place(area)),
            (&aside, self.aside_place(area)),
        ] {
            clear(place, buffer);
            words.render(place, buffer);
        }
    }
}

impl Widget for &Heading {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = Rect {
            height: area.height.min(1),
            ..area
        };
        Block::new()
            .borders(Borders::TOP)
            .border_style(FAINT)
            .render(area, buffer);
        // Words have a space between them and the rule, on each side that it has.
        for place in [self.title_place(area), self.aside_place(area)] {
            if !place.is_empty() {
                clear(place.outer(Margin::new(1, 0)).intersection(area), buffer);
            }
        }
        self.render_words(area, buffer);
    }
}
