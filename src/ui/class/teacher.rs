//! The teacher's screen: the visualizer as usual, with the way to join and the keys that ask the class.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::{Rect, Size};

use super::asking::Asking;
use super::invitation::{JoinScreen, draw_turned_away};
use super::presentation::ClassQuestion;
use super::{Attendance, Invitation, Presentation};
use crate::explain::Prose;
use crate::explain::text::counted;
use crate::practice::Quiz;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Common, Keymap, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::{Shared, Staged};
use crate::ui::visualizer::{Browsing, draw_visualizer};
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::words::Words;
use crate::ui::{App, Canvas, Input, Request, VisualizerCommand};

pub(crate) struct TeacherScreen {
    app: App,
    invitation: Invitation,
    attendance: Attendance,
}

impl TeacherScreen {
    pub fn new(shared: Shared, invitation: Invitation, attendance: Attendance) -> Self {
        let question_number = shared.learner.seed;
        let presenting =
            Presenting { invitation: invitation.clone(), attendance: attendance.clone(), question_number, calls: 0 };
        let mut app = App::on(presenting, shared);
        app.tell(invitation.is_loopback.then(|| Invitation::HOW_TO_OPEN.into()));
        Self { app, invitation, attendance }
    }

    pub fn presentation(&self) -> Presentation {
        Presentation {
            visualizer: self.app.visualizer().clone(),
            ride: self.app.shared.ride().filter(|_| self.app.top_is::<Presenting>()),
            question: self.app.find::<Asking>().map(|asking| asking.question.clone()),
            calls: self.app.find::<Presenting>().map_or(0, |presenting| presenting.calls),
        }
    }

    pub fn tell(&mut self, notice: Prose) {
        self.app.tell(Some(notice));
    }

    /// While anyone is in the class, the teacher is asked before it ends.
    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        let must_ask = !self.app.top_is::<EndingClass>() && self.attendance.head_count() > 0;
        let mut requests = self.app.handle(input, now);
        if requests.pop_if(|request| must_ask && matches!(request, Request::Quit)).is_some() {
            self.app.carry_out(vec![Effect::open(EndingClass(self.attendance.clone()))], now);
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
            area = self.invitation.draw_line(canvas, area, self.attendance.head_count());
        }
        if let Some((count, capacity)) = self.attendance.turned_away() {
            area = draw_turned_away(canvas, area, count, capacity);
        }
        self.app.draw_in(canvas, area);
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }
}

#[derive(Clone, Copy, Debug)]
enum Command {
    Browse(VisualizerCommand),
    Invite,
    PollOnNextMove,
    PollOnResult,
    AskOpenly,
    CallBack,
}

const TEACHER: &[Binding<Command>] = &[
    bind(&[Right, Char(' '), PageDown], Command::Browse(VisualizerCommand::Next), "step", "next step"),
    bind(&[Char('j')], Command::Invite, "join", "show how to join"),
    bind(&[Char('a')], Command::PollOnNextMove, "ask next", "poll: what happens next?"),
    bind(&[Char('r')], Command::PollOnResult, "ask result", "poll: what is the result?"),
    bind(&[Char('o')], Command::AskOpenly, "open question", "everyone types the result"),
    bind(&[Char('c')], Command::CallBack, "call back", "call everyone back"),
];

/// The bottom of the teacher's stack.
struct Presenting {
    invitation: Invitation,
    attendance: Attendance,
    /// Numbers the questions, and seeds the order of a poll's options.
    question_number: u64,
    calls: u64,
}

impl Presenting {
    fn ask(&mut self, quiz: Quiz, is_the_slide_s: bool, shared: &mut Shared) -> Effect {
        shared.visualizer.leave_cover();
        shared.visualizer.seek(quiz.stepper.step());
        self.question_number = self.question_number.wrapping_add(1);
        self.attendance.open_question(self.question_number);
        let staged = Staged::new(quiz.stepper.clone());
        let question = ClassQuestion { number: self.question_number, quiz: Arc::new(quiz), staged, results: None };
        Effect::open(Asking {
            question,
            is_the_slide_s,
            attendance: self.attendance.clone(),
            invitation: self.invitation.clone(),
        })
    }
}

impl Layer for Presenting {
    type Command = Command;

    fn keymap(&self, shared: &Shared) -> Keymap<Command> {
        Browsing.keymap(shared).map(Command::Browse).after(TEACHER)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let (stepper, seed) = (shared.visualizer.stepper(), self.question_number);
        let quiz = match command {
            Command::Browse(VisualizerCommand::Next | VisualizerCommand::NextToken)
                if let Some(quiz) = shared.visualizer.due_quiz(seed) =>
            {
                shared.visualizer.dismiss_question();
                return vec![self.ask(quiz, true, shared)];
            }
            Command::Browse(command) => return Browsing.handle(command, shared),
            Command::Invite => return vec![JoinScreen::open(&self.invitation, &self.attendance)],
            Command::CallBack => {
                self.calls += 1;
                return vec![Effect::tell("Everyone is following again.")];
            }
            Command::PollOnNextMove => Quiz::poll_on_next_move(stepper, seed),
            Command::PollOnResult => Quiz::poll_on_result(stepper, seed),
            Command::AskOpenly => Quiz::typed_result(stepper),
        };
        vec![quiz.map_or_else(Effect::tell, |quiz| self.ask(quiz, false, shared))]
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        Browsing.type_in(input, shared)
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        draw_visualizer(&shared.visualizer, None, canvas, area, shared.ride());
    }
}

/// Asks whether the teacher really means to end the class. Its command is the answer.
struct EndingClass(Attendance);

const ENDING: &[Binding<bool>] = &[
    bind(&[Char('y'), Char('q'), Ctrl('c')], true, "end the class", "end the class"),
    bind(&[Esc, Char('n')], false, "go on", "go on with the class"),
];

impl Layer for EndingClass {
    type Command = bool;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<bool> {
        Keymap::new(ENDING).with_common(&[])
    }

    fn handle(&mut self, ends: bool, _: &mut Shared) -> Vec<Effect> {
        vec![if ends { Effect::Common(Common::Quit) } else { Effect::Close }]
    }

    fn type_in(&mut self, _: &Input, _: &mut Shared) -> Vec<Effect> {
        vec![Effect::Close]
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let (students, end) = (counted(self.0.head_count(), "student"), key_for(ENDING, true));
        let words = format!("That disconnects {students}. {end} ends it, and any other key goes on.").into();
        let (words, columns) = (Words::new(&words, canvas.theme), Popup::room_in(area).width.min(44));
        let inside = Popup { title: "End the class?", aside: "", inside: Size::new(columns, words.rows(columns)) }
            .draw(canvas, area);
        canvas.render(words, inside);
    }
}
