//! The revision sheet on screen.

use std::cell::Cell;

use crate::course::{REVISION_TITLE, revision_sheet};
use crate::explain::{Prose, Text};
use crate::ui::address::Address;
use crate::ui::description::{Description, ReadingScreen, Scrolling};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::{OutOfSight, Shared};
use crate::ui::title_bar::TitleBar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Lines(isize),
    Pages(isize),
    Close,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Lines(1..) => "scroll-down",
            Self::Lines(_) => "scroll-up",
            Self::Pages(1..) => "page-down",
            Self::Pages(_) => "page-up",
            Self::Close => "close",
        }
    }
}

const READING: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown],
        Command::Pages(1),
        "next page",
        "next page",
    ),
    bind(&[Left, PageUp], Command::Pages(-1), "back", "previous page"),
    bind(&[Down], Command::Lines(1), "", "scroll down"),
    bind(&[Up], Command::Lines(-1), "", "scroll up"),
    bind(&[Esc, Enter], Command::Close, "course", "the course's map")
        .button(Slot::Middle, "Course"),
];

pub(crate) struct RevisionSheet {
    text: Text,
    out_of_sight: Cell<OutOfSight>,
}

impl RevisionSheet {
    pub fn new() -> Self {
        Self {
            text: revision_sheet(),
            out_of_sight: Cell::default(),
        }
    }
}

impl Layer for RevisionSheet {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(READING)
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        let mut window = self.out_of_sight.get().of_text();
        match command {
            Command::Lines(lines) => window.scroll(lines),
            Command::Pages(pages) => window.scroll(pages * window.page()),
            Command::Close => return vec![Effect::Close],
        };
        self.out_of_sight.set(OutOfSight::OfText(window));
        Vec::new()
    }

    fn address(&self, _: &Shared) -> Option<Address> {
        Some(Address::Revision)
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::Reading(ReadingScreen {
            title_bar: TitleBar::new(REVISION_TITLE, Vec::new()),
            score: None,
            title: Prose::default(),
            text: self.text.clone(),
            next: Vec::new(),
            scrolling: Scrolling {
                top: self.out_of_sight.get().of_text().top,
                out_of_sight: &self.out_of_sight,
            },
        })
    }
}
