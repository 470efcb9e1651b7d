//! What goes into a class's state machine, and what comes out.

use std::sync::Arc;

use super::asked::NewQuestion;
use super::bookmark::Bookmark;
use super::entry::Entry;
use super::ids::{LinkId, QuestionNumber, SeatId, Token};
use super::saving::SaveReport;
use crate::question::Judgement;

#[derive(Debug)]
pub(crate) enum Event {
    /// A link wants a seat, with this name. A page has a token too.
    Join(LinkId, String, Option<Token>),
    /// Which of the seats that were offered is the student's own. With none, they are new.
    ChooseSeat(LinkId, Option<SeatId>),
    /// The link has answered a probe.
    Alive(LinkId),
    Leave(LinkId),
    SetFollowing(LinkId, bool),
    Answer(LinkId, QuestionNumber, Arc<Judgement>),

    /// The teacher asks a question at this time, in seconds since 1970. A slide's question that was
    /// asked before comes back with its answers.
    Ask(Box<NewQuestion>, u64),
    /// Keeps the answers as a first round. Each stands until its student gives another.
    AskAgain,
    Reveal,
    Reopen,
    /// Goes on from the question, whether it is open or revealed.
    LeaveQuestion,
    Move(Box<Bookmark>),
    CallBack,
    /// Goes on with the class that was cut short.
    Resume,
    /// The server is stopping, though the teacher has not ended the class.
    Interrupt,
    End,

    Saved(SaveReport),
    /// Someone found no room on a server that holds this many.
    TurnAway(usize),
}

impl Event {
    pub(super) fn is_from_a_student(&self) -> bool {
        matches!(
            self,
            Self::Join(..)
                | Self::ChooseSeat(..)
                | Self::Alive(_)
                | Self::Leave(_)
                | Self::SetFollowing(..)
                | Self::Answer(..)
                | Self::TurnAway(_)
        )
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum JournalTask {
    /// Add this to the journal, and later send [`Event::Saved`].
    Write(Entry),
    /// From now on, write to the journal of the class that was cut short.
    Resume,
    /// The class that was cut short will not be resumed.
    ForgetEarlier,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Effect {
    Journal(JournalTask),
    /// Ask whether this link is alive. Send [`Event::Alive`] if it is, and end it if not.
    Probe(LinkId),
    /// This link's screen has changed.
    Wake(LinkId),
    /// The teacher's screen has changed, and not by their own doing.
    WakeTeacher,
}
