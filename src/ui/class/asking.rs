//! The teacher's layer while the class is being asked a question, and while its chart is on show.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::Room;
use super::confirming::{Confirmation, Reply};
use super::invitation::JoinScreen;
use super::presentation::ClassQuestion;
use super::summary::Summary;
use crate::practice::AskedQuestion;
use crate::question::Quiz;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::{Shared, Stride};
use crate::ui::{Canvas, Input, Request};

/// A clicker's second press within this time is taken for a slip of the thumb.
const DOUBLE_PRESS: Duration = Duration::from_secs(1);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Click,
    Reveal,
    AskAgain,
    /// Closes with no chart, after asking if there are answers.
    Leave(Exit),
    /// Goes on from the chart.
    Close,
    Confirm(Reply),
    Reopen,
    Invite,
    PlayMistake,
    Summary,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Click => "click",
            Self::Reveal => "reveal",
            Self::AskAgain => "ask-again",
            Self::Leave(Exit::Onwards) => "leave",
            Self::Leave(Exit::Back) => "go-back",
            Self::Close => "close",
            Self::Confirm(command) => command.name(),
            Self::Reopen => "reopen",
            Self::Invite => "invite",
            Self::PlayMistake => "play-mistake",
            Self::Summary => "summary",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Onwards,
    Back,
}

const OPEN: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown, Down],
        Command::Click,
        "reveal",
        "close and reveal",
    ),
    bind(
        &[Enter],
        Command::Reveal,
        "",
        "reveal, even in the first second",
    ),
    bind(
        &[Char('v')],
        Command::AskAgain,
        "discuss, and ask again",
        "keep these answers hidden, and ask again",
    ),
    bind(
        &[Esc],
        Command::Leave(Exit::Onwards),
        "close",
        "close without revealing",
    ),
    bind(
        &[Left, PageUp, Up],
        Command::Leave(Exit::Back),
        "",
        "close it, and go back",
    ),
    bind(&[Char('j')], Command::Invite, "join", "show how to join"),
];

const REVEALED: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown, Down, Enter, Esc],
        Command::Close,
        "go on",
        "go on",
    ),
    bind(
        &[Left, PageUp, Up],
        Command::Reopen,
        "open it again",
        "open it again, with its answers",
    ),
    bind(
        &[Char('w')],
        Command::PlayMistake,
        "play the mistake",
        "play the commonest mistake",
    ),
    bind(
        &[Char('S')],
        Command::Summary,
        "summary",
        "how the class has done",
    ),
    bind(&[Char('j')], Command::Invite, "", "show how to join"),
];

pub(super) struct Asking {
    pub question: ClassQuestion,
    /// Its answers, as they stood when it last opened or closed.
    asked: Arc<AskedQuestion>,
    /// If a slide asks it, which one.
    slide: Option<String>,
    /// When it last opened, if it is open.
    opened: Option<Instant>,
    was_revealed: bool,
    /// The way out that the teacher is being asked to confirm, with the popup that asks.
    leaving: Option<(Exit, Confirmation)>,
    room: Room,
}

impl Asking {
    pub fn new(asked: AskedQuestion, slide: Option<String>, room: Room, shared: &Shared) -> Self {
        let note = shared.slideshow.note().filter(|_| slide.is_some());
        let question = ClassQuestion {
            note,
            ..ClassQuestion::new(&asked)
        };
        Self {
            question,
            asked: Arc::new(asked),
            slide,
            opened: None,
            was_revealed: false,
            leaving: None,
            room,
        }
    }

    fn open(&mut self, shared: &Shared) {
        self.room
            .attendance
            .open_question(AskedQuestion::clone(&self.asked));
        self.question.results = None;
        self.question.openings += 1;
        self.opened = shared.input_time;
    }

    /// Takes no more answers, if it still did.
    fn close(&mut self) -> Vec<Effect> {
        self.opened = None;
        let Some(asked) = self.room.attendance.close_question() else {
            return Vec::new();
        };
        self.asked = asked.clone();
        vec![Effect::Host(Request::SaveQuestion(asked))]
    }

    fn reveal(&mut self) -> Vec<Effect> {
        let effects = self.close();
        self.was_revealed = true;
        self.question.results = Some(self.asked.chart().into());
        effects
    }

