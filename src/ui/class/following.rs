//! A student's layers: following the teacher, exploring alone, and answering the class's question.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::Presentation;
use super::attendance::Seat;
use super::presentation::ClassQuestion;
use crate::practice::{Form, Quiz};
use crate::ui::Key::*;
use crate::ui::keymap::{ALWAYS, Binding, Common, Keymap, WHILE_TYPING, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::Shared;
use crate::ui::stepping_keys::VISUALIZER;
use crate::ui::visualizer::{Browsing, draw_visualizer};
use crate::ui::{Canvas, Input, Motion, VisualizerCommand};

/// The bottom of a student's stack.
pub(super) struct Following(pub Arc<Presentation>);

impl Layer for Following {
    type Command = VisualizerCommand;

    fn keymap(&self, _: &Shared) -> Keymap<VisualizerCommand> {
        Keymap::new(VISUALIZER)
    }

    /// Any of the visualizer's keys takes the student off with a copy of their own.
    fn handle(&mut self, command: VisualizerCommand, shared: &mut Shared) -> Vec<Effect> {
        *shared.leave_expression() = self.0.visualizer.clone();
        [Effect::open(Exploring)].into_iter().chain(Browsing.handle(command, shared)).collect()
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        draw_visualizer(&self.0.visualizer, None, canvas, area, self.0.ride.filter(|_| shared.motion == Motion::On));
    }
}

pub(super) struct Exploring;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ExploringCommand {
    Follow,
    Browse(VisualizerCommand),
}

pub(super) const EXPLORING: &[Binding<ExploringCommand>] =
    &[bind(&[Char('f')], ExploringCommand::Follow, "follow", "follow the teacher")];

impl Layer for Exploring {
    type Command = ExploringCommand;

    fn keymap(&self, shared: &Shared) -> Keymap<ExploringCommand> {
        Browsing.keymap(shared).map(ExploringCommand::Browse).after(EXPLORING)
    }

    fn handle(&mut self, command: ExploringCommand, shared: &mut Shared) -> Vec<Effect> {
        match command {
            ExploringCommand::Follow => vec![Effect::Leave],
            ExploringCommand::Browse(command) => Browsing.handle(command, shared),
        }
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        Browsing.type_in(input, shared)
    }

    fn follow_up(&mut self, shared: &mut Shared) -> Option<Effect> {
        Browsing.follow_up(shared)
    }

    fn abandon(&mut self, shared: &mut Shared) -> Vec<Effect> {
        shared.visualizer.pause();
        Vec::new()
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        Browsing.draw(shared, canvas, area);
    }
}

pub(super) struct Answering {
    pub question: ClassQuestion,
    pub attempt: Attempt,
    seat: Arc<Seat>,
}

impl Answering {
    pub fn new(question: &ClassQuestion, seat: Arc<Seat>) -> Self {
        let mut attempt = Attempt::new(question.quiz.clone(), Policy::Examining);
        if let Some(sent) = seat.response() {
            attempt.restore(sent);
        }
        Self { question: question.clone(), attempt, seat }
    }

    /// Takes notice of the same question, which may have been revealed since.
    pub fn update(&mut self, question: &ClassQuestion) {
        self.question = question.clone();
        if let (Some(_), Some(sent)) = (&question.results, self.seat.response()) {
            self.attempt.reveal(sent);
        }
    }
}

impl Layer for Answering {
    type Command = AnswerCommand;

    fn keymap(&self, _: &Shared) -> Keymap<AnswerCommand> {
        match (&self.question.results, &self.question.quiz.form) {
            (None, _) => self.attempt.keymap(),
            // The reveal may catch a student in the middle of a `q`.
            (Some(_), Form::Type(_)) => Keymap::new(&[]).with_common(WHILE_TYPING),
            (Some(_), _) => Keymap::new(&[]).with_common(ALWAYS),
        }
    }

    fn handle(&mut self, command: AnswerCommand, _: &mut Shared) -> Vec<Effect> {
        if let Some(verdict) = self.attempt.handle(command).verdict {
            self.seat.respond(self.question.number, verdict);
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if self.question.results.is_none() { self.attempt.type_in(input) } else { Vec::new() }
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(&self.question.quiz)
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        match (&self.question.results, self.question.quiz.poll(), self.attempt.verdict()) {
            (Some(_), Some(poll), Some(own)) => _ = self.question.draw(poll.place_of(own), 0, canvas, area),
            (Some(_), _, None) => _ = self.question.draw(None, 0, canvas, area),
            _ => self.attempt.draw(canvas, area, None),
        }
    }
}

/// Over a question that has caught a student typing, so that the rest of their word neither votes nor quits.
pub(super) struct Interrupted;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct JoinIn;

pub(super) const INTERRUPTED: &[Binding<JoinIn>] = &[bind(&[Enter, Esc], JoinIn, "join in", "go to the question")];

impl Layer for Interrupted {
    type Command = JoinIn;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<JoinIn> {
        const QUITTING: &[Binding<Common>] = &[bind(&[Ctrl('c')], Common::Quit, "quit", "quit")];
        Keymap::new(INTERRUPTED).with_common(QUITTING)
    }

    fn handle(&mut self, _: JoinIn, _: &mut Shared) -> Vec<Effect> {
        vec![Effect::Close]
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, _: Rect) {
        canvas.cursor = None;
    }
}
