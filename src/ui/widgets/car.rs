//! A car: one token or value, as a solid block with its label.

use ratatui::buffer::{Buffer, CellWidth};
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;
use ratatui::symbols::border;
use ratatui::text::Span;
use ratatui::widgets::{Block, BorderType, Borders, Clear, Widget};

use super::big_letters::{BigWord, has_big_letters};
use super::car_size::CarSize;
use crate::explain::text::{clip_middle, fold, width};
use crate::ui::theme::{FAINT, Paint};

/// A label that is cut short is no longer than this.
const MAX_LABEL_WIDTH: usize = 32;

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
    /// The car's label, which has line breaks if it has been folded.
    pub label: String,
    pub paint: Paint,
    pub size: CarSize,
    pub presence: Presence,
}

impl Car {
    pub fn new(label: impl Into<String>, paint: Paint, size: CarSize) -> Self {
        Self {
            label: label.into(),
            paint,
            size,
            presence: Presence::Solid,
        }
    }

    pub fn with(self, presence: Presence) -> Self {
        Self { presence, ..self }
    }

    /// This car, with its label cut short if it would be wider than `most`.
    pub fn no_wider_than(self, most: u16) -> Self {
        let room = self.size.label_room(most).min(MAX_LABEL_WIDTH);
        if width(&self.label) <= room {
            self
        } else {
            Self {
                label: clip_middle(&self.label, room),
                ..self
            }
        }
    }

    /// This car, with its label on several lines if it would be wider than `most`.
    pub fn folded(self, most: u16, max_lines: u16) -> Self {
        if self.width() <= most || self.size.rows > 1 {
            return self;
        }
        Self {
            label: fold(&self.label, self.size.label_room(most), max_lines.into()).join("\n"),
            ..self
        }
    }

    pub fn label_lines(&self) -> u16 {
        self.label.split('\n').count() as u16
    }

    pub fn width(&self) -> u16 {
        self.size
            .width(self.label.split('\n').map(width).max().unwrap_or(0))
    }

    pub fn rows(&self) -> u16 {
        self.size.rows.max(self.label_lines())
    }

    /// Where it stands when its middle is at `centre`.
    pub fn area_around(&self, centre: Position) -> Rect {
        let width = self.width();
        let height = self.rows();
        Rect::new(
            centre.x.saturating_sub(width / 2),
            centre.y.saturating_sub(height / 2),
            width,
            height,
        )
    }

    /// A car of one row has no edge of its own, and would run together with one that stands right
    /// under it.
    pub fn mark_lower_edge(&self, area: Rect, buffer: &mut Buffer) {
        if self.size == CarSize::SMALL && self.presence == Presence::Solid {
            buffer.set_style(
                area.rows().next_back().unwrap_or_default(),
                Style::new().underlined(),
            );
        }
    }

    /// The part that is not left blank, or half blank, to keep neighbours apart.
    fn body(&self, area: Rect) -> Rect {
        match self.size {
            CarSize::SMALL => area,
            CarSize::SNUG => area.inner(Margin::new(1, 0)),
            CarSize::TIGHT => Rect {
                x: area.x + 1,
                ..area
            }
            .intersection(area),
            size if size.is_big() => Rect {
                y: area.y + 1,
                ..area
            }
            .intersection(area),
            _ => area.inner(Margin::new(0, 1)),
        }
    }

    fn render_solid(&self, area: Rect, buffer: &mut Buffer) {
        // Half blocks at the edges keep neighbours apart without a blank row or column between
        // them.
        let body = self.body(area);
        for cell in area.positions() {
            if body.contains(cell) {
                buffer[cell].set_style(self.paint.style());
            } else if self.size != CarSize::TIGHT {
                buffer[cell]
                    .set_symbol(half_block(cell, body))
                    .set_style(self.paint.edge_style());
            }
        }
        self.render_label(area, self.paint.style(), buffer);
    }

    fn render_outline(&self, area: Rect, buffer: &mut Buffer) {
        if self.size.rows == 1 {
            // One row has no room for a box, so it is a blank to be filled in.
            buffer.set_style(self.body(area), FAINT.underlined());
        } else {
            // Big letters leave room for only the top of a box.
            let sides = if self.size.is_big() && !self.label.trim().is_empty() {
                Borders::TOP
            } else {
                Borders::ALL
            };
            let outline = Block::new()
                .borders(sides)
                .border_type(BorderType::LightDoubleDashed);
            outline.border_style(FAINT).render(area, buffer);
        }
        self.render_label(area, FAINT, buffer);
    }

    fn render_label(&self, area: Rect, style: Style, buffer: &mut Buffer) {
        match self.size.big_letters {
            Some(letters) if has_big_letters(&self.label) => BigWord {
                text: &self.label,
                letters,
                style,
            }
            .render(self.body(area), buffer),
            _ => self.render_plain_label(area, style, buffer),
        }
    }

    fn render_plain_label(&self, area: Rect, style: Style, buffer: &mut Buffer) {
        let body = if self.size.rows == 1 {
            self.body(area)
        } else {
            area
        };
        let first_row = body.y + body.height.saturating_sub(self.label_lines()) / 2;
        for (line, y) in self.label.split('\n').zip(first_row..body.bottom()) {
            let indent = body.width.saturating_sub(width(line) as u16) / 2;
            buffer.set_stringn(
                body.x + indent,
                y,
                line,
                (body.width - indent).into(),
                style,
            );
        }
    }
}

/// The half block that fills the side of a cell that is towards a car's body.
fn half_block(cell: Position, body: Rect) -> &'static str {
    if cell.y < body.top() {
        border::QUADRANT_BOTTOM_HALF
    } else if cell.y >= body.bottom() {
        border::QUADRANT_TOP_HALF
    } else if cell.x < body.left() {
        border::QUADRANT_RIGHT_HALF
    } else {
        border::QUADRANT_LEFT_HALF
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
    let Some(column_before) = area.x.checked_sub(1) else {
        return;
    };
    for row in area.top()..area.bottom() {
        if let Some(cell) = buffer
            .cell_mut((column_before, row))
            .filter(|cell| cell.symbol().cell_width() > 1)
        {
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
