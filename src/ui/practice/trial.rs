//! The visualizer's own expression as a problem, which counts for nothing.

use crate::practice::Problem;
use crate::question::{Attempt, Quiz};
use crate::ui::description::{Description, QuestionScreen};
use crate::ui::form::AnswerCommand;
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::keys::stepping_keys::{Command as VisualizerCommand, VISUALIZER};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AttemptPane, Reply};
use crate::ui::state::Shared;
use crate::ui::title_bar::TitleBar;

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
)
.button(Slot::Left, "Stop")];
const FINISHED: &[Binding<Command>] = &[bind(
    &[Enter, Char(' '), Right, PageDown],
    Command::Stop,
    "next",
    "go on",
)
.button(Slot::Middle, "Go on")];

pub(crate) struct Trial {
    attempt: Attempt,
    pane: AttemptPane,
}

impl Trial {
    pub fn open(problem: &Problem, shared: &mut Shared) -> Self {
        let attempt = shared.learner.trials.open(problem);
        Self {
            pane: AttemptPane::new(&attempt, None),
            attempt,
        }
    }

    fn pass_on(&mut self, reply: Reply) -> Vec<Effect> {
        if let Some(event) = reply.event {
            self.attempt.handle(event);
        }
        let mut effects = Vec::new();
        effects.extend(reply.effect);
        effects.extend(self.pane.follow(&self.attempt));
        effects
    }
}

impl Layer for Trial {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        let keymap = self
            .pane
            .keymap(&self.attempt)
            .map(Command::Answer)
            .with(STOPPING);
        if self.attempt.is_over() {
            keymap.overridden_by(FINISHED)
        } else {
            keymap
        }
    }

    fn handle(&mut self, command: Command, _: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Answer(command) => {
                let reply = self.pane.handle(&self.attempt, command);
                self.pass_on(reply)
            }
            Command::Stop if self.attempt.is_over() => vec![Effect::Close],
            Command::Stop => {
                let try_it = key_for(VISUALIZER, VisualizerCommand::TryIt);
                vec![
                    Effect::Leave,
                    Effect::tell(format!("Your work is kept. {try_it} goes back to it.")),
                ]
            }
        }
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        let reply = self.pane.type_in(&self.attempt, input);
        self.pass_on(reply)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(self.attempt.quiz())
    }

    fn abandon(&mut self, shared: &mut Shared) -> Vec<Effect> {
        shared.learner.trials.put_aside(self.attempt.clone());
        Vec::new()
    }

    fn describe<'a>(&'a self, shared: &'a Shared) -> Description<'a> {
        Description::Question(QuestionScreen {
            title_bar: Some(TitleBar::new("Try it yourself", Vec::new())),
            ..self.pane.describe(&self.attempt, shared.ride())
        })
    }
}
