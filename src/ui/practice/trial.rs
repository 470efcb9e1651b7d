//! The visualizer's own expression as a problem, which counts for nothing.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};

use crate::practice::{Form, Problem, Quiz};
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::Shared;
use crate::ui::stepping_keys::VISUALIZER;
use crate::ui::widgets::title_bar::draw_title_bar;
use crate::ui::{Canvas, Input, VisualizerCommand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Answer(AnswerCommand),
    Stop,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Answer(command) => command.name(),
            Self::Stop => "stop",
        }
    }
}

const STOPPING: &[Binding<Command>] = &[bind(
    &[Esc, Ctrl('n'), PageDown],
    Command::Stop,
    "visualizer",
    "stop trying",
)];
const FINISHED: &[Binding<Command>] = &[bind(
    &[Enter, Char(' '), Right, PageDown],
    Command::Stop,
    "next",
    "go on",
)];

pub(crate) struct Trial(Attempt);

impl Trial {
    pub fn new(problem: &Problem) -> Self {
        let quiz = Quiz::of_problem(problem);
        let policy = if let Form::Type(_) = quiz.form {
            Policy::Checking
        } else {
            Policy::Learning
        };
        Self(Attempt::new(Arc::new(quiz), policy))
    }
}

impl Layer for Trial {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        self.0
            .keymap()
            .map(Command::Answer)
            .then(STOPPING)
            .after(if self.0.is_over() { FINISHED } else { &[] })
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Answer(command) => self.0.handle(command).effects,
            Command::Stop if self.0.is_over() => vec![Effect::Close],
            Command::Stop => vec![
                Effect::Leave,
                Effect::tell(format!(
                    "Your work is kept. {} goes back to it.",
                    key_for(VISUALIZER, VisualizerCommand::TryIt)
                )),
            ],
        }
    }

    fn name(&self) -> Option<String> {
        let quiz = self.0.quiz();
        Some(format!(
            "try {} {} {}",
            quiz.words,
            quiz.question.expression.source(),
            quiz.answer()
        ))
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        self.0.type_in(input)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.0.quiz())
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        draw_title_bar(canvas, header, "Try it yourself", &[]);
        self.0.draw(canvas, body, shared.ride());
    }
}
