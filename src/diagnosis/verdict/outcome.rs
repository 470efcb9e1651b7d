//! What was found out about an answer.

use super::alignment::Alignment;
use super::divergence::Divergence;
use crate::diagnosis::marking::near_miss::NearMiss;
use crate::diagnosis::mistakes::catalogue::Mistake;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;
use crate::diagnosis::question::Question;
use crate::diagnosis::slips::slip::{FoundSlip, Slip};
use crate::explain::Prose;
use crate::syntax::Expression;

pub(crate) struct Verdict {
    pub expected: String,
    pub outcome: Outcome,
    /// What is nearly right about an answer that no mistake explains.
    pub(crate) near_miss: Option<NearMiss>,
    /// The one slip that keeps an unreadable answer from being right.
    pub(crate) spoiling_slip: Option<FoundSlip>,
    pub(crate) expression: Expression,
    pub(crate) way: Way,
}

pub(crate) enum Outcome {
    Right,
    Unreadable(Prose),
    Wrong(Box<Diagnosis>),
}

#[derive(Default)]
pub(crate) struct Diagnosis {
    /// The rules that are blamed, the likeliest first. Each gives the answer alone, unless
    /// `together`.
    pub rules: Vec<WrongRule>,
    pub together: bool,
    /// The one or two slips that give the answer. If there are `rules` too, these are another way
    /// to get it.
    pub slips: Vec<FoundSlip>,
    /// Where to look again, if the kind of question says so. A wrong rule has a nudge of its own.
    pub(crate) nudge: Option<&'static str>,
    /// Why the answer is not well formed, if it is not.
    pub(crate) fault: Option<String>,
    /// A sentence on what the answer means.
    pub(crate) reads_as: Option<String>,
    /// Sentences on how that differs from what it should mean.
    pub(crate) meaning: Vec<String>,
    /// Where the likeliest cause leaves the right run or, with no cause, where the answer does.
    pub divergence: Option<Divergence>,
    pub alignment: Option<Alignment>,
}

impl Diagnosis {
    /// The likeliest cause: one wrong rule, or a pair.
    pub fn blamed(&self) -> &[WrongRule] {
        if self.together {
            &self.rules
        } else {
            self.rules.get(..1).unwrap_or_default()
        }
    }
}

impl Verdict {
    pub(crate) fn new(question: &Question, expected: String, outcome: Outcome) -> Self {
        Self {
            expected,
            outcome,
            near_miss: None,
            spoiling_slip: None,
            expression: question.expression.clone(),
            way: question.way(),
        }
    }

    pub fn is_right(&self) -> bool {
        matches!(self.outcome, Outcome::Right)
    }

    pub fn diagnosis(&self) -> Option<&Diagnosis> {
        if let Outcome::Wrong(diagnosis) = &self.outcome {
            Some(diagnosis)
        } else {
            None
        }
    }

    pub fn mistakes(&self) -> Vec<Mistake> {
        self.diagnosis()
            .iter()
            .flat_map(|diagnosis| &diagnosis.rules)
            .map(|rule| rule.mistake)
            .collect()
    }

    /// What went wrong, where no rule is blamed. No kind is named twice.
    pub fn slips(&self) -> Vec<Slip> {
        let unblamed = self
            .diagnosis()
            .filter(|diagnosis| diagnosis.rules.is_empty());
        let mut slips: Vec<_> = unblamed
            .iter()
            .flat_map(|diagnosis| &diagnosis.slips)
            .map(|found| found.slip)
            .collect();
        slips.extend(self.near_miss.as_ref().and_then(|near_miss| near_miss.slip));
        slips.extend(self.spoiling_slip.as_ref().map(|found| found.slip));
        slips.dedup();
        slips
    }
}
