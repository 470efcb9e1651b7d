//! A problem of practice: what is asked, and what it tests.

use crate::diagnosis::{Exercise, Level, Question, Skill, Wanted};
use crate::machine::{Run, Settings, Target};
use crate::question::{Form, MAX_TOKENS, Moves, Quiz, Subject, Topic, TraceTable};
use crate::syntax::Notation;

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub exercise: Exercise,
    pub level: Level,
    /// What it was set to test. A student's own expression tests nothing.
    pub skill: Option<Skill>,
    pub question: Question,
}

impl Problem {
    /// Each way in which a student can work the expression of a run for themselves, or why there is
    /// none.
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
            (Notation::Infix, _) => vec![
                (Exercise::Moves, Target::Postfix),
                (Exercise::Trace(Target::Postfix), Target::Postfix),
            ],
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
}
