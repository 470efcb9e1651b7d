//! A question as cells of text, from which it can be made again. A cell is empty where nothing is
//! said.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::forms::form::Form;
use super::forms::moves::Moves;
use super::forms::table::TraceTable;
use super::quiz::Quiz;
use super::subject::{MAX_TOKENS, Subject};
use crate::choice::Choice;
use crate::diagnosis::{Drill, Question, Wanted};
use crate::lesson::Ask;
use crate::machine::{Method, Run, Settings, Stepper, Target};
use crate::number::Value;
use crate::syntax::{TableChoice, parse_bindings, read_expression};

/// The word that stands in place of a method, for someone who works with no stack.
const BY_HAND: &str = "by-hand";

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Particulars {
    pub expression: String,
    /// What a slide's `ask` may be, or the name of a drill.
    pub ask: String,
    pub from: String,
    pub to: String,
    pub method: String,
    pub numbers: String,
    pub values: String,
    pub table: String,
    /// The step on show while it is asked.
    pub step: String,
    /// The step whose stack is wanted, or that of the last move to make.
    pub until: String,
    /// The right answer. Only an author's own choice is marked by it.
    pub expected: String,
}

/// A question that has been made again, by the way in which its answer is marked.
pub(crate) enum Remade {
    Typed(Box<Question>),
    /// A poll on the next step, some moves, or a table.
    InTurns(Arc<Quiz>),
    Choice,
}

impl Particulars {
    /// The names of its cells, as columns have them.
    pub const NAMES: [&str; 11] = [
        "expression",
        "ask",
        "from",
        "to",
        "method",
        "numbers",
        "values",
        "table",
        "step",
        "until",
        "expected",
    ];

    pub fn from_cells(cells: [&str; Self::NAMES.len()]) -> Self {
        let [
            expression,
            ask,
            from,
            to,
            method,
            numbers,
            values,
            table,
            step,
            until,
            expected,
        ] = cells.map(str::to_owned);
        Self {
            expression,
            ask,
            from,
            to,
            method,
            numbers,
            values,
            table,
            step,
            until,
            expected,
        }
    }

    pub fn cells(&self) -> [&String; Self::NAMES.len()] {
        [
            &self.expression,
            &self.ask,
            &self.from,
            &self.to,
            &self.method,
            &self.numbers,
            &self.values,
            &self.table,
            &self.step,
            &self.until,
            &self.expected,
        ]
    }

    pub fn of(quiz: &Quiz) -> Self {
        let mut cells = Self {
            expression: quiz.source().to_owned(),
            ask: quiz.ask().to_string(),
            step: quiz.subject().map_or(0, |it| it.stepper.step()).to_string(),
            expected: quiz.answer(),
            ..Self::default()
        };
        // A poll shortens a long result, which can then be marked only by its text.
        if quiz.poll().is_some() && cells.expected.contains('…') {
            cells.ask = Ask::Choice.to_string();
        }
        let Some(subject) = quiz.subject() else {
            return cells;
        };
        if let Form::Move(moves) = &quiz.form {
            cells.until = moves.last_step().to_string();
            cells.note_settings(subject, &subject.run().settings);
        } else if let Wanted::Stack(stepper) = &subject.question.wanted {
            cells.until = stepper.step().to_string();
            cells.note_settings(subject, &stepper.run().settings);
        } else if quiz.ask() == Ask::Next {
            cells.note_settings(subject, &subject.run().settings);
        } else {
            cells.note_settings(subject, &subject.question.settings);
            if subject.question.is_by_hand {
                cells.method = BY_HAND.to_owned();
            }
        }
        cells
    }

    fn note_settings(&mut self, subject: &Subject, settings: &Settings) {
        self.from = settings.from.to_string();
        self.to = settings.target().to_string();
        self.method = settings.method().to_string();
        self.numbers = settings.numbers.to_string();
        self.table = settings.table.on_one_line();
        let used = settings
            .values
            .iter()
            .filter(|(name, _)| subject.expression().names().any(|own| own == *name));
        self.values = values_in_words(used);
    }

    /// What it asks for. It fails if that has an unknown name.
    pub fn ask(&self) -> Result<Ask, String> {
        if let Some(ask) = Ask::from_name(&self.ask) {
            return Ok(ask);
        }
        Ok(match named("drill or ask", &self.ask)? {
            Some(Drill::Errors) => Ask::Fault,
            _ => Ask::Result,
        })
    }

