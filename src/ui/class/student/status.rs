//! The line over a student's screen, which says how they stand in the class.

use super::interrupted::Interrupted;
use super::watching::{Command, EXPLORING, FROM_ANYWHERE};
use crate::class::Score;
use crate::explain::{Prose, code, for_keys};
use crate::ui::app::motion_notice;
use crate::ui::form::keys::letter;
use crate::ui::keys::keymap::key_for;
use crate::ui::motion::Motion;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Status {
    pub state: State,
    pub(super) advice: Advice,
    /// The name of their seat, if that is not the one that they gave.
    pub(super) other_name: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum State {
    Joining,
    Poll,
    Question,
    OnTheirOwn,
    Following,
}

/// An answer that has been given.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Given {
    /// A vote, by the place of its option.
    Vote(usize),
    Typed(String),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Advice {
    None,
    Interrupted(Interrupted),
    HowToExplore(Motion),
    HowToFollow {
        has_layers_open: bool,
    },
    NothingIsSent,
    Score(Score),
    HowToVote,
    NamesAreHidden,
    Sending,
    /// This answer counts. If it was typed, the student has since changed the line.
    Counts(Given),
    /// This answer is from the first round.
    Stands(Given),
    Revealed {
        given: Given,
        is_right: bool,
    },
    Closed,
    TooLate(Given),
    Unsent,
    TurnedBack,
}

impl State {
    pub fn name(self) -> &'static str {
        match self {
            Self::Joining => "Joining",
            Self::Poll => "Poll",
            Self::Question => "Question",
            Self::OnTheirOwn => "On your own",
            Self::Following => "Following",
        }
    }
}

impl Given {
    fn name(&self) -> String {
        match self {
            Self::Vote(place) => format!("Your {}", letter(*place)),
            Self::Typed(_) => "Your answer".to_owned(),
        }
    }
}

impl Status {
    pub fn words(&self) -> Prose {
        let advice = self.advice.words();
        Prose::from(match &self.other_name {
            Some(name) => format!("You are {}. {advice}", code(name)),
            None => advice,
        })
    }
}

impl Advice {
    fn words(&self) -> String {
        match self {
            Self::None => String::new(),
            Self::Interrupted(interrupted) => interrupted.advice(),
            Self::HowToExplore(Motion::On) => "Step or edit to explore.".to_owned(),
            Self::HowToExplore(Motion::Off) => motion_notice(Motion::Off),
            Self::HowToFollow { has_layers_open } => {
                let keys = if *has_layers_open {
                    FROM_ANYWHERE
                } else {
                    EXPLORING
                };
                for_keys(&format!(
                    "{} follows the teacher again.",
                    key_for(keys, Command::Follow)
                ))
            }
            Self::NothingIsSent => "No question is open, so nothing is sent.".to_owned(),
            Self::Score(score) => super::farewell::score_in_words(*score),
            Self::HowToVote => for_keys("Press the letter of your answer."),
            Self::NamesAreHidden => "No names are shown to the room.".to_owned(),
            Self::Sending => "Sending your answer.".to_owned(),
            Self::Counts(Given::Vote(place)) => {
                format!(
                    "You chose {}. It is in, and you can still change it.",
                    letter(*place)
                )
            }
            Self::Counts(Given::Typed(text)) => {
                format!("{} counts until you send another answer.", code(text))
            }
            Self::Stands(given) => {
                format!(
                    "Discuss it, then answer again. {} stands until you do.",
                    given.name()
                )
            }
            Self::Revealed { given, is_right } => match given {
                Given::Vote(_) if *is_right => "You were right.".to_owned(),
                Given::Vote(place) => format!("You chose {}, which was not right.", letter(*place)),
                Given::Typed(text) => format!("You answered {}.", code(text)),
            },
            Self::Closed => "The question has closed.".to_owned(),
            Self::TooLate(given) => format!("{} came too late, and is not counted.", given.name()),
            Self::Unsent => "This was not sent, so it is not counted.".to_owned(),
            Self::TurnedBack => "Your answer could not be read, so it is not counted.".to_owned(),
        }
    }
}
