//! A round of problems, each answered, explained and recorded.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::summary::{ProblemResult, draw_summary};
use crate::practice::{Coach, Plan, Quiz, introduction};
use crate::progress::Mastery;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::Shared;
use crate::ui::stepping_keys::VISUALIZER;
use crate::ui::theme::FAINT;
use crate::ui::widgets::messages::Scroll;
use crate::ui::widgets::title_bar::{draw_title_bar, mark_signs};
use crate::ui::{Canvas, Input, VisualizerCommand};

const ROUND_LENGTH: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Answer(AnswerCommand),
    Skip,
    Next,
    Scroll(isize),
    Map,
    Leave,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Answer(command) => command.name(),
            Self::Skip => "skip",
            Self::Next => "next",
            Self::Scroll(1..) => "scroll-down",
            Self::Scroll(_) => "scroll-up",
            Self::Map => "map",
            Self::Leave => "leave",
        }
    }
}

const SKIPPING: &[Binding<Command>] = &[bind(
    &[Ctrl('n'), PageDown],
    Command::Skip,
    "skip",
    "skip this problem",
)];
const GOING_ON: &[Binding<Command>] = &[bind(
    &[Enter, Char(' '), Right, PageDown],
    Command::Next,
    "next",
    "go on",
)];
const SCROLLING: &[Binding<Command>] = &[
    bind(&[Down], Command::Scroll(1), "", "scroll down"),
    bind(&[Up], Command::Scroll(-1), "", "scroll up"),
];
const LEAVING: &[Binding<Command>] = &[
    bind(&[Esc], Command::Leave, "leave", "leave the round for now"),
    bind(
        &[Ctrl('p')],
        Command::Map,
        "progress",
        "your progress, on the map",
    ),
];

enum RoundPhase {
    Problem(Box<Attempt>),
    Summary(Scroll),
}

pub(crate) struct Round {
    coach: Coach,
    /// Whether it is one round on what a lesson has just taught, and not round after round.
    follows_lesson: bool,
    done: Vec<ProblemResult>,
    page: RoundPhase,
}

impl Round {
    pub fn usual(shared: &Shared) -> Self {
        Self::new(usual_plan(shared), shared.learner.seed, false, shared)
    }

    pub fn after_lesson(shared: &mut Shared) -> Self {
        Self::new(
            Plan::after(shared.slideshow.player().lesson()),
            shared.learner.next_seed(),
            true,
            shared,
        )
    }

    fn new(plan: Plan, seed: u64, follows_lesson: bool, shared: &Shared) -> Self {
        let mut coach = Coach::new(plan, seed, Mastery::default());
        Self {
            page: next_problem(&mut coach, shared),
            coach,
            follows_lesson,
            done: Vec::new(),
        }
    }

    /// Saves what the present problem has earned.
    fn record(&mut self, shared: &mut Shared) -> Option<Effect> {
        let RoundPhase::Problem(attempt) = &self.page else {
            return None;
        };
        let record = attempt.record()?;
        self.coach.note(&record);
        shared.save(crate::progress::Line::Record(record));
        None
    }

    fn go_on(&mut self, shared: &Shared) -> Vec<Effect> {
        match &self.page {
            RoundPhase::Problem(attempt) => self.done.push(ProblemResult {
                mark: attempt.mark(),
                tested: attempt.quiz().topic.skill,
                mistakes: attempt.mistakes(),
            }),
            RoundPhase::Summary(_) if self.follows_lesson => return vec![Effect::Close],
            RoundPhase::Summary(_) => self.done.clear(),
        }
        if !self.follows_lesson {
            // The student may have done a lesson meanwhile.
            self.coach.follow(usual_plan(shared));
        }
        let is_over = self.done.len() == ROUND_LENGTH;
        self.page = if is_over {
            RoundPhase::Summary(Scroll::default())
        } else {
            next_problem(&mut self.coach, shared)
        };
        Vec::new()
    }

