//! A student's layer while the class is being asked a question.

use std::sync::Arc;

use super::status::{Advice, Given};
use crate::class::{AnswerGroup, Event, LinkId, OwnAnswer, QuestionNumber, Receipt, ShownQuestion};
use crate::explain::{Prose, for_keys};
use crate::question::{Judgement, Quiz, Response};
use crate::ui::class::live::SharedClass;
use crate::ui::class::question_page::describe_chart;
use crate::ui::description::{Description, Message, QuestionScreen};
use crate::ui::form::keys::{READING, SENDING};
use crate::ui::form::{AnswerCommand, AnswerForm};
use crate::ui::keys::input::Input;
use crate::ui::keys::keymap::Keymap;
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::prose::messages::Scroll;

/// What a student with no answer in the class had in its place.
enum Uncounted {
    /// The answer was typed, but not sent by the time of the reveal.
    Unsent(Arc<Judgement>),
    TooLate(Arc<Judgement>),
    /// The answer could not be read, and was not put right.
    TurnedBack,
}

pub(super) struct Answering {
    class: SharedClass,
    link: LinkId,
    /// The question and the answer that counts, as the class last showed them.
    question: ShownQuestion,
    own: Option<OwnAnswer>,
    form: AnswerForm,
    /// Why what they last sent could not be read.
    unreadable: Option<Prose>,
    uncounted: Option<Uncounted>,
    /// Whether they have gone on typing since the reveal.
    is_typing_late: bool,
}

impl Answering {
    pub fn new(class: SharedClass, link: LinkId, question: &ShownQuestion) -> Self {
        let mut answering = Self {
            class,
            link,
            question: question.clone(),
            own: None,
            form: AnswerForm::new(question.quiz.clone()),
            unreadable: None,
            uncounted: None,
            is_typing_late: false,
        };
        answering.update(question);
        answering.show_own_answer();
        answering
    }

    pub fn is_for(&self, question: &ShownQuestion) -> bool {
        self.question.number == question.number
    }

    /// Takes notice of the same question, which may since have been revealed, opened again, or
    /// asked again.
    pub fn update(&mut self, question: &ShownQuestion) {
        let was_revealed = self.is_revealed();
        self.question = question.clone();
        self.own = self.class.state().own_answer(self.link, question.number);
        if self.is_revealed() == was_revealed {
            return;
        }
        let was_turned_back = self.unreadable.take().is_some();
        self.is_typing_late = false;
        self.show_own_answer();
        if !self.is_revealed() || self.own.is_some() {
            self.uncounted = None;
        } else if let Some(draft) = self.judge_draft() {
            self.uncounted.get_or_insert(Uncounted::Unsent(draft));
        } else if was_turned_back {
            self.uncounted.get_or_insert(Uncounted::TurnedBack);
        }
    }

    fn judge_draft(&self) -> Option<Arc<Judgement>> {
        self.question.quiz.judge(0, &self.form.response()?).ok()
    }

    /// Where there is no answer to show, what was typed stays.
    fn show_own_answer(&mut self) {
        self.form.scroll = Scroll::default();
        if let Some(own) = &self.own {
            self.form.fill_in(&Response::Text(own.text.clone()));
        }
    }

    fn receipt(&self) -> Option<&Receipt> {
        self.own.as_ref().map(|own| &own.receipt)
    }

    pub fn is_sending(&self) -> bool {
        matches!(self.receipt(), Some(Receipt::Sending))
    }

    /// A student whose answer is not yet acknowledged has to wait for it.
    fn chart(&self) -> Option<&[AnswerGroup]> {
        match self.receipt() {
            None | Some(Receipt::Revealed(_)) => self.question.chart.as_deref(),
            Some(_) => None,
        }
    }

    fn is_revealed(&self) -> bool {
        self.chart().is_some()
    }

    fn verdict(&self) -> Option<&Arc<Judgement>> {
        if !self.is_revealed() || self.is_typing_late {
            return None;
        }
        match (self.receipt(), &self.uncounted) {
            (Some(Receipt::Revealed(verdict)), _) => Some(verdict),
            (_, Some(Uncounted::Unsent(verdict) | Uncounted::TooLate(verdict))) => Some(verdict),
            _ => None,
        }
    }

    pub fn is_poll(&self) -> bool {
        self.question.quiz.poll().is_some()
    }

    pub fn typed(&self) -> &str {
        self.form.line().map_or("", |line| line.text())
    }

    /// Whether they are in the middle of typing an answer that has not been counted.
    pub fn is_typing(&self) -> bool {
        if self.is_revealed() {
            return self.is_typing_late && !self.typed().is_empty();
        }
        !self.typed().is_empty() && !self.shows_own_answer()
    }

    fn shows_own_answer(&self) -> bool {
        let Some(own) = &self.own else {
            return false;
        };
        self.is_poll() || self.typed() == own.text
    }

    /// Whether its picture depends on more than the question, the advice and the text on the line.
    pub fn has_own_look(&self) -> bool {
        let line = self.form.line();
        let is_cursor_inside = line.is_some_and(|it| it.cursor() < it.text().chars().count());
        self.is_typing()
            || is_cursor_inside
            || self.unreadable.is_some()
            || !self.form.scroll.is_at_top()
    }

