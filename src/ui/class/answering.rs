//! A student's layer while the class is being asked a question.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::presentation::ClassQuestion;
use super::seat::Seat;
use crate::explain::{Prose, code};
use crate::question::{Judgement, Quiz, Response};
use crate::ui::keymap::Keymap;
use crate::ui::layer::{Effect, Layer};
use crate::ui::question::{
    AnswerCommand, AnswerForm, Message, QuestionView, READING, SENDING, draw_question, letter,
};
use crate::ui::state::Shared;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::messages::Scroll;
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

/// What the screen says of the answer in the form.
enum Showing {
    Open,
    Unreadable(Prose),
    /// The verdict waits for the teacher to reveal it.
    Sent(Arc<Judgement>),
    Verdict(Arc<Judgement>),
}

pub(super) struct Answering {
    pub question: ClassQuestion,
    form: AnswerForm,
    showing: Showing,
    outcome: Outcome,
    seat: Arc<Seat>,
}

impl Answering {
    pub fn new(question: &ClassQuestion, seat: Arc<Seat>) -> Self {
        let mut answering = Self {
            question: question.clone(),
            form: AnswerForm::new(question.quiz.clone()),
            showing: Showing::Open,
            outcome: Outcome::NotGiven,
            seat,
        };
        answering.catch_up();
        answering
    }

    /// Takes notice of the same question, which may since have been revealed, opened again, or asked again.
    pub fn update(&mut self, question: &ClassQuestion) {
        let before = std::mem::replace(&mut self.question, question.clone());
        if before.results.is_some() != question.results.is_some()
            || before.is_second_round != question.is_second_round
            || before.openings != question.openings
        {
            self.catch_up();
        }
    }

    fn catch_up(&mut self) {
        let is_open = self.question.results.is_none();
        self.outcome = match (self.seat.answer_to(self.question.number), &self.outcome) {
            (Some(answer), _) if is_open && !self.seat.has_answered_in_this_round() => {
                Outcome::Standing(answer)
            }
            (Some(answer), _) => Outcome::Counted(answer),
            (None, _) if is_open => Outcome::NotGiven,
            (None, late @ Outcome::TooLate(_)) => late.clone(),
            (None, _) => self
                .judge_draft()
                .map_or(Outcome::NotGiven, Outcome::Unsent),
        };
        // Someone who is changing their answer as the second round starts keeps what they have typed.
        if !(is_open && self.has_draft()) {
            self.show_outcome();
        }
    }

    fn judge_draft(&self) -> Option<Arc<Judgement>> {
        self.question.quiz.judge(0, &self.form.response()?).ok()
    }

    /// Where there is no answer to show, what was typed stays.
    fn show_outcome(&mut self) {
        let is_revealed = self.question.results.is_some();
        self.form.scroll = Scroll::default();
        self.showing = Showing::Open;
        let answer = match &self.outcome {
            Outcome::Counted(answer) | Outcome::Standing(answer) => answer.clone(),
            Outcome::Unsent(answer) | Outcome::TooLate(answer) if is_revealed => answer.clone(),
            Outcome::NotGiven | Outcome::Unsent(_) | Outcome::TooLate(_) => return,
        };
        self.form.fill_in(&Response::Text(answer.answer.clone()));
        self.showing = if is_revealed {
            Showing::Verdict(answer)
        } else {
            Showing::Sent(answer)
        };
    }

    pub fn typed(&self) -> &str {
        self.form.line().map_or("", |line| line.text())
    }

    fn verdict(&self) -> Option<&Arc<Judgement>> {
        match &self.showing {
            Showing::Verdict(verdict) => Some(verdict),
            _ => None,
        }
    }

    /// Whether it shows anything but the question and the answer that was sent.
    pub fn has_draft(&self) -> bool {
        if !self.form.scroll.is_at_top() {
            return true;
        }
        match (&self.showing, self.form.line()) {
            (Showing::Unreadable(_), _) => true,
            (Showing::Open, Some(line)) => !line.text().is_empty(),
            (Showing::Sent(sent), Some(line)) => {
                line.text() != sent.answer || line.cursor() < line.text().chars().count()
            }
            _ => false,
        }
    }

