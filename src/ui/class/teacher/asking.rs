//! The teacher's layer while the class is being asked a question, and while its chart is on show.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::confirming::{Confirmation, Reply};
use super::join_screen::JoinScreen;
use super::room::Room;
use super::summary::Summary;
use crate::class::{AskedQuestion, Event, ShownQuestion};
use crate::diagnosis::WrongRule;
use crate::ui::canvas::Canvas;
use crate::ui::class::question_page::{describe_chart, draw_open};
use crate::ui::description::Description;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::draw_chart;
use crate::ui::state::{Shared, Stride};
use crate::ui::visualizer::lesson_title_bar;
use crate::ui::widgets::title_bar::draw_title_bar;

/// A clicker's second press within this time is taken for a slip of the thumb.
const DOUBLE_PRESS: Duration = Duration::from_secs(1);

/// On a screen with fewer rows than this, a question has no title bar.
const ROWS_FOR_HEADER: u16 = 26;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Click,
    Reveal,
    AskAgain,
    ShowSpread,
    HideSpread,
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
            Self::ShowSpread => "show-spread",
            Self::HideSpread => "hide-spread",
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
        &[Char('c')],
        Command::ShowSpread,
        "count",
        "how the answers have fallen, on this screen only",
    ),
    bind(
        &[Char('c')],
        Command::HideSpread,
        "hide the count",
        "hide how the answers have fallen",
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
    room: Arc<Room>,
    /// The question that was last seen open, and since when it has been open in that round.
    opened: Option<(ShownQuestion, Instant)>,
    shows_spread: bool,
    /// The way out that the teacher is being asked to confirm, with the popup that asks.
    leaving: Option<(Exit, Confirmation)>,
}

impl Asking {
    pub fn new(room: Arc<Room>) -> Self {
        Self {
            room,
            opened: None,
            shows_spread: false,
            leaving: None,
        }
    }

    pub fn question(&self) -> Option<ShownQuestion> {
        self.room.class.state().questions().shown()
    }

    /// Each round starts with its spread hidden, and with a second in which a click is a slip.
    pub fn note_opening(&mut self, now: Instant) {
        let Some(question) = self.question() else {
            self.opened = None;
            return;
        };
        let opened = self.opened.as_ref();
        if !opened.is_some_and(|(before, _)| before.is_same_round_as(&question)) {
            self.opened = Some((question, now));
            self.shows_spread = false;
        }
    }

    fn has_just_opened(&self, shared: &Shared) -> bool {
        match (&self.opened, shared.input_time) {
            (Some((_, opened)), Some(now)) => now < *opened + DOUBLE_PRESS,
            _ => false,
        }
    }

    /// How many answers there are, from either round, and with those that are still being read.
    fn answer_count(&self) -> usize {
        self.room.class.wait_for_answers();
        let class = self.room.class.state();
        let open = class.questions().open();
        open.map_or(0, |open| open.answers.len())
    }

    fn leave(&self, question: &ShownQuestion, exit: Exit, shared: &mut Shared) {
        self.room.class.wait_for_answers();
        self.room.class.send(Event::LeaveQuestion);
        if !question.is_of_slide {
            return;
        }
        let slideshow = &mut shared.slideshow;
        if exit == Exit::Back {
            return slideshow.go_back(Stride::Step);
        }
        slideshow.dismiss_question();
        if slideshow.is_at_end() {
            slideshow.go_on(Stride::Step);
        }
    }

    /// A clicker that goes back through a chart opens its question only in passing, and so is not
    /// asked.
    fn leave_or_confirm(&mut self, question: &ShownQuestion, exit: Exit, shared: &mut Shared) {
        let count = self.answer_count();
        if count == 0 || (exit == Exit::Back && question.was_revealed) {
            return self.leave(question, exit, shared);
        }
        let confirmation = match exit {
            Exit::Onwards => Confirmation::of_closing(count),
            Exit::Back => Confirmation::of_going_back(count),
        };
        self.leaving = Some((exit, confirmation));
    }

