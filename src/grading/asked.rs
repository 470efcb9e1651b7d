//! A question of a sheet, made again so that answers to it can be marked.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::choice::Choice;
use crate::explain::Report;
use crate::files::lost_to_spreadsheet;
use crate::lesson::{Ask, built_in};
use crate::machine::{Settings, Target};
use crate::question::{MAX_TOKENS, Particulars, Quiz, Remade, RowQuestion};
use crate::syntax::{Notation, read_expression, sound_notation};

pub(super) struct Asked {
    pub row: RowQuestion,
    /// The question as it has been made again, or the reason why it has no answer.
    pub remade: Result<Remade, Report>,
    pub expected: String,
    /// Whether its answers keep the marks that they got in class. Then `remade` is a guess from its
    /// words.
    pub is_marked_already: bool,
    quiz: OnceCell<Option<Arc<Quiz>>>,
}

impl Asked {
    pub fn new(row: RowQuestion, is_marked_already: bool, settings: &Settings) -> Self {
        let made = if is_marked_already {
            guess_from_words(&row, settings).and_then(|cells| remake(&cells, settings))
        } else {
            remake(&row.particulars, settings)
        };
        let expected = if is_marked_already {
            row.particulars.expected.clone()
        } else if let Ok((_, expected)) = &made {
            expected.clone()
        } else {
            String::new()
        };
        Self {
            row,
            remade: made.map(|(remade, _)| remade),
            expected,
            is_marked_already,
            quiz: OnceCell::new(),
        }
    }

    pub fn expression(&self) -> &str {
        &self.row.particulars.expression
    }

    /// What the question asks for. Of a question that was marked in class, nothing is known but its
    /// words.
    pub fn ask(&self) -> Ask {
        match self.row.particulars.ask() {
            Ok(ask) if !self.is_marked_already => ask,
            _ => Ask::Choice,
        }
    }

    /// What is to be done with its expression, in a few words.
    pub fn task(&self) -> String {
        let cells = &self.row.particulars;
        match (self.ask(), &self.remade) {
            (Ask::Choice, _) => self.row.words.clone(),
            (Ask::Result, Ok(Remade::Typed(question))) => {
                let values = self
                    .values()
                    .map(|it| format!(", with {it}"))
                    .unwrap_or_default();
                format!(
                    "{} to {}{values}",
                    question.settings.from,
                    question.target()
                )
            }
            (Ask::Stack, _) => format!("stack at step {}", cells.until),
            (Ask::Next, _) => format!("next after step {}", cells.step),
            (ask, _) => ask.to_string(),
        }
    }

    /// The values of the question's names, if its answer depends on any.
    pub fn values(&self) -> Option<&str> {
        let cells = &self.row.particulars;
        let is_needed = cells.to == Target::Value.name() && !cells.values.is_empty();
        if is_needed { Some(&cells.values) } else { None }
    }

    /// The question as wrong rules can be run on it, if they can.
    pub fn quiz(&self) -> Option<&Arc<Quiz>> {
        self.quiz.get_or_init(|| self.new_quiz()).as_ref()
    }

    fn new_quiz(&self) -> Option<Arc<Quiz>> {
        match &self.remade {
            Ok(Remade::Typed(question)) if question.expression.count() <= MAX_TOKENS => {
                Some(Arc::new(Quiz::typed(question.as_ref().clone())))
            }
            Ok(Remade::InTurns(quiz)) => Some(quiz.clone()),
            _ => None,
        }
    }

    /// The name of a built-in lesson that teaches it, if one is known to.
    pub fn lesson(&self) -> Option<&str> {
        if built_in(&self.row.lesson).is_some() {
            return Some(&self.row.lesson);
        }
        self.quiz().map(|quiz| quiz.lesson())
    }
}

/// Makes a question again from its cells, and gives its right answer too.
fn remake(cells: &Particulars, settings: &Settings) -> Result<(Remade, String), Report> {
    if let Some(how) = lost_to_spreadsheet(&cells.expression) {
        return Err(Report::plain(format!(
            "the spreadsheet took this expression {how}"
        )));
    }
    let remade = cells.remake(settings).map_err(Report::plain)?;
    let expected = match &remade {
        Remade::Typed(question) => question
            .key()
            .map_err(|it| Report::new(&question.expression, it))?,
        Remade::InTurns(quiz) => quiz.answer(),
        Remade::Choice if cells.expected.is_empty() => {
            let reason = "this row does not say which choice is right; give its lesson with --key";
            return Err(Report::plain(reason.to_owned()));
        }
        Remade::Choice => cells.expected.clone(),
    };
    Ok((remade, expected))
}

/// A row of eight columns has only a question's words. They are enough for the commonest kinds.
fn guess_from_words(row: &RowQuestion, settings: &Settings) -> Result<Particulars, Report> {
    let mut cells = row.particulars.clone();
    let infix = read_expression(&cells.expression, Notation::Infix, &settings.table);
    if infix.error().is_some() {
        cells.from = sound_notation(&infix).unwrap_or_default().to_string();
    }
    let asking = row.words.split('?').next().unwrap_or_default();
    let notation = asking
        .strip_prefix("What is this in ")
        .or(asking.strip_prefix("What is the result in "));
    match (asking, notation) {
        (_, Some(notation)) => cells.to = notation.to_owned(),
        ("What is the value" | "What is the result", _) => {
            cells.to = Target::Value.name().to_owned()
        }
        ("What happens next", _) => cells.ask = Ask::Next.name().to_owned(),
        _ => {
            return Err(Report::plain(
                "its words do not say what it asks".to_owned(),
            ));
        }
    }
    Ok(cells)
}
