//! A problem: what is asked, in what words, and the hints on the way.

use crate::diagnosis::{Exercise, Level, Question, Skill, Wanted};
use crate::explain::{Prose, code};
use crate::machine::{Run, Settings, Target};
use crate::number::{Numbers, Operation};
use crate::question::{Form, MAX_TOKENS, Moves, Quiz, Subject, Topic, TraceTable};
use crate::syntax::{Notation, TableChoice};

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub exercise: Exercise,
    pub level: Level,
    /// What it was set to test. A student's own expression tests nothing.
    pub skill: Option<Skill>,
    pub question: Question,
}

impl Problem {
    /// Each way in which a student can work the expression of a run for themselves, or why there is none.
    pub fn ways_to_try(run: &Run) -> Result<Vec<Self>, &'static str> {
        if run.expression.error().is_some() {
            return Err("This expression is malformed, so it cannot be worked through.");
        } else if run.expression.count() > MAX_TOKENS {
            return Err("This expression is too long to work by hand.");
        }
        let from = run.settings.from;
        let to = run.settings.target();
        let mut ways = match (from, to) {
            (Notation::Infix, Target::Prefix) => {
                vec![(Exercise::Moves, to), (Exercise::Trace(to), to)]
            }
            (Notation::Infix, _) => [Exercise::Moves, Exercise::Trace(Target::Postfix)]
                .map(|it| (it, Target::Postfix))
                .into(),
            (_, Target::Value) => Vec::new(),
            _ => vec![(Exercise::Trace(Target::Infix), Target::Infix)],
        };
        if run.result().is_some() {
            ways.push((Exercise::Trace(Target::Value), Target::Value));
        }
        // Last come the ways to have a finished answer checked.
        match to {
            Target::Postfix => ways.push((Exercise::Postfix, to)),
            Target::Prefix => ways.push((Exercise::Prefix, to)),
            Target::Infix => ways.push((Exercise::Infix, to)),
            Target::Value => {}
        }
        if run.result().is_some() {
            ways.push((Exercise::Evaluate, Target::Value));
        }
        let mut problems = Vec::new();
        for (exercise, to) in ways {
            let settings = Settings {
                to: Some(to),
                ..run.settings.clone()
            };
            let question = Question::new(run.expression.clone(), settings);
            problems.push(Self {
                exercise,
                level: Level::One,
                skill: None,
                question,
            });
        }
        if problems.is_empty() {
            Err("This expression has no value to work out.")
        } else {
            Ok(problems)
        }
    }

    /// The problem as it is put on a screen.
    pub fn quiz(&self) -> Quiz {
        let question = self.question.clone();
        let form = match self.exercise {
            Exercise::Trace(_) => Form::FillTable(TraceTable::new(question)),
            Exercise::Errors => {
                Form::Point(Subject::from_the_start(question.wanting(Wanted::Fault)))
            }
            Exercise::Moves => {
                Form::Move(Moves::new(Subject::from_the_start(question), usize::MAX))
            }
            Exercise::Depth => Form::Type(Subject::from_the_start(question.wanting(Wanted::Depth))),
            Exercise::Postfix | Exercise::Prefix | Exercise::Evaluate | Exercise::Infix => {
                Form::Type(Subject::from_the_start(question))
            }
        };
        let mut quiz = Quiz::new(form);
        quiz.topic = self.topic();
        quiz
    }

    pub fn topic(&self) -> Topic {
        Topic {
            drill: self.exercise.drill(),
            level: self.level,
            skill: self.skill,
        }
    }

    pub fn text(&self) -> &str {
        self.question.expression.source()
    }

    /// The instruction, as a worksheet gives it.
    pub fn prompt(&self) -> Prose {
        let mut prompt = self.exercise.instruction().to_owned();
        if self.question.settings.numbers == Numbers::Int {
            prompt += " Use whole-number division, as in C and Java.";
        }
        prompt += &self.sign_note().unwrap_or_default();
        prompt.into()
    }

    /// What is asked of someone who types the answer away from our screen.
    pub fn typed_task(&self) -> String {
        let number = if self.exercise == Exercise::Errors {
            " Give its number, counting from 1."
        } else {
            ""
        };
        self.prompt().plain() + number + &self.table_note()
    }

    /// A sentence with a space before it, if a course's own table may have its own precedences.
    pub fn table_note(&self) -> String {
        match self.question.expression.table_choice() {
            TableChoice::Fixed(table) => {
                format!(" Use the precedences of the {} table.", table.name)
            }
            TableChoice::Automatic => String::new(),
        }
    }

    /// A sentence on how a sign is written, with a space before it, if this problem has one.
    pub fn sign_note(&self) -> Option<String> {
        let expression = &self.question.expression;
        let sign = (0..expression.count())
            .find(|&id| expression.computes(id) == Some(Operation::Negate))?;
        let sign = code(expression.symbol(sign));
        match self.exercise {
            Exercise::Postfix
            | Exercise::Prefix
            | Exercise::Trace(Target::Postfix | Target::Prefix) => Some(format!(
                " Write a minus sign that has only one operand as {sign}."
            )),
            Exercise::Errors | Exercise::Depth => None,
            _ => Some(format!(
                " In postfix, {sign} is the minus sign of one operand."
            )),
        }
    }

    /// The answer, as an answer key gives it.
    pub fn answer(&self) -> String {
        match self.exercise {
            Exercise::Errors => self.question.fault().unwrap_or_default(),
            Exercise::Moves => self.question.moves(),
            Exercise::Depth => self.question.counts().deepest.to_string(),
            _ => self.question.right_answer().unwrap_or_default(),
        }
    }
}