    fn view(&self) -> QuestionScreen<'_> {
        let mut view = QuestionScreen::new(&self.form);
        view.note = self.question.note.clone();
        if self.is_poll() {
            view.chosen = self.own.as_ref().and_then(|own| self.place_of(&own.text));
            // The top line says all that there is to say until the reveal.
            view.message = Message::None;
        } else if let Some(verdict) = self.verdict() {
            view.show_verdict(verdict);
        } else if let Some(reason) = &self.unreadable {
            view.message = Message::Remarks(vec![format!("{reason} That costs nothing.").into()]);
        } else if self.shows_own_answer() && self.is_sending() {
            view.message = Message::Remarks(Vec::new());
        } else if self.shows_own_answer() {
            let clearing = for_keys("Ctrl-U clears the line.");
            let words = format!("Your answer is in. You can still change it. {clearing}");
            view.message = Message::Receipt(words.into());
        }
        view
    }

    /// The place of an answer among the options, or `None` unless the question is a poll.
    fn place_of(&self, answer: &str) -> Option<usize> {
        let mut options = self.question.quiz.poll()?.options.iter();
        options.position(|option| option.judgement.answer == answer)
    }

    fn given(&self, answer: &str) -> Given {
        match self.place_of(answer) {
            Some(place) => Given::Vote(place),
            None => Given::Typed(answer.to_owned()),
        }
    }

    pub fn number(&self) -> QuestionNumber {
        self.question.number
    }

    /// What they had in place of an answer that counts.
    pub fn late_answer(&self) -> Option<&Arc<Judgement>> {
        match self.uncounted.as_ref()? {
            Uncounted::Unsent(late) | Uncounted::TooLate(late) => Some(late),
            Uncounted::TurnedBack => None,
        }
    }

    /// What the top line says.
    pub fn advice(&self) -> Advice {
        if let Some(own) = &self.own {
            return self.advice_on(own);
        }
        match &self.uncounted {
            Some(Uncounted::TooLate(late)) => Advice::TooLate(self.given(&late.answer)),
            Some(Uncounted::Unsent(_)) => Advice::Unsent,
            Some(Uncounted::TurnedBack) => Advice::TurnedBack,
            None if self.is_revealed() => Advice::Closed,
            None if self.is_poll() => Advice::HowToVote,
            None => Advice::NamesAreHidden,
        }
    }

    fn advice_on(&self, own: &OwnAnswer) -> Advice {
        let given = self.given(&own.text);
        if let Some(verdict) = self.verdict() {
            let is_right = verdict.is_right();
            return Advice::Revealed { given, is_right };
        }
        match own.receipt {
            Receipt::Sending => Advice::Sending,
            Receipt::Standing => Advice::Stands(given),
            _ => {
                if self.shows_own_answer() && !self.is_poll() {
                    Advice::NamesAreHidden
                } else {
                    Advice::Counts(given)
                }
            }
        }
    }

    /// Sends an answer to the class, and gives a notice if the class keeps an earlier one in its
    /// place.
    fn send(&mut self, answer: Arc<Judgement>) -> Option<&'static str> {
        let number = self.question.number;
        self.class
            .send(Event::Answer(self.link, number, answer.clone()));
        self.update(&self.question.clone());
        self.unreadable = None;
        self.is_typing_late = false;
        self.show_own_answer();
        let Some(own) = &self.own else {
            self.uncounted = Some(Uncounted::TooLate(answer));
            return None;
        };
        if own.text == answer.answer {
            return None;
        }
        let class = self.class.state();
        let open = class.questions().open();
        if open.is_some_and(|open| open.number == number) {
            Some("You have changed your answer too often, so this one stays.")
        } else {
            Some("It is too late to change your answer.")
        }
    }
}

impl Layer for Answering {
    type Command = AnswerCommand;

    /// The keys for answering stay after the reveal, so that an answer which was on its way can be
    /// told that it is late.
    fn keymap(&self, _: &Shared) -> Keymap<AnswerCommand> {
        let mut keymap = self.form.keymap(SENDING);
        if !self.is_poll() {
            keymap = keymap.with(READING);
        }
        if self.is_revealed() {
            keymap = keymap.without_hints();
        }
        keymap
    }

    fn handle(&mut self, command: AnswerCommand, _: &mut Shared) -> Vec<Effect> {
        let Some(response) = self.form.handle(command) else {
            return Vec::new();
        };
        match self.question.quiz.judge(0, &response) {
            Ok(answer) => return Effect::tell_if_any(self.send(answer)),
            // It is too late to put it right, so they are shown what everyone else is.
            Err(_) if self.is_revealed() => self.is_typing_late = false,
            Err(reason) => self.unreadable = Some(reason),
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        // A field's whole text may have been typed long before the reveal, and held up on its way.
        if self.is_revealed() && matches!(input, Input::Text { .. }) {
            self.form.type_in(input);
            if self.own.is_none() {
                self.uncounted = self.judge_draft().map(Uncounted::Unsent);
            }
            return Vec::new();
        }
        if self.is_revealed() && self.own.is_some() {
            return Vec::new();
        }
        let before = self.form.response();
        let notice = self.form.type_in(input);
        if self.is_revealed() && self.form.response() != before {
            self.form.scroll = Scroll::default();
            self.is_typing_late = true;
            self.uncounted = None;
        }
        Effect::tell_if_any(notice)
    }

    fn quiz(&self) -> Option<&Quiz> {
        Some(&self.question.quiz)
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        if let Some(chart) = self.chart()
            && !self.is_typing()
            && (self.is_poll() || self.verdict().is_none())
        {
            return Description::Chart(describe_chart(&self.question.quiz, chart, self.verdict()));
        }
        Description::Question(self.view())
    }
}
