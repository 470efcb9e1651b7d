//! The screens of a class: the teacher's, which presents, and each student's, which follows it.

mod invitation;
mod poll_pane;
mod roll;
mod student;
mod teacher;

use std::sync::Arc;

pub(crate) use invitation::Invitation;
pub(crate) use roll::Roll;
pub(crate) use student::{Following, Student};
pub(crate) use teacher::{ClosedPoll, Teacher};

use super::Key::*;
use super::Visualizer;
use super::keymap::{Binding, ClassCommand, Command, bind};
use super::motion::Ride;
use crate::practice::{Poll, PollKind};

const fn class(keys: &'static [super::Key], command: ClassCommand, hint: &'static str, help: &'static str) -> Binding {
    bind(keys, Command::Class(command), hint, help)
}

const TEACHER: &[Binding] = &[
    bind(&[Right, Char(' '), PageDown], Command::Next, "step", "next step"),
    class(&[Char('j')], ClassCommand::Invite, "join", "show how to join"),
    class(&[Char('a')], ClassCommand::Ask(PollKind::NextStep), "ask next", "poll: what happens next?"),
    class(&[Char('r')], ClassCommand::Ask(PollKind::Result), "ask result", "poll: what is the result?"),
    class(&[Char('c')], ClassCommand::CallBack, "call back", "call everyone back"),
];

const POLLING: &[Binding] = &[
    bind(&[Enter], Command::Accept, "reveal", "close and reveal"),
    bind(&[Esc], Command::Cancel, "close", "close without revealing"),
    class(&[Char('j')], ClassCommand::Invite, "join", "show how to join"),
];

const RETURNING: &[Binding] =
    &[bind(&[Right, Char(' '), PageDown, Enter, Esc, Char('j')], Command::Cancel, "go on", "back to the expression")];

const EXPLORING: &[Binding] = &[class(&[Char('f')], ClassCommand::Follow, "follow", "follow the teacher")];

/// A binding for each option of a poll. They are letters because the options themselves are often numbers.
const VOTING: &[Binding] = &[
    class(&[Char('A'), Char('a')], ClassCommand::Vote(0), "vote", "vote for A"),
    class(&[Char('B'), Char('b')], ClassCommand::Vote(1), "vote", "vote for B"),
    class(&[Char('C'), Char('c')], ClassCommand::Vote(2), "vote", "vote for C"),
    class(&[Char('D'), Char('d')], ClassCommand::Vote(3), "vote", "vote for D"),
    class(&[Char('E'), Char('e')], ClassCommand::Vote(4), "vote", "vote for E"),
];

/// For a student whom a poll caught typing, so that the rest of their word neither votes nor quits.
const INTERRUPTED: &[Binding] = &[
    bind(&[Enter, Esc], Command::Accept, "join the poll", "join the poll"),
    bind(&[Ctrl('c')], Command::Quit, "quit", "quit"),
];

fn letter(option: usize) -> super::Key {
    VOTING[option].keys[0]
}

/// What the teacher shows the class.
#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    visualizer: Visualizer,
    ride: Option<Ride>,
    poll: Option<ShownPoll>,
    /// How often everyone has been called back.
    calls: u64,
}

#[derive(Clone, Debug)]
struct ShownPoll {
    number: u64,
    poll: Arc<Poll>,
    /// The votes for each option, once they are revealed.
    tally: Option<Vec<usize>>,
}

impl Presentation {
    pub fn new(visualizer: Visualizer) -> Self {
        Self { visualizer, ride: None, poll: None, calls: 0 }
    }
}
