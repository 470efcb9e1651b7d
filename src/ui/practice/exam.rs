//! The mock exam, while it is being sat.

use std::sync::Arc;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::exam_results::Results;
use crate::explain::text::counted;
use crate::explain::{Prose, code};
use crate::practice::{EXAM_LENGTH, Quiz, exam};
use crate::progress::Place;
use crate::question::Mark;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind, key_for};
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy};
use crate::ui::state::Shared;
use crate::ui::stepping_keys::VISUALIZER;
use crate::ui::theme::{CHOSEN, FAINT, STRONG};
use crate::ui::widgets::scores::{draw_score, score_rows};
use crate::ui::widgets::title_bar::draw_title_bar;
use crate::ui::{Canvas, Input, VisualizerCommand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Command {
    Answer(AnswerCommand),
    Next,
    Back,
    HandIn,
    Leave,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Answer(command) => command.name(),
            Self::Next => "next",
            Self::Back => "back",
            Self::HandIn => "hand-in",
            Self::Leave => "leave",
        }
    }
}

const TURNING: &[Binding<Command>] = &[
    bind(
        &[PageDown, Ctrl('n')],
        Command::Next,
        "next",
        "next question",
    ),
    bind(&[PageUp], Command::Back, "previous", "previous question"),
    bind(&[Esc], Command::Leave, "leave", "leave the exam for now"),
];
const LAST_PAGE: &[Binding<Command>] = &[bind(
    &[Enter],
    Command::HandIn,
    "hand in",
    "hand in, and have it marked",
)];

/// Both the exam and its results are kept under this name, so that whichever was left comes back.
pub(super) const NAME: &str = "exam";

pub(crate) struct Exam {
    /// Each with the lesson that teaches its kind.
    questions: Vec<(Attempt, &'static str)>,
    /// One past the last question is the page for handing in.
    place: usize,
}

impl Exam {
    pub fn new(shared: &Shared) -> Self {
        let questions = exam(shared.learner.seed)
            .into_iter()
            .map(|(quiz, lesson)| (Attempt::new(Arc::new(quiz), Policy::Examining), lesson));
        Self {
            questions: questions.collect(),
            place: 0,
        }
    }

    fn attempt(&self) -> Option<&Attempt> {
        self.questions.get(self.place).map(|(attempt, _)| attempt)
    }

    /// What is typed counts, even if Enter was not pressed.
    fn send_draft(&mut self) {
        if let Some((attempt, _)) = self
            .questions
            .get_mut(self.place)
            .filter(|(attempt, _)| !attempt.typed().is_empty())
        {
            attempt.handle(AnswerCommand::Accept);
        }
    }

    fn hand_in(&mut self, shared: &mut Shared) -> Vec<Effect> {
        let mut questions = std::mem::take(&mut self.questions);
        for (attempt, _) in &mut questions {
            match attempt.sent().cloned() {
                Some(verdict) => attempt.reveal(verdict),
                None => attempt.skip(),
            }
        }
        for record in questions.iter().filter_map(|(attempt, _)| attempt.record()) {
            shared.save(crate::progress::Line::Record(record));
        }
        let score = questions
            .iter()
            .filter(|(attempt, _)| attempt.mark() == Some(Mark::Right))
            .count();
        shared.save(crate::progress::Line::Place(Place::of_exam(score)));
        shared.learner.next_seed();
        vec![Effect::Close, Effect::open(Results::new(questions))]
    }

    fn draw_last_page(&self, canvas: &mut Canvas, area: Rect) {
        let left: Vec<_> = (1..)
            .zip(&self.questions)
            .filter(|(_, (attempt, _))| attempt.sent().is_none())
            .map(|(number, _)| number.to_string())
            .collect();
        let answered = EXAM_LENGTH - left.len();
        let mut words = vec![code(format!(
            "You have answered {}.",
            counted(answered, "question")
        ))];
        words.extend((!left.is_empty()).then(|| format!("Not answered: {}.", left.join(", "))));
        words.push(format!(
            "{} hands it in. {} goes back.",
            key_for(LAST_PAGE, Command::HandIn),
            key_for(TURNING, Command::Back)
        ));
        let words: Vec<_> = words.into_iter().map(Prose::from).collect();
        let area = area.centered_vertically(Constraint::Length(score_rows(area.height).max(8)));
        draw_score(canvas, area, &answered.to_string(), &words);
    }
}

impl Layer for Exam {
    type Command = Command;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        match self.attempt() {
            Some(attempt) => attempt.keymap().map(Command::Answer).then(TURNING),
            None => Keymap::new(LAST_PAGE).then(&TURNING[1..]),
        }
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        match command {
            Command::Answer(command) => {
                let reply = self.questions[self.place].0.handle(command);
                self.place += usize::from(reply.verdict.is_some());
                return reply.effects;
            }
            Command::Next | Command::Back => {
                self.send_draft();
                self.place = if command == Command::Next {
                    self.place + 1
                } else {
                    self.place.saturating_sub(1)
                };
            }
            Command::HandIn => return self.hand_in(shared),
            Command::Leave => {
                return vec![
                    Effect::Leave,
                    Effect::tell(format!(
                        "{} returns to the exam.",
                        key_for(VISUALIZER, VisualizerCommand::Exam)
                    )),
                ];
            }
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        self.questions
            .get_mut(self.place)
            .map(|(attempt, _)| attempt.type_in(input))
            .unwrap_or_default()
    }

    fn quiz(&self) -> Option<&Quiz> {
        self.attempt().map(Attempt::quiz)
    }

    fn name(&self) -> Option<String> {
        Some(NAME.to_owned())
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let [header, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let sign = |(place, (attempt, _)): (usize, &(Attempt, _))| {
            let (symbol, style) = if attempt.sent().is_some() {
                ("●", STRONG)
            } else {
                ("○", FAINT)
            };
            [
                Span::raw(" "),
                Span::styled(symbol, if place == self.place { CHOSEN } else { style }),
            ]
        };
        let number = self
            .attempt()
            .map(|_| format!("{} of {EXAM_LENGTH}", self.place + 1))
            .unwrap_or_default();
        draw_title_bar(
            canvas,
            header,
            "Mock exam",
            &[
                self.questions.iter().enumerate().flat_map(sign).collect(),
                Line::raw(number),
            ],
        );
        match self.attempt() {
            Some(attempt) => attempt.draw(canvas, body, None),
            None => self.draw_last_page(canvas, body),
        }
    }
}
