//! All that is known about a wrong answer, in a popup.

use ratatui::layout::{Rect, Size};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use crate::explain::Prose;
use crate::ui::Canvas;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::messages::Scroll;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::words::Words;

const TITLE: &str = "About your answer";
/// Longer lines are hard to read.
const MAX_COLUMNS: u16 = 90;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Close,
    Scroll(isize),
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Close => "close",
            Self::Scroll(1..) => "scroll-down",
            Self::Scroll(_) => "scroll-up",
        }
    }
}

const KEYS: &[Binding<Command>] = &[
    bind(
        &[Esc, Enter, Char('m'), Right, PageDown],
        Command::Close,
        "close",
        "back to the question",
    ),
    bind(&[Down], Command::Scroll(1), "", "scroll down"),
    bind(&[Up], Command::Scroll(-1), "", "scroll up"),
];

pub(super) struct More {
    paragraphs: Vec<Prose>,
    scroll: Scroll,
}

impl More {
    pub fn new(paragraphs: Vec<Prose>) -> Self {
        Self {
            paragraphs,
            scroll: Scroll::default(),
        }
    }
}

impl Layer for More {
    type Command = Command;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(KEYS)
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Close => return vec![Effect::Close],
            Command::Scroll(lines) => self.scroll.by(lines),
        }
        Vec::new()
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        if canvas.is_page() {
            return self
                .scroll
                .draw(canvas, area, Heading::new(TITLE), &self.paragraphs);
        }
        let room = Popup::room_in(area);
        let columns = room.width.min(MAX_COLUMNS);
        let paragraphs: Vec<_> = self
            .paragraphs
            .iter()
            .map(|words| Words::new(words, canvas.theme).lines(columns))
            .collect();
        let lines = paragraphs.join(&Line::default());
        let rows = room.height.min(lines.len() as u16);
        let (scrolled, aside) = self.scroll.within(lines.len(), rows);
        let inside = Popup {
            title: TITLE,
            aside,
            inside: Size::new(columns, rows),
        }
        .draw(canvas, area);
        canvas.render(Paragraph::new(lines).scroll((scrolled as u16, 0)), inside);
    }
}
