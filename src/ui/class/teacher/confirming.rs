//! Asks the teacher before something that the class would notice at once.

use ratatui::layout::{Rect, Size};

use crate::explain::Prose;
use crate::explain::text::counted;
use crate::ui::canvas::Canvas;
use crate::ui::description::Description;
use crate::ui::host::Request;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::prose::words::Words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reply {
    Yes,
    No,
}

impl Named for Reply {
    fn name(self) -> &'static str {
        match self {
            Self::Yes => "yes",
            Self::No => "no",
        }
    }
}

const STAYING: Binding<Reply> = bind(&[Char('n')], Reply::No, "stay", "stay here");
const ENDING: &[Binding<Reply>] = &[
    bind(
        &[Char('y'), Char('q'), Ctrl('c')],
        Reply::Yes,
        "end the class",
        "end the class",
    ),
    STAYING,
];
const CLOSING: &[Binding<Reply>] = &[
    bind(&[Char('y')], Reply::Yes, "close it", "close it"),
    STAYING,
];
/// A clicker has no `y`.
const GOING_BACK: &[Binding<Reply>] = &[
    bind(
        &[Left, PageUp, Up, Char('y')],
        Reply::Yes,
        "go back",
        "go back",
    ),
    STAYING,
];

/// A popup that asks for a yes or a no.
pub(super) struct Confirmation {
    title: &'static str,
    words: Prose,
    keys: &'static [Binding<Reply>],
}

impl Confirmation {
    pub fn of_closing(answers: usize) -> Self {
        Self::of_leaving_question(answers, CLOSING)
    }

    pub fn of_going_back(answers: usize) -> Self {
        Self::of_leaving_question(answers, GOING_BACK)
    }

    fn of_leaving_question(answers: usize, keys: &'static [Binding<Reply>]) -> Self {
        let words = format!(
            "It has {}. {} closes it with no chart",
            counted(answers, "answer"),
            key_for(keys, Reply::Yes)
        );
        Self::new("Close the question?", &words, keys)
    }

    fn new(title: &'static str, words: &str, keys: &'static [Binding<Reply>]) -> Self {
        Self {
            title,
            words: format!("{words}, and any other key stays here.").into(),
            keys,
        }
    }

    pub fn keymap(&self) -> Keymap<Reply> {
        Keymap::new(self.keys).with_common(&[])
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let words = Words::new(&self.words, canvas.theme);
        let columns = Popup::room_in(area).width.min(44);
        let popup = Popup {
            title: self.title,
            aside: "",
            inside: Size::new(columns, words.rows(columns)),
        };
        let inside = popup.draw(canvas, area);
        canvas.render(words, inside);
    }
}

/// The layer that asks whether to end a class that has students in it.
pub(super) struct EndingClass(Confirmation);

impl EndingClass {
    pub fn new(students: usize) -> Self {
        let words = format!(
            "That disconnects {}. {} ends it",
            counted(students, "student"),
            key_for(ENDING, Reply::Yes)
        );
        Self(Confirmation::new("End the class?", &words, ENDING))
    }
}

impl Layer for EndingClass {
    type Command = Reply;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<Reply> {
        self.0.keymap()
    }

    fn handle(&mut self, reply: Reply, _: &mut Shared) -> Vec<Effect> {
        match reply {
            Reply::Yes => vec![Effect::Close, Effect::Host(Request::EndClass)],
            Reply::No => vec![Effect::Close],
        }
    }

    fn type_in(&mut self, _: &Input, _: &mut Shared) -> Vec<Effect> {
        vec![Effect::Close]
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::terminal_only(|canvas, area| self.0.draw(canvas, area))
    }
}
