//! All that is known about a wrong answer, in a popup.

use crate::explain::Prose;
use crate::ui::description::{Description, ExplanationScreen};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::prose::messages::Scroll;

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
    )
    .button(Slot::Middle, "Close"),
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

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::Explanation(ExplanationScreen {
            title: "About your answer",
            paragraphs: &self.paragraphs,
            scroll: &self.scroll,
        })
    }
}
