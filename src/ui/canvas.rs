//! What a screen draws on. It is ratatui's `Frame`, but for a viewer who need not be at the local terminal.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::{StatefulWidget, Widget};

use super::panel::{Choosable, Panel, Part, Tap};
use super::{Key, Theme};

pub(crate) struct Canvas {
    pub(super) buffer: Buffer,
    pub(super) theme: Theme,
    /// Where the terminal's own cursor shows, while text is being typed.
    pub(super) cursor: Option<Position>,
    /// What a web page has besides cells. A terminal has none.
    pub(super) panel: Option<Panel>,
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

/// On a terminal, these do nothing.
impl Canvas {
    pub(super) fn is_page(&self) -> bool {
        self.panel.is_some()
    }

    pub(super) fn add(&mut self, part: Part) {
        let Some(panel) = &mut self.panel else { return };
        if let Part::Field {
            submit: Some(_), ..
        } = part
        {
            panel.needless_keys.push(Key::Enter);
        }
        panel.parts.push(part);
    }

    /// A list in which a tap sends [`super::Input::Pick`].
    pub(super) fn add_list(&mut self, rows: impl Iterator<Item = Choosable>, selected: usize) {
        let option = |(place, row)| Choosable {
            tap: Some(Tap::Pick(place)),
            is_chosen: place == selected,
            ..row
        };
        self.add(Part::Options {
            options: rows.enumerate().map(option).collect(),
        });
        self.need_no_buttons_for([Key::Enter, Key::Up, Key::Down]);
    }

    /// The parts do the job of these keys.
    pub(super) fn need_no_buttons_for(&mut self, keys: impl IntoIterator<Item = Key>) {
        if let Some(panel) = &mut self.panel {
            panel.needless_keys.extend(keys);
        }
    }

    /// Has a screen reader say this.
    pub(super) fn say(&mut self, words: impl FnOnce() -> String) {
        if let Some(panel) = &mut self.panel {
            panel.spoken = words();
        }
    }

    /// A popup takes the whole page, since nothing under it can be tapped.
    pub(super) fn cover_page(&mut self) {
        if let Some(panel) = &mut self.panel {
            let Panel {
                title,
                status,
                host_offers,
                ..
            } = std::mem::take(panel);
            *panel = Panel {
                title,
                status,
                host_offers,
                ..Panel::default()
            };
            self.buffer.reset();
        }
    }
}
