//! The teacher's layer between questions: the visualizer as usual, with the keys that ask the
//! class.

use std::sync::Arc;

use super::join_screen::JoinScreen;
use super::recipes::make_question;
use super::room::Room;
use super::summary::Summary;
use crate::class::{Bookmark, Event, QuestionKind};
use crate::course::LessonPart;
use crate::ui::description::{Description, Scrolling};
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind};
use crate::ui::keys::stepping_keys::{Command as VisualizerCommand, ON_A_SLIDE};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::{Shared, Slideshow};
use crate::ui::visualizer::{Browsing, Viewer, describe_slideshow, scroll_text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Browse(VisualizerCommand),
    Invite,
    PollOnNextMove,
    PollOnResult,
    AskOpenly,
    CallBack,
    Summary,
    /// From the lesson's last page.
    Onwards,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Browse(command) => command.name(),
            Self::Invite => "invite",
            Self::PollOnNextMove => "poll-on-next-move",
            Self::PollOnResult => "poll-on-result",
            Self::AskOpenly => "ask-openly",
            Self::CallBack => "call-back",
            Self::Summary => "summary",
            Self::Onwards => "onwards",
        }
    }
}

const TEACHER: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown],
        Command::Browse(VisualizerCommand::Next),
        "step",
        "next step",
    ),
    bind(&[Char('j')], Command::Invite, "join", "show how to join"),
    bind(
        &[Char('a')],
        Command::PollOnNextMove,
        "ask next",
        "poll: what happens next?",
    ),
    bind(
        &[Char('r')],
        Command::PollOnResult,
        "ask result",
        "poll: what is the result?",
    ),
    bind(
        &[Char('o')],
        Command::AskOpenly,
        "open question",
        "everyone types the result",
    ),
    bind(
        &[Char('c')],
        Command::CallBack,
        "call back",
        "call everyone back",
    ),
    bind(
        &[Char('S')],
        Command::Summary,
        "summary",
        "how the class has done",
    ),
];

const LESSON_OVER: &[Binding<Command>] = &[
    bind(
        &[Right, Char(' '), PageDown, Down, Enter],
        Command::Onwards,
        "summary",
        "how the class has done",
    ),
    bind(
        &[Left, PageUp],
        Command::Browse(VisualizerCommand::Back),
        "back",
        "back to the last slide",
    ),
    bind(
        &[Char('L')],
        Command::Browse(VisualizerCommand::Lessons),
        "another lesson",
        "the course's map",
    ),
];

pub(super) struct Presenting {
    room: Arc<Room>,
    /// The place that the class was last told of.
    place: Bookmark,
}

impl Presenting {
    pub fn new(room: Arc<Room>, slideshow: &Slideshow) -> Self {
        Self {
            room,
            place: slideshow.bookmark(),
        }
    }

    /// Tells the class where the teacher is, so that it can be resumed there.
    pub fn note_place(&mut self, slideshow: &Slideshow) {
        let place = slideshow.bookmark();
        if place != self.place {
            self.place = place.clone();
            self.room.class.send(Event::Move(Box::new(place)));
        }
    }

    /// Puts a question to the class. It fails with the reason, as a sentence.
    fn ask(&mut self, kind: QuestionKind, shared: &mut Shared) -> Result<(), &'static str> {
        let question = make_question(&shared.slideshow, kind, shared.learner.next_seed())?;
        let slideshow = &mut shared.slideshow;
        slideshow.leave_cover();
        slideshow.visualizer.pause();
        if kind != QuestionKind::OfTheSlide
            && let Some(subject) = question.quiz.subject()
        {
            slideshow.visualizer.seek(subject.stepper.step());
        }
        self.note_place(slideshow);
        let event = Event::Ask(Box::new(question), shared.time());
        self.room.class.send(event);
        Ok(())
    }

    /// A question that a class cannot be asked is stepped over.
    fn step(&mut self, step: VisualizerCommand, shared: &mut Shared) -> Vec<Effect> {
        if scroll_text(step, shared) {
            return Vec::new();
        }
        if shared.slideshow.due_question().is_some() {
            if self.ask(QuestionKind::OfTheSlide, shared).is_ok() {
                return Vec::new();
            }
            shared.slideshow.dismiss_question();
        }
        Browsing.handle(step, shared)
    }
}

impl Layer for Presenting {
    type Command = Command;

    fn keymap(&self, shared: &Shared) -> Keymap<Command> {
        let mut keymap = Browsing
            .keymap(shared)
            .without_hints()
            .map(Command::Browse)
            .overridden_by(TEACHER);
        if shared.slideshow.player().has_no_stage() {
            let turning: Vec<_> = ON_A_SLIDE
                .iter()
                .map(|it| it.map(Command::Browse))
                .collect();
            keymap = keymap.overridden_by(&turning).without(|command| {
                matches!(
                    command,
                    Command::PollOnNextMove | Command::PollOnResult | Command::AskOpenly
                )
            });
        }
        if shared.slideshow.player().part() == LessonPart::Ending {
            keymap.without_hints().overridden_by(LESSON_OVER)
        } else {
            keymap
        }
    }

    fn follow_up(&mut self, shared: &mut Shared) -> Option<Effect> {
        if shared.slideshow.opens_on_its_question() {
            // If it cannot be asked, the slide shows without it.
            let _ = self.ask(QuestionKind::OfTheSlide, shared);
        }
        None
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let kind = match command {
            Command::Browse(step @ (VisualizerCommand::Next | VisualizerCommand::NextToken)) => {
                return self.step(step, shared);
            }
            Command::Browse(command) => return Browsing.handle(command, shared),
            Command::Invite => return vec![JoinScreen::open(&self.room)],
            // A clicker's key shows the rest of a long last page first.
            Command::Onwards if scroll_text(VisualizerCommand::Next, shared) => return Vec::new(),
            Command::Onwards | Command::Summary => {
                return vec![Effect::open(Summary::new(&self.room.class))];
            }
            Command::CallBack => {
                self.room.class.send(Event::CallBack);
                return vec![Effect::tell("Everyone is following again.")];
            }
            Command::PollOnNextMove => QuestionKind::PollOnNextMove,
            Command::PollOnResult => QuestionKind::PollOnResult,
            Command::AskOpenly => QuestionKind::TypedResult,
        };
        match self.ask(kind, shared) {
            Ok(()) => Vec::new(),
            Err(reason) => vec![Effect::tell(reason)],
        }
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        Browsing.type_in(input, shared)
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        describe_slideshow(
            &shared.slideshow,
            Viewer::Teacher,
            shared.ride(),
            Scrolling::of(shared),
        )
    }
}
