//! One problem of a worksheet, as it is put to someone who is away from our screen.

use std::sync::Arc;

use super::problem::Problem;
use crate::choice::Choice;
use crate::diagnosis::{Drill, Exercise, Question, Skill, Wanted};
use crate::lesson::Ask;
use crate::machine::{Settings, Target};
use crate::question::{Form, Particulars, Poll, Quiz, Remade};

pub(crate) struct Item {
    /// The id of the problem's slide. It is empty if the problem was made from a seed.
    pub id: String,
    pub skill: Option<Skill>,
    /// Moves, a fault and a table's result are all typed, as one line.
    pub quiz: Arc<Quiz>,
    /// Whether it has a trace table to fill in, where one can be printed.
    pub has_table: bool,
}

impl Item {
    pub fn of_problem(problem: Problem) -> Self {
        let wanted = match problem.exercise {
            Exercise::Errors => Wanted::Fault,
            Exercise::Moves => Wanted::Moves,
            Exercise::Depth => Wanted::Depth,
            _ => Wanted::Result,
        };
        Self {
            id: String::new(),
            skill: problem.skill,
            quiz: typed(problem.question.wanting(wanted)),
            has_table: problem.exercise.drill() == Drill::Trace,
        }
    }

    /// A slide may ask for only some of the moves, but paper cannot show the ones before them.
    pub fn of_slide(id: String, quiz: Quiz) -> Self {
        let skill = quiz.topic.skill;
        let has_table = quiz.ask() == Ask::Table;
        let quiz = match &quiz.form {
            // The options must have the letters that they will have when it is made again for
            // marking.
            Form::Choose(..) => match Particulars::of(&quiz).remake(&Settings::default()) {
                Ok(Remade::InTurns(remade)) => remade,
                _ => Arc::new(quiz),
            },
            Form::Move(moves) => typed(moves.subject.question.clone().wanting(Wanted::Moves)),
            Form::FillTable(table) => typed(table.subject.question.clone()),
            Form::Point(subject) => typed(subject.question.clone()),
            Form::Type(_) => Arc::new(quiz),
        };
        Self {
            id,
            skill,
            quiz,
            has_table,
        }
    }

    /// The question for the judge, or `None` if the problem is answered by choosing.
    pub fn question(&self) -> Option<&Question> {
        match &self.quiz.form {
            Form::Type(subject) => Some(&subject.question),
            _ => None,
        }
    }

    /// The problem's expression, which is blank if it has none.
    pub fn expression(&self) -> &str {
        self.quiz.source()
    }

    /// Each option with its letter, as in `B) push +`.
    pub fn options(&self) -> Vec<String> {
        let options = self.quiz.poll().map_or(&[][..], |poll| &poll.options);
        let lettered = ('A'..).zip(options);
        lettered
            .map(|(letter, it)| format!("{letter}) {}", it.text.plain()))
            .collect()
    }

    /// The answer as an answer key gives it.
    pub fn answer(&self) -> String {
        match self.quiz.poll().and_then(place_of_right_option) {
            Some(place) => self.options().swap_remove(place),
            None => self.quiz.answer(),
        }
    }

    /// The name of its drill or, with none, of what it asks.
    pub fn kind(&self) -> &'static str {
        let drill = match (self.quiz.ask(), self.question().map(Question::target)) {
            (Ask::Result, Some(Target::Value)) => Drill::Evaluate,
            (Ask::Result, Some(Target::Infix)) => Drill::Infix,
            (Ask::Result, _) => Drill::Convert,
            (Ask::Fault, _) => Drill::Errors,
            (ask, _) => return ask.name(),
        };
        drill.name()
    }

    /// All that it takes to mark an answer to it.
    pub fn particulars(&self) -> Particulars {
        Particulars {
            ask: self.kind().to_owned(),
            expected: self.answer(),
            ..Particulars::of(&self.quiz)
        }
    }
}

fn typed(question: Question) -> Arc<Quiz> {
    Arc::new(Quiz::typed(question))
}

fn place_of_right_option(poll: &Poll) -> Option<usize> {
    poll.options.iter().position(|it| it.judgement.is_right())
}