    /// The question's own settings, with `fallback` for those that it leaves out.
    fn settings(&self, fallback: &Settings) -> Result<Settings, String> {
        let mut settings = Settings {
            from: named("from", &self.from)?.unwrap_or(fallback.from),
            to: named("to", &self.to)?.or(fallback.to),
            numbers: named("numbers", &self.numbers)?.unwrap_or(fallback.numbers),
            ..fallback.clone()
        };
        if self.method != BY_HAND {
            settings.method = named::<Method>("method", &self.method)?.or(fallback.method);
        }
        if !self.table.is_empty() {
            let table = TableChoice::from_one_line(&self.table);
            settings.table = table.map_err(|reason| in_column("table", &reason))?;
        }
        let values = parse_bindings(&self.values, settings.budget);
        settings
            .values
            .extend(values.map_err(|reason| in_column("values", &reason))?);
        Ok(settings)
    }

    /// The question for its expression's result, whatever else it asks. It fails if a cell cannot
    /// be read.
    pub fn question(&self, fallback: &Settings) -> Result<Question, String> {
        let settings = self.settings(fallback)?;
        let expression = read_expression(&self.expression, settings.from, &settings.table);
        Ok(Question {
            is_by_hand: self.method == BY_HAND,
            ..Question::new(expression, settings)
        })
    }

    /// Makes the question again. It fails with the reason, as a clause.
    pub fn remake(&self, fallback: &Settings) -> Result<Remade, String> {
        let question = self.question(fallback)?;
        let typed = match self.ask()? {
            Ask::Choice => return Ok(Remade::Choice),
            Ask::Result => question,
            Ask::Depth => question.wanting(Wanted::Depth),
            Ask::Brackets => question.wanting(Wanted::Brackets),
            Ask::Fault if question.expression.error().is_none() => {
                return Err("the drill is errors, but this expression has none".to_owned());
            }
            Ask::Fault => question.wanting(Wanted::Fault),
            Ask::Moves if self.until.is_empty() && question.target() == Target::Prefix => {
                question.wanting(Wanted::Moves)
            }
            Ask::Moves if self.until.is_empty() => {
                question.asking(Target::Postfix).wanting(Wanted::Moves)
            }
            Ask::Stack => {
                let about = self.stepper_at("until", &self.until, &question, fallback)?;
                Question::of_phase(about.run(), about.task()).wanting(Wanted::Stack(about))
            }
            ask @ (Ask::Next | Ask::Moves | Ask::Table) => {
                let quiz = self.remake_in_turns(ask, question, fallback)?;
                return Ok(Remade::InTurns(Arc::new(quiz)));
            }
        };
        Ok(Remade::Typed(Box::new(typed)))
    }

    fn remake_in_turns(
        &self,
        ask: Ask,
        question: Question,
        fallback: &Settings,
    ) -> Result<Quiz, String> {
        let stepper = self.stepper_at("step", &self.step, &question, fallback)?;
        if ask == Ask::Next {
            let seed = stepper.step() as u64;
            return Ok(Quiz::poll_on_next_move(&stepper, seed)?);
        }
        if question.expression.count() > MAX_TOKENS {
            return Err("the expression is too long to work by hand".to_owned());
        }
        let form = if ask == Ask::Table {
            question.right_result().or(Err("the table has no result"))?;
            Form::FillTable(TraceTable::new(question))
        } else {
            let until = self
                .stepper_at("until", &self.until, &question, fallback)?
                .step();
            Form::Move(Moves::new(Subject { question, stepper }, until))
        };
        if form.turns() == 0 {
            return Err("no move is left to make".to_owned());
        }
        Ok(Quiz::new(form))
    }

    fn stepper_at(
        &self,
        column: &str,
        cell: &str,
        question: &Question,
        fallback: &Settings,
    ) -> Result<Stepper, String> {
        if question.expression.error().is_some() && self.ask()? != Ask::Next {
            return Err("the expression is malformed".to_owned());
        }
        let mut stepper = Stepper::new(Run::new(&self.expression, self.settings(fallback)?));
        match cell.parse() {
            Ok(step) if step <= stepper.run().last_step() => stepper.seek(step),
            _ => {
                return Err(in_column(
                    column,
                    &format!("`{cell}` is not a step of this expression"),
                ));
            }
        };
        Ok(stepper)
    }
}

/// Names with their values, as in `a = 7, b = 1/2`.
pub(crate) fn values_in_words<'a>(values: impl Iterator<Item = (&'a str, &'a Value)>) -> String {
    let pairs: Vec<_> = values
        .map(|(name, value)| format!("{name} = {value}"))
        .collect();
    pairs.join(", ")
}

fn named<C: Choice>(column: &str, cell: &str) -> Result<Option<C>, String> {
    if cell.is_empty() {
        return Ok(None);
    }
    match C::parse(cell) {
        Ok(choice) => Ok(Some(choice)),
        Err(reason) => Err(in_column(column, &reason)),
    }
}

fn in_column(column: &str, reason: &str) -> String {
    format!("in the column {column}, {reason}")
}
