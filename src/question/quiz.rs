//! A question as plain data: what is asked, and how it is answered.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Arc, Mutex, OnceLock};

use super::forms::form::Form;
use super::forms::poll::Poll;
use super::judgement::Judgement;
use super::response::Response;
use super::subject::Subject;
use super::topic::Topic;
use super::wording::wording;
use crate::diagnosis::{Drill, Level, Question, Skill, Wanted, Written, WrongRule, tokens_so_far};
use crate::explain::Prose;
use crate::explain::text::clip_end;
use crate::lesson::Ask;
use crate::machine::Target;
use crate::number::Operation;
use crate::syntax::Expression;

#[derive(Debug)]
pub(crate) struct Quiz {
    pub text: Prose,
    pub form: Form,
    pub topic: Topic,
    /// The verdicts so far, by what was typed. A class gives few different answers, and each is
    /// marked only once.
    pub(super) verdicts: Mutex<HashMap<String, Arc<Judgement>>>,
    /// The answers that wrong rules give, so far. A class is diagnosed with the same few again and
    /// again.
    pub(super) answers_by: Mutex<BTreeMap<Vec<WrongRule>, Option<Vec<Response>>>>,
    /// Every frame of the question needs it, and a class draws hundreds.
    read_answer: OnceLock<(String, Vec<Written>)>,
}

impl Quiz {
    /// Asks in the usual words for its form.
    pub fn new(form: Form) -> Self {
        Self::with_text(wording(&form).into(), form)
    }

    /// One that is answered with a line of text, before any step has been shown.
    pub fn typed(question: Question) -> Self {
        Self::new(Form::Type(Subject::from_the_start(question)))
    }

    pub(super) fn with_text(text: Prose, form: Form) -> Self {
        let topic = match form.subject() {
            Some(subject) => Topic::of_expression(drill_of(&form, subject), subject.expression()),
            None => Topic {
                drill: Drill::Moves,
                level: Level::One,
                skill: None,
            },
        };
        Self {
            text,
            form,
            topic,
            verdicts: Mutex::default(),
            answers_by: Mutex::default(),
            read_answer: OnceLock::new(),
        }
    }

    /// The sentence that stands for the whole in a list: the first that asks something or, with
    /// none, the first.
    pub fn gist(&self) -> String {
        let mut sentences = Vec::new();
        for line in self.text.lines() {
            let line = line.plain().replace("? ", "?\n").replace(". ", ".\n");
            sentences.extend(line.lines().map(str::to_owned));
        }
        let asking = sentences.iter().find(|sentence| sentence.ends_with('?'));
        asking.or(sentences.first()).cloned().unwrap_or_default()
    }

    pub fn subject(&self) -> Option<&Subject> {
        self.form.subject()
    }

    /// The question's expression as it was typed. It is blank if there is none.
    pub fn source(&self) -> &str {
        self.subject()
            .map_or("", |subject| subject.expression().source())
    }

    /// The token that a question on a move or on the stack is about, for where no screen marks it.
    pub fn place_in_words(&self) -> Option<String> {
        const MAX_WIDTH: usize = 60;
        let subject = self.subject()?;
        let token = match self.poll().and_then(|poll| poll.asked_step) {
            Some(step) => subject.run().scanned(&subject.run().position(step))?,
            None => subject.marked_token()?,
        };
        let text = clip_end(&subject.expression().lexeme(token), MAX_WIDTH);
        Some(format!("token {}, which is {text}", token + 1))
    }

    pub fn poll(&self) -> Option<&Poll> {
        match &self.form {
            Form::Choose(poll, _) => Some(poll),
            _ => None,
        }
    }

    /// What kind of question it is.
    pub fn ask(&self) -> Ask {
        match &self.form {
            Form::Choose(poll, _) => poll.ask,
            Form::Point(_) => Ask::Fault,
            Form::Move(_) => Ask::Moves,
            Form::FillTable(_) => Ask::Table,
            Form::Type(subject) => match subject.question.wanted {
                Wanted::Result => Ask::Result,
                Wanted::Stack(_) => Ask::Stack,
                Wanted::Depth => Ask::Depth,
                Wanted::Brackets => Ask::Brackets,
                Wanted::Fault => Ask::Fault,
                Wanted::Moves => Ask::Moves,
            },
        }
    }

    /// The name of the built-in lesson that teaches what it asks.
    pub fn lesson(&self) -> &'static str {
        if let Some(skill) = self.topic.skill {
            return skill.lesson();
        }
        let Some(subject) = self.subject() else {
            return "notations";
        };
        match self.ask() {
            Ask::Depth => Skill::Depth.lesson(),
            Ask::Fault => Skill::Faults.lesson(),
            Ask::Brackets => "notations",
            Ask::Next | Ask::Result | Ask::Moves | Ask::Table | Ask::Stack | Ask::Choice => {
                lesson_on_result(subject)
            }
        }
    }

    /// The answer, as an answer key gives it.
    pub fn answer(&self) -> String {
        let key = match &self.form {
            Form::Choose(poll, _) => return poll.right().text.plain(),
            Form::Move(moves) => return moves.subject.question.moves(),
            Form::Type(subject) | Form::Point(subject) => subject.question.key(),
            Form::FillTable(table) => table.subject.question.key(),
        };
        key.unwrap_or_default()
    }

    /// The right answer, with its tokens as the judge reads them.
    pub fn read_answer(&self) -> &(String, Vec<Written>) {
        self.read_answer.get_or_init(|| {
            let answer = self.answer();
            let tokens = match self.subject() {
                Some(subject) => tokens_so_far(&subject.question, subject.shape(), &answer),
                None => Vec::new(),
            };
            (answer, tokens)
        })
    }
}

/// The lesson that teaches how to reach this subject's result.
fn lesson_on_result(subject: &Subject) -> &'static str {
    match subject.question.target() {
        Target::Value => "evaluating",
        Target::Prefix => "prefix",
        Target::Infix => "trees",
        Target::Postfix => lesson_on_converting(subject.expression()),
    }
}

/// The last lesson that it takes to convert this expression.
fn lesson_on_converting(expression: &Expression) -> &'static str {
    let operations: Vec<_> = expression.operators().map(|it| it.computes).collect();
    if operations.contains(&Operation::Negate) {
        "signs"
    } else if operations.contains(&Operation::Power) {
        "powers"
    } else if expression.has_brackets() {
        "brackets"
    } else {
        "precedence"
    }
}

/// The drill that is most like a question. Its answers are saved in progress under that name.
fn drill_of(form: &Form, subject: &Subject) -> Drill {
    match form {
        Form::Point(_) => return Drill::Errors,
        Form::FillTable(_) => return Drill::Trace,
        Form::Type(_) | Form::Move(_) | Form::Choose(..) => {}
    }
    match subject.question.wanted {
        Wanted::Stack(_) => Drill::Trace,
        Wanted::Depth => Drill::Depth,
        Wanted::Brackets => Drill::Convert,
        Wanted::Result | Wanted::Fault | Wanted::Moves => {
            drill_on_result(form, subject.question.target())
        }
    }
}

fn drill_on_result(form: &Form, target: Target) -> Drill {
    match (target, form) {
        (Target::Value, _) => Drill::Evaluate,
        (Target::Infix, _) => Drill::Infix,
        (_, Form::Type(_)) => Drill::Convert,
        _ => Drill::Moves,
    }
}