    fn draw_header(&self, canvas: &mut Canvas, area: Rect) {
        let present = if let RoundPhase::Problem(attempt) = &self.page {
            Some(attempt)
        } else {
            None
        };
        let mut marks: Vec<_> = self
            .done
            .iter()
            .map(|done| done.mark)
            .chain(present.map(|attempt| attempt.mark().filter(|_| attempt.is_over())))
            .collect();
        marks.resize(ROUND_LENGTH, None);
        let topic = present
            .map(|attempt| attempt.quiz().topic)
            .map(|topic| format!("{}, level {}", topic.drill, topic.level));
        draw_title_bar(
            canvas,
            area,
            "Practice",
            &[
                Line::styled(topic.unwrap_or_default(), FAINT),
                mark_signs(&marks, Some(self.done.len())),
            ],
        );
    }
}

fn usual_plan(shared: &Shared) -> Plan {
    let learner = &shared.learner;
    if learner.repeatable {
        learner.plan.clone()
    } else {
        learner
            .plan
            .clone()
            .keeping_to(&learner.progress.course, &learner.progress.mastery)
    }
}

fn next_problem(coach: &mut Coach, shared: &Shared) -> RoundPhase {
    let mastery = &shared.learner.progress.mastery;
    if !shared.learner.repeatable {
        coach.go_by(mastery.clone());
    }
    let problem = coach.next_problem(shared.time());
    let drill = problem.exercise.drill();
    let attempt = Attempt::new(Arc::new(Quiz::of_problem(&problem)), Policy::Learning);
    RoundPhase::Problem(Box::new(
        attempt.introduced_by((!mastery.has_met(drill)).then(|| introduction(drill))),
    ))
}

impl Layer for Round {
    type Command = Command;
    const SHOWS_PROGRESS: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        match &self.page {
            RoundPhase::Problem(attempt) if attempt.is_over() => {
                attempt.keymap().map(Command::Answer).after(GOING_ON)
            }
            RoundPhase::Problem(attempt) => attempt.keymap().map(Command::Answer).then(SKIPPING),
            RoundPhase::Summary(_) => Keymap::new(GOING_ON).then(SCROLLING),
        }
        .then(LEAVING)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match (command, &mut self.page) {
            (Command::Answer(command), RoundPhase::Problem(attempt)) => {
                let reply = attempt.handle(command);
                reply
                    .effects
                    .into_iter()
                    .chain(reply.verdict.and_then(|_| self.record(shared)))
                    .collect()
            }
            (Command::Skip, RoundPhase::Problem(attempt)) => {
                attempt.skip();
                Vec::from_iter(self.record(shared))
            }
            (Command::Scroll(lines), RoundPhase::Summary(scroll)) => {
                scroll.by(lines);
                Vec::new()
            }
            (Command::Next, _) => self.go_on(shared),
            (Command::Map, _) => vec![Effect::Leave, Effect::Map],
            (Command::Leave, _) => vec![
                Effect::Leave,
                Effect::tell(format!(
                    "{} returns to your round.",
                    key_for(VISUALIZER, VisualizerCommand::Practice)
                )),
            ],
            (Command::Answer(_) | Command::Skip | Command::Scroll(_), _) => Vec::new(),
        }
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if let RoundPhase::Problem(attempt) = &mut self.page {
            attempt.type_in(input)
        } else {
            Vec::new()
        }
    }

    fn quiz(&self) -> Option<&Quiz> {
        if let RoundPhase::Problem(attempt) = &self.page {
            Some(attempt.quiz())
        } else {
            None
        }
    }

    fn name(&self) -> Option<String> {
        Some("practice".to_owned())
    }

    /// A wrong first try counts, even if no second one follows.
    fn abandon(&mut self, shared: &mut Shared) -> Vec<Effect> {
        let is_unsaved = matches!(&self.page, RoundPhase::Problem(attempt) if !attempt.is_over());
        Vec::from_iter(is_unsaved.then(|| self.record(shared)).flatten())
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        self.draw_header(canvas, header);
        match &self.page {
            RoundPhase::Problem(attempt) => attempt.draw(canvas, body, shared.ride()),
            RoundPhase::Summary(scroll) => {
                let next = if self.follows_lesson {
                    "goes back to the course"
                } else {
                    "starts another round"
                };
                draw_summary(
                    &self.done,
                    format!("{} {next}.", key_for(GOING_ON, Command::Next)),
                    scroll,
                    shared,
                    canvas,
                    body,
                );
            }
        }
    }
}
