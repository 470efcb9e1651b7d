//! The keys that a class adds.

use crate::lesson::Ask;
use crate::ui::Key::{self, *};
use crate::ui::keymap::{Binding, ClassCommand, Command, bind};

const fn class(keys: &'static [Key], command: ClassCommand, hint: &'static str, help: &'static str) -> Binding {
    bind(keys, Command::Class(command), hint, help)
}

pub(super) const TEACHER: &[Binding] = &[
    bind(&[Right, Char(' '), PageDown], Command::Next, "step", "next step"),
    class(&[Char('j')], ClassCommand::Invite, "join", "show how to join"),
    class(&[Char('a')], ClassCommand::Ask(Ask::Next), "ask next", "poll: what happens next?"),
    class(&[Char('r')], ClassCommand::Ask(Ask::Result), "ask result", "poll: what is the result?"),
    class(&[Char('c')], ClassCommand::CallBack, "call back", "call everyone back"),
];

pub(super) const POLLING: &[Binding] = &[
    bind(&[Enter], Command::Accept, "reveal", "close and reveal"),
    bind(&[Esc], Command::Cancel, "close", "close without revealing"),
    class(&[Char('j')], ClassCommand::Invite, "join", "show how to join"),
];

pub(super) const RETURNING: &[Binding] =
    &[bind(&[Right, Char(' '), PageDown, Enter, Esc, Char('j')], Command::Cancel, "go on", "back to the expression")];

pub(super) const EXPLORING: &[Binding] = &[class(&[Char('f')], ClassCommand::Follow, "follow", "follow the teacher")];

/// For a student whom a poll caught typing, so that the rest of their word neither votes nor quits.
pub(super) const INTERRUPTED: &[Binding] = &[
    bind(&[Enter, Esc], Command::Accept, "join the poll", "join the poll"),
    bind(&[Ctrl('c')], Command::Quit, "quit", "quit"),
];
