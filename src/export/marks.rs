//! Verdicts as `check` and `grade` write them.

use serde::Serialize;

use crate::choice::Choice;
use crate::diagnosis::{Ids, Outcome, Verdict, feedback};
use crate::explain::Prose;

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

impl Status {
    pub fn of(verdict: &Verdict, answer: &str) -> Self {
        match verdict.outcome {
            Outcome::Right => Self::Right,
            Outcome::Wrong(_) => Self::Wrong,
            Outcome::Unreadable(_) if answer.trim().is_empty() => Self::Blank,
            Outcome::Unreadable(_) => Self::Unreadable,
        }
    }
}

/// Mistakes joined by "and" if they give an answer only `together`, and otherwise by "or".
pub(crate) fn mistakes_in_words(mistakes: &[&str], together: bool) -> String {
    mistakes.join(if together { " and " } else { " or " })
}

impl Marked {
    /// A mark that names no cause.
    pub fn plain(status: Status, expected: &str, feedback: &str) -> Self {
        Self {
            correct: status == Status::Right,
            expected: expected.to_owned(),
            mistakes: Vec::new(),
            slips: Vec::new(),
            together: false,
            status,
            feedback: feedback.to_owned(),
        }
    }

    pub fn new(verdict: &Verdict, answer: &str) -> Self {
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
            status: Status::of(verdict, answer),
            feedback: feedback(verdict, Ids::Hidden)
                .iter()
                .map(Prose::plain)
                .collect::<Vec<_>>()
                .join(" "),
        }
    }
}
