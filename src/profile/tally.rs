//! The wrong rules of a whole class.

use std::collections::BTreeMap;

use super::findings::Finding;
use crate::diagnosis::Mistake;

#[derive(Default)]
pub(crate) struct RuleTally {
    /// The rules that fit all the holders of a student's likeliest rule as well as it does, with
    /// that rule among them.
    rivals: BTreeMap<Mistake, Vec<Mistake>>,
}

impl RuleTally {
    pub fn add(&mut self, finding: &Finding) {
        let rivals = self.rivals.entry(finding.mistakes[0]);
        let rivals = rivals.or_insert_with(|| finding.mistakes.clone());
        rivals.retain(|rival| finding.mistakes.contains(rival));
    }

    pub fn with_rivals(&self, mistake: Mistake) -> Vec<Mistake> {
        self.rivals.get(&mistake).cloned().unwrap_or(vec![mistake])
    }
}