    fn play_mistake(&self, question: &ShownQuestion, shared: &mut Shared) {
        self.room.class.send(Event::LeaveQuestion);
        if question.is_of_slide {
            shared.slideshow.dismiss_question();
        }
        if let Some(rule) = commonest_mistake(question) {
            shared.slideshow.visualizer.play_mistake(rule);
        }
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, mut area: Rect) {
        let Some(question) = self.question() else {
            return;
        };
        if area.height >= ROWS_FOR_HEADER && shared.slideshow.player().lesson().title.is_some() {
            area = draw_title_bar(&lesson_title_bar(&shared.slideshow, None), canvas, area);
        }
        if let Some(chart) = &question.chart {
            return draw_chart(&describe_chart(&question.quiz, chart, None), canvas, area);
        }
        let class = self.room.class.state();
        let turnout = class.turnout();
        let mut spread = None;
        if self.shows_spread {
            spread = class.questions().open().map(AskedQuestion::spread);
        }
        drop(class);
        draw_open(&question, turnout, spread.as_deref(), canvas, area);
        if let Some((_, confirmation)) = &self.leaving {
            confirmation.draw(canvas, area);
        }
    }
}

/// The rule behind the most answers. It is `None` until the question is revealed, and if nobody
/// made a known mistake.
fn commonest_mistake(question: &ShownQuestion) -> Option<WrongRule> {
    let groups = question.chart.as_ref()?.iter();
    let made = groups.filter(|group| group.count > 0 && !group.cause.rules().is_empty());
    Some(made.max_by_key(|group| group.count)?.cause.rules()[0])
}

impl Layer for Asking {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        if let Some((_, confirmation)) = &self.leaving {
            return confirmation.keymap().map(Command::Confirm);
        }
        let Some(question) = self.question() else {
            return Keymap::new(&[]);
        };
        let keys = match question.chart {
            Some(_) => REVEALED,
            None => OPEN,
        };
        Keymap::new(keys).without(|command| match command {
            Command::PlayMistake => commonest_mistake(&question).is_none(),
            Command::AskAgain => question.is_second_round,
            Command::ShowSpread => self.shows_spread,
            Command::HideSpread => !self.shows_spread,
            _ => false,
        })
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let Some(question) = self.question() else {
            return Vec::new();
        };
        let class = &self.room.class;
        match command {
            Command::Click if self.has_just_opened(shared) => {
                let words = "It has only just opened. Wait a second, and press again to reveal it.";
                return vec![Effect::tell(words)];
            }
            Command::Click | Command::Reveal => {
                class.wait_for_answers();
                class.send(Event::Reveal);
            }
            Command::AskAgain if self.answer_count() == 0 => {
                return vec![Effect::tell("Nobody has answered yet.")];
            }
            Command::AskAgain => class.send(Event::AskAgain),
            Command::ShowSpread => self.shows_spread = true,
            Command::HideSpread => self.shows_spread = false,
            Command::Leave(exit) => self.leave_or_confirm(&question, exit, shared),
            Command::Close => self.leave(&question, Exit::Onwards, shared),
            Command::Confirm(reply) => {
                if let (Some((exit, _)), Reply::Yes) = (self.leaving.take(), reply) {
                    self.leave(&question, exit, shared);
                }
            }
            Command::Reopen => class.send(Event::Reopen),
            Command::PlayMistake => self.play_mistake(&question, shared),
            Command::Invite => return vec![JoinScreen::open(&self.room)],
            Command::Summary => return vec![Effect::open(Summary::new(class))],
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        let is_open = self.room.class.state().questions().open().is_some();
        if self.leaving.take().is_some() || !is_open || !matches!(input, Input::Key(_)) {
            return Vec::new();
        }
        let key = key_for(OPEN, Command::Click);
        let notice = format!("The question is still open. {key} reveals it.");
        vec![Effect::tell(notice)]
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        Description::terminal_only(|canvas, area| self.draw(shared, canvas, area))
    }
}
