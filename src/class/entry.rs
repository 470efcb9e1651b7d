//! The lines of a class's journal. They are enough to write its results, and to resume it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::asked::NewQuestion;
use super::bookmark::{Bookmark, Recipe};
use super::ids::{QuestionNumber, SeatId, Token};
use crate::choice::Choice;
use crate::question::{Judgement, Particulars, RowQuestion};

pub(crate) const JOURNAL_FORMAT: u64 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Entry {
    /// The first line. A later one sends all the rows to another file of results.
    Started {
        format: u64,
        results: SavedPath,
    },
    /// A seat is new, or has a new name.
    Seat(SeatId, SeatOwner),
    Moved(Box<Bookmark>),
    /// A new question is open.
    Asked(QuestionNumber, Wording, Box<Recipe>),
    Reopened(QuestionNumber),
    /// These students are there while the question is open, so each will have an answer or a blank.
    PutTo(QuestionNumber, Vec<SeatId>),
    Answer(QuestionNumber, SeatId, Mark),
    SecondRound(QuestionNumber),
    /// The question takes no more answers.
    Closed(QuestionNumber),
    Revealed(QuestionNumber),
    /// The teacher has gone on from the question.
    Left,
    /// The server stopped, so the answers to an open question are due in the results.
    Interrupted,
    /// This many rows are in the file of results.
    RowsSaved(usize),
    Ended,
}

/// JSON has no way to write a path that is not Unicode as text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged)]
pub(crate) enum SavedPath {
    Text(String),
    Bytes(OsString),
}

impl SavedPath {
    pub fn of(path: &Path) -> Self {
        match path.to_str() {
            Some(text) => Self::Text(text.to_owned()),
            None => Self::Bytes(path.into()),
        }
    }

    pub fn to_path(&self) -> PathBuf {
        match self {
            Self::Text(text) => text.into(),
            Self::Bytes(bytes) => bytes.into(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SeatOwner {
    /// No other seat has it, in capitals or in small letters.
    pub name: String,
    /// The name that the student gave, to which a number may have been added.
    pub given: String,
    /// The token of the student's browser, or `None` for a seat that was taken over ssh.
    pub token: Option<Token>,
}

/// A question in words. One that is made again after a crash must have the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Wording {
    pub expression: String,
    pub step: usize,
    pub question: String,
    pub right_answer: String,
    /// An older journal has none.
    #[serde(default)]
    in_full: Option<Box<RowQuestion>>,
}

impl Wording {
    pub fn of(new: &NewQuestion) -> Self {
        let quiz = &new.quiz;
        Self {
            expression: quiz.source().to_owned(),
            step: quiz.subject().map_or(0, |subject| subject.stepper.step()),
            question: quiz.text.plain(),
            right_answer: quiz.answer(),
            in_full: Some(Box::new(new.for_rows.clone())),
        }
    }

    pub fn is_that_of(&self, new: &NewQuestion) -> bool {
        let in_full = self.in_full.clone();
        *self
            == Self {
                in_full,
                ..Self::of(new)
            }
    }

    pub fn for_rows(&self) -> RowQuestion {
        if let Some(question) = &self.in_full {
            return RowQuestion::clone(question);
        }
        RowQuestion {
            words: self.question.clone(),
            particulars: Particulars {
                expression: self.expression.clone(),
                step: self.step.to_string(),
                ..Particulars::default()
            },
            ..RowQuestion::default()
        }
    }
}

/// An answer, as the results have it. The default is a blank.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Mark {
    pub answer: String,
    pub is_right: bool,
    pub mistakes: Vec<String>,
}

impl Mark {
    pub fn of(judgement: &Judgement) -> Self {
        let mistakes = judgement.mistakes().into_iter();
        Self {
            answer: judgement.answer.clone(),
            is_right: judgement.is_right(),
            mistakes: mistakes.map(|mistake| mistake.name().to_owned()).collect(),
        }
    }
}
