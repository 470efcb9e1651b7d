//! A car: one token or value, as a solid block with its label.

use ratatui::buffer::{Buffer, CellWidth};
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Borders, Clear, Widget};

use super::big_letters::{BigWord, has_big_letters};
use super::car_size::CarSize;
use crate::explain::text::{clip_middle, width};
use crate::ui::theme::{FAINT, Paint};

/// No label is drawn longer than this.
pub(crate) const LONGEST_LABEL: usize = 32;

/// How much of a car is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Presence {
    Solid,
    /// The place that a car has just left, or is about to reach.
    Outline,
    /// Only its label is left, to show what has been dealt with.
    Faded,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Car {
    pub label: String,
    pub paint: Paint,
    pub size: CarSize,
    pub presence: Presence,
}

impl Car {
    pub fn new(label: impl Into<String>, paint: Paint, size: CarSize) -> Self {
        Self { label: label.into(), paint, size, presence: Presence::Solid }
    }

    pub fn with(self, presence: Presence) -> Self {
        Self { presence, ..self }
    }

    /// The same car, with its label cut short if it would be wider than `most`.
    pub fn no_wider_than(self, most: u16) -> Self {
        let room = self.size.label_room(most).min(LONGEST_LABEL);
        if width(&self.label) <= room { self } else { Self { label: clip_middle(&self.label, room), ..self } }
    }

    pub fn width(&self) -> u16 {
        self.size.width(width(&self.label))
    }

    /// Where it stands when its middle is at `centre`.
    pub fn area_around(&self, centre: Position) -> Rect {
        let (width, height) = (self.width(), self.size.rows);
        Rect::new(centre.x.saturating_sub(width / 2), centre.y.saturating_sub(height / 2), width, height)
    }

    /// A car of one row has no edge of its own, and would run together with one that stands right under it.
    pub fn mark_lower_edge(&self, area: Rect, buffer: &mut Buffer) {
        if self.size == CarSize::SMALL && self.presence == Presence::Solid {
            buffer.set_style(area, Style::new().underlined());
        }
    }

    fn render_solid(&self, area: Rect, buffer: &mut Buffer) {
        // Half blocks at the edges keep neighbours apart without a blank row or column between them.
        let half_filled = match self.size {
            CarSize::SNUG => Borders::LEFT | Borders::RIGHT,
            CarSize::SMALL => Borders::NONE,
            size if size.is_big() => Borders::TOP,
            _ => Borders::TOP | Borders::BOTTOM,
        };
        let edge = Block::new().borders(half_filled).border_set(border::QUADRANT_INSIDE);
        let body = edge.inner(area);
        edge.border_style(self.paint.edge_style()).render(area, buffer);
        buffer.set_style(body, self.paint.style());
        self.render_label(area, self.paint.style(), buffer);
    }

    fn render_outline(&self, area: Rect, buffer: &mut Buffer) {
        if area.height > 1 {
            Block::bordered().border_type(BorderType::LightDoubleDashed).border_style(FAINT).render(area, buffer);
        } else {
            // One row has no room for a box, so it is a blank to be filled in.
            let blank = if self.size == CarSize::SNUG { area.inner(Margin::new(1, 0)) } else { area };
            buffer.set_style(blank, FAINT.underlined());
        }
        self.render_plain_label(area, FAINT, buffer);
    }

    fn render_label(&self, area: Rect, style: Style, buffer: &mut Buffer) {
        match self.size.big_letters.filter(|_| has_big_letters(&self.label)) {
            Some(letters) => {
                let under_the_edge = Rect { y: area.y + 1, height: area.height - 1, ..area };
                BigWord { text: &self.label, letters, style }.render(under_the_edge, buffer);
            }
            None => self.render_plain_label(area, style, buffer),
        }
    }

    fn render_plain_label(&self, area: Rect, style: Style, buffer: &mut Buffer) {
        let middle_row = Rect { y: area.y + area.height / 2, height: 1, ..area };
        Line::from(Span::styled(&self.label, style)).centered().render(middle_row, buffer);
    }
}

impl Widget for &Car {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = area.intersection(buffer.area);
        if area.is_empty() {
            return;
        }
        clear(area, buffer);
        match self.presence {
            Presence::Solid => self.render_solid(area, buffer),
            Presence::Outline => self.render_outline(area, buffer),
            Presence::Faded => self.render_label(area, FAINT, buffer),
        }
    }
}

/// Empties an area, along with any wide character that would reach into it from the left.
pub(crate) fn clear(area: Rect, buffer: &mut Buffer) {
    Clear.render(area, buffer);
    let Some(column_before) = area.x.checked_sub(1) else { return };
    for row in area.top()..area.bottom() {
        if let Some(cell) = buffer.cell_mut((column_before, row)).filter(|cell| cell.symbol().cell_width() > 1) {
            cell.set_char(' ');
        }
    }
}

/// A car that stands inside a line of text.
pub(crate) fn inline_car(label: &str, paint: Paint) -> Span<'static> {
    Span::styled(format!(" {label} "), paint.style())
}

/// The cell in the middle of an area.
pub(crate) fn centre(area: Rect) -> Position {
    Position::new(area.x + area.width / 2, area.y + area.height / 2)
}
