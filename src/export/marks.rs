//! Verdicts as `check` and `grade` write them.

use serde::Serialize;

use crate::choice::Choice;
use crate::diagnosis::{Outcome, Verdict, feedback};
use crate::explain::Prose;

/// A row of a spreadsheet, with its mark.
#[derive(Serialize)]
pub(crate) struct MarkedRow<'a> {
    pub student: &'a str,
    pub expression: &'a str,
    pub answer: &'a str,
    #[serde(flatten)]
    pub marked: Marked,
}

#[derive(Serialize)]
pub(crate) struct Marked {
    pub correct: bool,
    pub expected: String,
    pub mistakes: Vec<&'static str>,
    /// What went wrong, where no rule is blamed.
    pub slips: Vec<&'static str>,
    /// Whether it takes both mistakes to give the answer.
    pub together: bool,
    pub status: Status,
    pub feedback: String,
}

choice! {
    /// How an answer was marked.
    #[derive(Serialize)]
    #[serde(rename_all = "kebab-case")]
    pub(crate) enum Status {
        /// right
        Right = "right",
        /// wrong
        Wrong = "wrong",
        /// blank
        Blank = "blank",
        /// unreadable
        Unreadable = "unreadable",
        /// not marked
        BadExpression = "bad-expression",
    }
}

impl Marked {
    pub fn new(verdict: &Verdict, answer: &str) -> Self {
        let status = match verdict.outcome {
            Outcome::Right => Status::Right,
            Outcome::Wrong(_) => Status::Wrong,
            Outcome::Unreadable(_) if answer.trim().is_empty() => Status::Blank,
            Outcome::Unreadable(_) => Status::Unreadable,
        };
        Self {
            correct: verdict.is_right(),
            expected: verdict.expected.clone(),
            mistakes: verdict
                .mistakes()
                .iter()
                .map(|mistake| mistake.name())
                .collect(),
            slips: verdict.slips().iter().map(|slip| slip.name()).collect(),
            together: verdict
                .diagnosis()
                .is_some_and(|diagnosis| diagnosis.together),
            status,
            feedback: feedback(verdict, false)
                .iter()
                .map(Prose::plain)
                .collect::<Vec<_>>()
                .join(" "),
        }
    }
}
