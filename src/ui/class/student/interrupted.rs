//! Stands where a question has come or gone while a student was typing, so that the rest of their
//! word neither votes nor quits.

use crate::ui::description::Description;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Common, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;

pub(super) const CLOSED_WHILE_TYPING: &str =
    "The last question closed before you sent what you typed.";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Interrupted {
    InAnAnswer,
    InOwnWork,
}

impl Interrupted {
    pub fn is_ended_by(input: &Input) -> bool {
        let keymap = Keymap::new(KEYS).with_common(&[]);
        keymap.command_for(input).is_some()
    }

    /// What the top line says.
    pub fn advice(self) -> String {
        let key = key_for(KEYS, JoinIn);
        match self {
            Self::InAnAnswer => format!("{CLOSED_WHILE_TYPING} {key} goes on."),
            Self::InOwnWork => format!("Your work is kept. {key} joins in."),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct JoinIn;

impl Named for JoinIn {
    fn name(self) -> &'static str {
        "join-in"
    }
}

const KEYS: &[Binding<JoinIn>] = &[bind(&[Enter, Esc], JoinIn, "go on", "go on")];

impl Layer for Interrupted {
    type Command = JoinIn;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<JoinIn> {
        const QUITTING: &[Binding<Common>] = &[bind(&[Ctrl('c')], Common::Quit, "quit", "quit")];
        Keymap::new(KEYS).with_common(QUITTING)
    }

    fn handle(&mut self, _: JoinIn, _: &mut Shared) -> Vec<Effect> {
        vec![Effect::Close]
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::terminal_only(|canvas, _| canvas.cursor = None)
    }
}
