//! A student's layer while the class is being asked a question.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::presentation::ClassQuestion;
use super::seat::Seat;
use crate::explain::code;
use crate::practice::{Judgement, Quiz};
use crate::ui::keymap::Keymap;
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{AnswerCommand, Attempt, Policy, READING, letter};
use crate::ui::state::Shared;
use crate::ui::{Canvas, Input, Key};

/// What has become of the student's answer.
#[derive(Clone)]
enum Outcome {
    NotGiven,
    Counted(Arc<Judgement>),
    /// It is from the first round, and counts unless they give another.
    Standing(Arc<Judgement>),
    /// It was typed, but not sent by the time of the reveal.
    Unsent(Arc<Judgement>),
    TooLate(Arc<Judgement>),
}

pub(super) struct Answering {
    pub question: ClassQuestion,
    pub attempt: Attempt,
    outcome: Outcome,
    seat: Arc<Seat>,
}

impl Answering {
    pub fn new(question: &ClassQuestion, seat: Arc<Seat>) -> Self {
        let attempt = Attempt::new(question.quiz.clone(), Policy::Examining);
        let mut answering = Self {
            question: question.clone(),
            attempt,
            outcome: Outcome::NotGiven,
            seat,
        };
        answering.catch_up();
        answering
    }

    /// Takes notice of the same question, which may since have been revealed, opened again, or asked again.
    pub fn update(&mut self, question: &ClassQuestion) {
        let stage = |question: &ClassQuestion| {
            (
                question.results.is_some(),
                question.is_second_round,
                question.openings,
            )
        };
        if stage(&std::mem::replace(&mut self.question, question.clone())) != stage(question) {
            self.catch_up();
        }
    }

    fn catch_up(&mut self) {
        let is_open = self.question.results.is_none();
        let draft = || self.question.quiz.judge_text(self.attempt.typed()).ok();
        self.outcome = match (self.seat.answer_to(self.question.number), &self.outcome) {
            (Some(answer), _) if is_open && !self.seat.has_answered_in_this_round() => {
                Outcome::Standing(answer)
            }
            (Some(answer), _) => Outcome::Counted(answer),
            (None, _) if is_open => Outcome::NotGiven,
            (None, late @ Outcome::TooLate(_)) => late.clone(),
            (None, _) => draft().map_or(Outcome::NotGiven, Outcome::Unsent),
        };
        // Someone who is changing their answer as the second round starts keeps what they have typed.
        if !(is_open && self.attempt.has_draft()) {
            self.show_outcome();
        }
    }

    fn show_outcome(&mut self) {
        match (self.outcome.clone(), self.question.results.is_some()) {
            (Outcome::Counted(answer) | Outcome::Standing(answer), false) => {
                self.attempt.restore(answer)
            }
            (Outcome::NotGiven, _) | (_, false) => self.attempt.reopen(),
            (
                Outcome::Counted(answer)
                | Outcome::Standing(answer)
                | Outcome::Unsent(answer)
                | Outcome::TooLate(answer),
                true,
            ) => {
                self.attempt.restore(answer.clone());
                self.attempt.reveal(answer);
            }
        }
    }

    fn is_counted(&self) -> bool {
        matches!(self.outcome, Outcome::Counted(_) | Outcome::Standing(_))
    }

    /// Whether they are in the middle of typing an answer that has not been counted.
    pub fn is_typing(&self) -> bool {
        !self.attempt.is_over() && self.attempt.has_draft() && !self.attempt.typed().is_empty()
    }

    /// What the top line says.
    pub fn advice(&self) -> String {
        let (poll, is_open) = (self.question.quiz.poll(), self.question.results.is_none());
        let vote =
            |answer: &Arc<Judgement>| poll.and_then(|poll| poll.place_of(answer)).map(letter);
        let named = |answer: &Arc<Judgement>| {
            vote(answer).map_or("Your answer".to_owned(), |vote| format!("Your {vote}"))
        };
        match &self.outcome {
            Outcome::NotGiven if !is_open => "The question has closed.".to_owned(),
            Outcome::NotGiven if poll.is_some() => "Press the letter of your answer.".to_owned(),
            Outcome::Unsent(_) => "This was not sent, so it is not counted.".to_owned(),
            Outcome::TooLate(answer) => {
                format!("{} came too late, and is not counted.", named(answer))
            }
            Outcome::Standing(answer) => format!(
                "Discuss it, then answer again. {} stands until you do.",
                named(answer)
            ),
            Outcome::Counted(answer) if let Some(vote) = vote(answer) => {
                match (is_open, answer.is_right()) {
                    (true, _) => {
                        format!("You chose {vote}. It is in, and you can still change it.")
                    }
                    (false, true) => "You were right.".to_owned(),
                    (false, false) => format!("You chose {vote}, which was not right."),
                }
            }
            Outcome::Counted(answer) if !is_open => {
                format!("You answered {}.", code(&answer.answer))
            }
            Outcome::Counted(answer) if self.attempt.typed() != answer.answer => {
                format!(
                    "{} counts until you send another answer.",
                    code(&answer.answer)
                )
            }
            Outcome::Counted(_) | Outcome::NotGiven => "No names are shown to the room.".to_owned(),
        }
    }
}

impl Layer for Answering {
    type Command = AnswerCommand;

    /// The keys for answering stay after the reveal, so that an answer which was on its way can be told that it is late.
    fn keymap(&self, _: &Shared) -> Keymap<AnswerCommand> {
        let keymap = self.attempt.answering_keymap();
        let keymap = if self.question.quiz.poll().is_some() {
            keymap
        } else {
            keymap.then(READING)
        };
        if self.question.results.is_some() {
            keymap.without_hints()
        } else {
            keymap
        }
    }

    fn handle(&mut self, command: AnswerCommand, _: &mut Shared) -> Vec<Effect> {
        let Some(answer) = self.attempt.handle(command).verdict else {
            return Vec::new();
        };
        let (is_in_time, was_counted) = (
            self.seat.answer(self.question.number, answer.clone()),
            self.is_counted(),
        );
        if is_in_time || !was_counted {
            self.outcome = if is_in_time {
                Outcome::Counted(answer)
            } else {
                Outcome::TooLate(answer)
            };
        }
        self.show_outcome();
        Vec::from_iter(
            (!is_in_time && was_counted)
                .then(|| Effect::tell("It is too late to change your answer.")),
        )
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if self.question.results.is_some()
            && !self.is_counted()
            && self.question.quiz.poll().is_none()
        {
            self.attempt.reopen();
        }
        self.attempt.type_in(input)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(&self.question.quiz)
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let (poll, own) = (self.question.quiz.poll(), self.attempt.verdict());
        if self.question.results.is_some() && !self.is_typing() {
            canvas.need_no_buttons_for([Key::Enter]);
        }
        if self.question.results.is_some()
            && (poll.is_some() || (own.is_none() && !self.is_typing()))
        {
            self.question.draw_chart(own, canvas, area);
        } else {
            let body = self.question.draw_note(canvas, area);
            self.attempt.draw(canvas, body, None);
        }
    }
}
