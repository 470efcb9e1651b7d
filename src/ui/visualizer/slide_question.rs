//! A slide's question, put to one student.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::screen::draw_top;
use crate::machine::Stepper;
use crate::practice::Quiz;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::{Shared, Visualizer};
use crate::ui::{Canvas, Input};

#[derive(Clone, Copy, Debug)]
pub(super) enum Command {
    Answer(AnswerCommand),
    Skip,
    Back,
    Next,
    NextSlide,
    WhatIf,
}

/// With nothing typed. Whichever keys a clicker sends, they get past the question.
const SKIPPING: &[Binding<Command>] = &[
    bind(&[Right, Char(' '), PageDown, Down, Esc], Command::Skip, "skip", "skip the question"),
    bind(&[Left, PageUp, Up], Command::Back, "back", "go back"),
];

/// Once something is typed, the arrows are the line's.
const SKIPPING_TYPED: &[Binding<Command>] = &[bind(&[Esc, PageDown], Command::Skip, "skip", "skip the question")];

const ANSWERED: &[Binding<Command>] = &[
    bind(&[Right, Char(' '), PageDown, Down, Enter, Esc], Command::Next, "watch it", "go on with the steps"),
    bind(&[Char(']')], Command::NextSlide, "next slide", "go to the next slide"),
    bind(&[Left, PageUp, Up], Command::Back, "", "go back"),
];

const MISTAKEN: &[Binding<Command>] = &[bind(&[Char('w')], Command::WhatIf, "see the mistake", "watch that mistake")];

pub(super) struct SlideQuestion(Attempt);

impl SlideQuestion {
    /// The question that the next step would answer, if there is one.
    pub fn due(visualizer: &Visualizer) -> Option<Self> {
        // The options keep their order each time that the slide is seen.
        let quiz = visualizer.due_quiz((visualizer.slide_index() + visualizer.step()) as u64)?;
        Some(Self(Attempt::new(Arc::new(quiz), Policy::LESSON)))
    }
}

impl Layer for SlideQuestion {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let answering = self.0.keymap().map(Command::Answer);
        match self.0.verdict() {
            Some(verdict) if verdict.wrong_rule().is_some() => Keymap::new(ANSWERED).then(MISTAKEN),
            Some(_) => Keymap::new(ANSWERED),
            None if self.0.typed().is_empty() => answering.then(SKIPPING),
            None => answering.then(SKIPPING_TYPED),
        }
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let visualizer = &mut shared.visualizer;
        // A question that was skipped is asked again, if the student comes back to it.
        if matches!(command, Command::Next | Command::NextSlide | Command::WhatIf) {
            visualizer.dismiss_question();
        }
        match command {
            Command::Answer(command) => return Vec::from_iter(self.0.handle(command).ride),
            Command::Back => {}
            Command::Skip | Command::Next => {
                let from = visualizer.step();
                visualizer.go_on(Stepper::forward);
                return [Effect::Close]
                    .into_iter()
                    .chain(visualizer.ride_from(from).map(|to| Effect::Ride { from, to }))
                    .collect();
            }
            Command::NextSlide => _ = visualizer.next_slide(),
            Command::WhatIf => {
                if let Some(rule) = self.0.verdict().and_then(|verdict| verdict.wrong_rule()) {
                    visualizer.play_mistake(rule);
                }
            }
        }
        vec![Effect::Close]
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        self.0.type_in(input)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.0.quiz())
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        let (_, body) = draw_top(&shared.visualizer, canvas, area);
        self.0.draw(canvas, body, shared.ride());
    }
}
