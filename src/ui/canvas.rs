//! What a screen draws on. It is ratatui's `Frame`, but for a viewer who need not be at the local
//! terminal.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::{StatefulWidget, Widget};

use super::theme::Theme;

pub(crate) struct Canvas {
    pub(super) buffer: Buffer,
    pub(super) theme: Theme,
    /// Where the terminal's own cursor shows, while text is being typed.
    pub(super) cursor: Option<Position>,
}

impl Canvas {
    /// The whole screen, but for a margin at each side.
    pub(super) fn area(&self) -> Rect {
        self.buffer.area.inner(Margin::new(1, 0))
    }

    pub(super) fn render(&mut self, widget: impl Widget, area: Rect) {
        widget.render(area.intersection(self.buffer.area), &mut self.buffer);
    }

    pub(super) fn render_with<W: StatefulWidget>(
        &mut self,
        widget: W,
        area: Rect,
        state: &mut W::State,
    ) {
        widget.render(area.intersection(self.buffer.area), &mut self.buffer, state);
    }
}
