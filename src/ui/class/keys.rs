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
    class(&[Char('o')], ClassCommand::AskOpenly, "open question", "everyone types the result"),
    class(&[Char('c')], ClassCommand::CallBack, "call back", "call everyone back"),
];

pub(super) const POLLING: &[Binding] = &[
    bind(&[Enter], Command::Accept, "reveal", "close and reveal"),
    bind(&[Esc], Command::Cancel, "close", "close without revealing"),
    class(&[Char('j')], ClassCommand::Invite, "join", "show how to join"),
];

/// A question that a slide has asked must not hold up a clicker.
pub(super) const SLIDE_ASKING: &[Binding] =
    &[bind(&[Right, Char(' '), PageDown, Down], Command::Accept, "", "close and reveal")];

pub(super) const REVEALED: &[Binding] =
    &[bind(&[Char('w')], Command::WhatIf, "play the mistake", "play the commonest mistake")];

pub(super) const ADDRESSES: &[Binding] =
    &[class(&[Tab], ClassCommand::NextAddress, "another address", "show another of this machine's addresses")];

pub(super) const ENDING: &[Binding] = &[
    bind(&[Char('y'), Char('q'), Ctrl('c')], Command::Quit, "end the class", "end the class"),
    bind(&[Esc, Char('n')], Command::Cancel, "go on", "go on with the class"),
];

pub(super) const SENDING: &[Binding] = &[bind(&[Enter], Command::Accept, "send", "send your answer")];

pub(super) const RETURNING: &[Binding] = &[bind(
    &[Right, Char(' '), PageDown, Down, Enter, Esc, Char('j')],
    Command::Cancel,
    "go on",
    "back to the expression",
)];

pub(super) const EXPLORING: &[Binding] = &[class(&[Char('f')], ClassCommand::Follow, "follow", "follow the teacher")];

/// For a student whom a poll caught typing, so that the rest of their word neither votes nor quits.
pub(super) const INTERRUPTED: &[Binding] = &[
    bind(&[Enter, Esc], Command::Accept, "join in", "go to the question"),
    bind(&[Ctrl('c')], Command::Quit, "quit", "quit"),
];