    fn view(&self) -> QuestionView<'_> {
        let mut view = QuestionView::new(&self.form);
        match &self.showing {
            Showing::Open => {}
            Showing::Unreadable(reason) => {
                view.message =
                    Message::Remarks(vec![format!("{reason} That costs nothing.").into()]);
            }
            Showing::Sent(sent) => {
                view.chosen = self
                    .question
                    .quiz
                    .poll()
                    .and_then(|poll| poll.place_of(sent));
                let words = "Your answer is in. You can still change it.";
                view.message = Message::Headed(Heading::new("Sent."), vec![words.into()]);
            }
            Showing::Verdict(verdict) => view.show_verdict(verdict),
        }
        if self.question.quiz.poll().is_some() {
            // The top line says all that there is to say until the reveal.
            view.message = Message::None;
        }
        view
    }

    fn is_counted(&self) -> bool {
        matches!(self.outcome, Outcome::Counted(_) | Outcome::Standing(_))
    }

    /// Whether they are in the middle of typing an answer that has not been counted.
    pub fn is_typing(&self) -> bool {
        self.verdict().is_none() && self.has_draft() && !self.typed().is_empty()
    }

    /// `None` unless the question is a poll.
    fn letter_of(&self, answer: &Arc<Judgement>) -> Option<Key> {
        Some(letter(self.question.quiz.poll()?.place_of(answer)?))
    }

    fn name_for(&self, answer: &Arc<Judgement>) -> String {
        match self.letter_of(answer) {
            Some(letter) => format!("Your {letter}"),
            None => "Your answer".to_owned(),
        }
    }

    /// What the top line says.
    pub fn advice(&self) -> String {
        let poll = self.question.quiz.poll();
        let is_open = self.question.results.is_none();
        match &self.outcome {
            Outcome::NotGiven if !is_open => "The question has closed.".to_owned(),
            Outcome::NotGiven if poll.is_some() => "Press the letter of your answer.".to_owned(),
            Outcome::Unsent(_) => "This was not sent, so it is not counted.".to_owned(),
            Outcome::TooLate(answer) => {
                format!(
                    "{} came too late, and is not counted.",
                    self.name_for(answer)
                )
            }
            Outcome::Standing(answer) => format!(
                "Discuss it, then answer again. {} stands until you do.",
                self.name_for(answer)
            ),
            Outcome::Counted(answer) if let Some(vote) = self.letter_of(answer) => {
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
            Outcome::Counted(answer) if self.typed() != answer.answer => {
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
        let keymap = self.form.keymap(SENDING);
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
        let Some(response) = self.form.handle(command) else {
            return Vec::new();
        };
        let answer = match self.question.quiz.judge(0, &response) {
            Ok(answer) => answer,
            Err(reason) => {
                self.showing = Showing::Unreadable(reason);
                return Vec::new();
            }
        };
        let mut effects = Vec::new();
        if self.seat.answer(self.question.number, answer.clone()) {
            self.outcome = Outcome::Counted(answer);
        } else if self.is_counted() {
            effects.push(Effect::tell("It is too late to change your answer."));
        } else {
            self.outcome = Outcome::TooLate(answer);
        }
        self.show_outcome();
        effects
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        if self.question.results.is_some() && !self.is_counted() && self.form.line().is_some() {
            self.form.scroll = Scroll::default();
            self.showing = Showing::Open;
        }
        if self.verdict().is_some() {
            return Vec::new();
        }
        let before = self.form.response();
        let notice = self.form.type_in(input);
        if matches!(self.showing, Showing::Sent(_)) && self.form.response() != before {
            self.showing = Showing::Open;
        }
        Vec::from_iter(notice.map(Effect::Tell))
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(&self.question.quiz)
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let poll = self.question.quiz.poll();
        let own = self.verdict();
        if self.question.results.is_some() && !self.is_typing() {
            canvas.need_no_buttons_for([Key::Enter]);
        }
        if self.question.results.is_some()
            && (poll.is_some() || (own.is_none() && !self.is_typing()))
        {
            self.question.draw_chart(own, canvas, area);
        } else {
            let body = self.question.draw_note(canvas, area);
            draw_question(&self.view(), canvas, body, None);
        }
    }
}