    /// A slide's question is kept, so that it has its answers if the teacher comes back to it.
    fn leave(&mut self, exit: Exit, shared: &mut Shared) -> Vec<Effect> {
        let (mut effects, slideshow) = (self.close(), &mut shared.slideshow);
        match exit {
            _ if self.slide.is_none() => {}
            Exit::Back => slideshow.go_back(Stride::Step),
            Exit::Onwards => {
                slideshow.dismiss_question();
                if slideshow.is_at_end() {
                    slideshow.go_on(Stride::Step);
                }
            }
        }
        let has_chart = self.was_revealed && !self.asked.answers.is_empty();
        self.question.results = has_chart.then(|| self.asked.chart().into());
        effects.push(Effect::Leave);
        effects
    }
}

impl Layer for Asking {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        if let Some((_, confirmation)) = &self.leaving {
            return confirmation.keymap().map(Command::Confirm);
        }
        let keymap = Keymap::new(if self.question.results.is_some() {
            REVEALED
        } else {
            OPEN
        });
        keymap.without(|command| match command {
            Command::PlayMistake => self.question.commonest_mistake().is_none(),
            Command::AskAgain => self.question.is_second_round,
            _ => false,
        })
    }

    fn follow_up(&mut self, shared: &mut Shared) -> Option<Effect> {
        if self.opened.is_none() && self.question.results.is_none() {
            self.open(shared);
        }
        None
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let attendance = self.room.attendance.clone();
        let is_fresh = self
            .opened
            .zip(shared.input_time)
            .is_some_and(|(opened, now)| now < opened + DOUBLE_PRESS);
        match command {
            Command::Click if is_fresh => {
                vec![Effect::tell(
                    "It has only just opened. Wait a second, and press again to reveal it.",
                )]
            }
            Command::Click | Command::Reveal => self.reveal(),
            Command::AskAgain => {
                let Some(asked) = attendance.ask_again() else {
                    return vec![Effect::tell("Nobody has answered yet.")];
                };
                (self.question.is_second_round, self.opened) = (true, shared.input_time);
                vec![Effect::Host(Request::SaveFirstRound(asked))]
            }
            // A clicker that goes back through a chart opens its question only in passing.
            Command::Leave(Exit::Back) if self.was_revealed => self.leave(Exit::Back, shared),
            Command::Leave(exit) => {
                attendance.wait_for_answers();
                match attendance.answer_count() {
                    0 => self.leave(exit, shared),
                    count => {
                        let confirmation = Confirmation::of_closing(count, exit == Exit::Back);
                        self.leaving = Some((exit, confirmation));
                        Vec::new()
                    }
                }
            }
            Command::Close => self.leave(Exit::Onwards, shared),
            Command::Confirm(reply) => match (self.leaving.take(), reply) {
                (Some((exit, _)), Reply::Yes) => self.leave(exit, shared),
                _ => Vec::new(),
            },
            Command::Reopen => {
                self.open(shared);
                Vec::new()
            }
            Command::Invite => vec![JoinScreen::open(&self.room)],
            Command::Summary => vec![Effect::open(Summary::new(&self.room))],
            Command::PlayMistake => {
                if self.slide.is_some() {
                    shared.slideshow.dismiss_question();
                }
                if let Some(rule) = self.question.commonest_mistake() {
                    shared.slideshow.visualizer.play_mistake(rule);
                }
                vec![Effect::Leave]
            }
        }
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if self.leaving.take().is_some() {
            return Vec::new();
        }
        let notice = format!(
            "The question is still open. {} reveals it.",
            key_for(OPEN, Command::Click)
        );
        Vec::from_iter(
            (matches!(input, Input::Key(_)) && self.question.results.is_none())
                .then(|| Effect::tell(notice)),
        )
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(&self.question.quiz)
    }

    fn name(&self) -> Option<String> {
        self.slide.clone()
    }

    fn abandon(&mut self, _: &mut Shared) -> Vec<Effect> {
        if self.opened.is_some() {
            self.close()
        } else {
            Vec::new()
        }
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        match self.question.results {
            Some(_) => self.question.draw_chart(None, canvas, area),
            None => self
                .question
                .draw_open(self.room.attendance.turnout(), canvas, area),
        }
        if let Some((_, confirmation)) = &self.leaving {
            confirmation.draw(canvas, area);
        }
    }
}
