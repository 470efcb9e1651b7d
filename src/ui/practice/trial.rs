//! The visualizer's own expression as a problem, which counts for nothing.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::replay;
use crate::practice::{Problem, Quiz};
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::Shared;
use crate::ui::theme::{CHOSEN, STRONG};
use crate::ui::{Canvas, Input};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Command {
    Answer(AnswerCommand),
    Replay,
    Stop,
}

const STOPPING: &[Binding<Command>] = &[bind(&[Esc, Ctrl('n'), PageDown], Command::Stop, "visualizer", "stop trying")];
const FINISHED: &[Binding<Command>] = &[bind(&[Enter, Char(' '), Right, PageDown], Command::Stop, "next", "go on")];
const REVIEW: &[Binding<Command>] = &[bind(&[Char('r')], Command::Replay, "replay", "replay in the visualizer")];

pub(crate) struct Trial(Attempt);

impl Trial {
    pub fn new(problem: &Problem) -> Self {
        Self(Attempt::new(Arc::new(Quiz::of_problem(problem)), Policy::PRACTICE))
    }
}

impl Layer for Trial {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let keymap = self.0.keymap().map(Command::Answer).then(STOPPING);
        let keymap = if self.0.can_be_replayed() { keymap.then(REVIEW) } else { keymap };
        if self.0.is_over() { keymap.after(FINISHED) } else { keymap }
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Answer(command) => Vec::from_iter(self.0.handle(command).ride),
            Command::Replay => vec![replay(&self.0, shared)],
            Command::Stop => vec![Effect::Close],
        }
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        self.0.type_in(input)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.0.quiz())
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        let [header, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        canvas.render(
            Line::from_iter([Span::styled("shunt ", STRONG), Span::styled(" Try it yourself ", CHOSEN)]),
            header,
        );
        self.0.draw(canvas, body, shared.ride());
    }
}
