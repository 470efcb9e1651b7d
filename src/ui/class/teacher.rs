//! The teacher's screen: the visualizer as usual, with the way to join and the keys that ask the class.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::Rect;

use super::asking::Asking;
use super::confirming::EndingClass;
use super::invitation::{JoinScreen, draw_turned_away};
use super::report::summary_lines;
use super::summary::Summary;
use super::{Attendance, Invitation, Presentation, Room};
use crate::course::LessonPart;
use crate::explain::Prose;
use crate::practice::{Answers, AskedQuestion};
use crate::question::Quiz;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::visualizer::{Browsing, draw_visualizer};
use crate::ui::{App, Canvas, Input, Request, VisualizerCommand};

pub(crate) struct TeacherScreen {
    app: App,
    room: Room,
}

impl TeacherScreen {
    pub fn new(
        shared: Shared,
        invitation: Invitation,
        attendance: Attendance,
        now: Instant,
    ) -> Self {
        let (room, question_number) = (Room::new(invitation, attendance), shared.learner.seed);
        let mut app = App::on(
            Presenting {
                room: room.clone(),
                question_number,
                calls: 0,
            },
            shared,
        );
        app.carry_out(vec![JoinScreen::open(&room)], now);
        Self { app, room }
    }

    /// Says, for the summary, where the results go.
    pub fn set_saving(&mut self, sentence: String) {
        self.room.set_saving(sentence);
    }

    /// How the class did, as text. It is empty if nothing was answered.
    pub fn summary(&self) -> Vec<String> {
        summary_lines(
            &self.room.attendance.record(),
            &self.room.attendance.names_of_all_who_came(),
        )
    }

    pub fn presentation(&self) -> Presentation {
        Presentation {
            slideshow: self.app.slideshow().clone(),
            ride: self
                .app
                .shared
                .ride()
                .filter(|_| self.app.top_is::<Presenting>()),
            question: self
                .app
                .find::<Asking>()
                .map(|asking| asking.question.clone()),
            calls: self
                .app
                .find::<Presenting>()
                .map_or(0, |presenting| presenting.calls),
        }
    }

    pub fn tell(&mut self, notice: Prose) {
        self.app.tell(Some(notice));
    }

    /// While anyone is in the class, the teacher is asked before it ends.
    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        let here = self.room.attendance.head_count();
        let mut requests = self.app.handle(input, now);
        if here > 0 && requests.iter().any(|it| matches!(it, Request::Quit)) {
            requests.retain(|it| !matches!(it, Request::Quit));
            self.app
                .carry_out(vec![Effect::open(EndingClass::new(here))], now);
        }
        requests
    }

    /// What is still to be saved when the class ends.
    pub fn finish(&mut self, now: Instant) -> Vec<Request> {
        self.app.finish(now)
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        let mut area = canvas.area();
        if self.app.find::<JoinScreen>().is_none() {
            area = self
                .room
                .invitation
                .draw_line(canvas, area, &self.room.attendance);
        }
        if let Some((count, capacity)) = self.room.attendance.turned_away() {
            area = draw_turned_away(canvas, area, count, capacity);
        }
        self.app.draw_in(canvas, area);
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Command {
    Browse(VisualizerCommand),
    Invite,
    PollOnNextMove,
    PollOnResult,
    AskOpenly,
    CallBack,
    Summary,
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
        Command::Summary,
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

/// The bottom of the teacher's stack.
struct Presenting {
    room: Room,
    /// Numbers the questions, and seeds the order of a poll's options.
    question_number: u64,
    calls: u64,
}

impl Presenting {
    /// `slide` names the slide's question, if it is one.
    fn ask(&mut self, quiz: Quiz, slide: Option<String>, shared: &mut Shared) -> Effect {
        shared.slideshow.leave_cover();
        if slide.is_none()
            && let Some(subject) = quiz.subject()
        {
            shared.slideshow.visualizer.seek(subject.stepper.step());
        }
        self.question_number = self.question_number.wrapping_add(1);
        let (number, quiz) = (self.question_number, Arc::new(quiz));
        let asked = AskedQuestion {
            number,
            quiz,
            first_round: None,
            answers: Answers::new(),
        };
        Effect::resume(Asking::new(asked, slide, self.room.clone(), shared))
    }

    /// `None` if the slide has no question here that a class can be asked.
    fn ask_due_question(&mut self, shared: &mut Shared) -> Option<Effect> {
        let quiz = shared.slideshow.due_quiz(self.question_number)?;
        let name = shared.slideshow.name_of(&quiz);
        Some(self.ask(
            quiz.for_class(self.question_number).ok()?,
            Some(name),
            shared,
        ))
    }
}

impl Layer for Presenting {
    type Command = Command;

    fn keymap(&self, shared: &Shared) -> Keymap<Command> {
        let keymap = Browsing
            .keymap(shared)
            .without_hints()
            .map(Command::Browse)
            .after(TEACHER);
        if shared.slideshow.player().part() == LessonPart::Ending {
            keymap.without_hints().after(LESSON_OVER)
        } else {
            keymap
        }
    }

    fn follow_up(&mut self, shared: &mut Shared) -> Option<Effect> {
        shared
            .slideshow
            .opens_on_its_question()
            .then(|| self.ask_due_question(shared))?
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let (stepper, seed) = (shared.slideshow.visualizer.stepper(), self.question_number);
        let quiz = match command {
            Command::Browse(step @ (VisualizerCommand::Next | VisualizerCommand::NextToken)) => {
                if let Some(asking) = self.ask_due_question(shared) {
                    return vec![asking];
                } else if shared.slideshow.due_question().is_some() {
                    shared.slideshow.dismiss_question();
                }
                return Browsing.handle(step, shared);
            }
            Command::Browse(command) => return Browsing.handle(command, shared),
            Command::Invite => return vec![JoinScreen::open(&self.room)],
            Command::Summary => return vec![Effect::open(Summary::new(&self.room))],
            Command::CallBack => {
                self.calls += 1;
                return vec![Effect::tell("Everyone is following again.")];
            }
            Command::PollOnNextMove => Quiz::poll_on_next_move(stepper, seed),
            Command::PollOnResult => Quiz::poll_on_result(stepper, seed),
            Command::AskOpenly => Quiz::typed_result(stepper),
        };
        vec![quiz.map_or_else(Effect::tell, |quiz| self.ask(quiz, None, shared))]
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        Browsing.type_in(input, shared)
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        shared.scrolled.set(Some(draw_visualizer(
            &shared.slideshow,
            None,
            canvas,
            area,
            shared.ride(),
        )));
    }
}
