//! What was found out about an answer.

use super::Mistake;
use super::divergence::Divergence;
use super::mistakes::WrongRule;
use super::question::Question;
use crate::explain::Prose;
use crate::syntax::{Expression, Notation};

pub(crate) struct Verdict {
    pub expected: String,
    pub outcome: Outcome,
    /// What is nearly right about an answer that no mistake explains.
    pub(super) near_miss: Option<Prose>,
    pub(super) expression: Expression,
}

pub(crate) enum Outcome {
    Right,
    Unreadable(Prose),
    Wrong(Diagnosis),
}

#[derive(Default)]
pub(crate) struct Diagnosis {
    /// Likeliest first. Each gives the answer alone, unless `together`.
    pub rules: Vec<WrongRule>,
    pub together: bool,
    pub(super) meaning: Option<Meaning>,
    /// Where the likeliest cause parts from the right run or, with no cause, where the answer does.
    pub divergence: Option<Divergence>,
}

/// What a wrong answer stands for.
pub(super) enum Meaning {
    /// The answer itself, in another notation.
    Written(Notation, String),
    /// The infix whose value it is.
    Grouping(String),
}

impl Diagnosis {
    /// The likeliest cause: one mistake, or a pair.
    pub fn blamed(&self) -> &[WrongRule] {
        if self.together { &self.rules } else { self.rules.get(..1).unwrap_or_default() }
    }
}

impl Verdict {
    pub(super) fn new(question: &Question, expected: String, outcome: Outcome) -> Self {
        Self { expected, outcome, near_miss: None, expression: question.expression.clone() }
    }

    pub fn is_right(&self) -> bool {
        matches!(self.outcome, Outcome::Right)
    }

    pub fn diagnosis(&self) -> Option<&Diagnosis> {
        if let Outcome::Wrong(diagnosis) = &self.outcome { Some(diagnosis) } else { None }
    }

    pub fn mistakes(&self) -> Vec<Mistake> {
        self.diagnosis().iter().flat_map(|diagnosis| &diagnosis.rules).map(|rule| rule.mistake).collect()
    }
}
