//! The keys that a class adds.

use crate::practice::PollKind;
use crate::ui::Key::{self, *};
use crate::ui::keymap::{Binding, ClassCommand, Command, bind};

const fn class(keys: &'static [Key], command: ClassCommand, hint: &'static str, help: &'static str) -> Binding {
    bind(keys, Command::Class(command), hint, help)
}

pub(super) const TEACHER: &[Binding] = &[
    bind(&[Right, Char(' '), PageDown], Command::Next, "step", "next step"),
    class(&[Char('j')], ClassCommand::Invite, "join", "show how to join"),
    class(&[Char('a')], ClassCommand::Ask(PollKind::NextStep), "ask next", "poll: what happens next?"),
    class(&[Char('r')], ClassCommand::Ask(PollKind::Result), "ask result", "poll: what is the result?"),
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

/// A binding for each option of a poll. They are letters because the options themselves are often numbers.
pub(super) const VOTING: &[Binding] = &[
    class(&[Char('A'), Char('a')], ClassCommand::Vote(0), "vote", "vote for A"),
    class(&[Char('B'), Char('b')], ClassCommand::Vote(1), "vote", "vote for B"),
    class(&[Char('C'), Char('c')], ClassCommand::Vote(2), "vote", "vote for C"),
    class(&[Char('D'), Char('d')], ClassCommand::Vote(3), "vote", "vote for D"),
    class(&[Char('E'), Char('e')], ClassCommand::Vote(4), "vote", "vote for E"),
];

/// For a student whom a poll caught typing, so that the rest of their word neither votes nor quits.
pub(super) const INTERRUPTED: &[Binding] = &[
    bind(&[Enter, Esc], Command::Accept, "join the poll", "join the poll"),
    bind(&[Ctrl('c')], Command::Quit, "quit", "quit"),
];

pub(super) fn letter(option: usize) -> Key {
    VOTING[option].keys[0]
}
