//! What a class should be taught again: the causes that many of its answers share.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::asked::AskedQuestion;
use super::ids::SeatId;
use super::record::ClassRecord;
use crate::diagnosis::Mistake;
use crate::profile::{Evidence, Profile, RuleTally};
use crate::question::{FirstAnswer, Judgement};

/// Many is at least one in this many of those who answered a question, and never a single student.
const SHARE: usize = 5;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum SharedCause {
    /// A wrong rule, and any others that none of its holders' answers can tell from it.
    Rule(Vec<Mistake>),
    /// A wrong answer that is put down to no rule, with the index of its question in the record.
    Answer(usize, String),
}

impl ClassRecord {
    /// Each cause with the number of students who had it, the commonest first.
    ///
    /// Only the answers that count are looked at, so one that was put right after discussion is
    /// not.
    pub fn causes_to_reteach(&self) -> Vec<(SharedCause, usize)> {
        let rules = self.rules_behind_answers();
        let mut students: BTreeMap<SharedCause, BTreeSet<SeatId>> = BTreeMap::new();
        let mut shared_by_many = BTreeSet::new();
        for (index, asked) in self.questions.iter().enumerate() {
            let mut counts = BTreeMap::new();
            for (&seat, answer) in &asked.answers {
                let causes = match rules.get(&(seat, index)) {
                    Some(rules) => rules.clone(),
                    None => as_a_cause(answer, asked, index).into_iter().collect(),
                };
                for cause in causes {
                    students.entry(cause.clone()).or_default().insert(seat);
                    *counts.entry(cause).or_insert(0) += 1;
                }
            }
            counts.retain(|_, count| *count >= 2 && *count * SHARE >= asked.answers.len());
            shared_by_many.extend(counts.into_keys());
        }
        let mut causes = Vec::new();
        for cause in shared_by_many {
            let count = students[&cause].len();
            causes.push((cause, count));
        }
        causes.sort_by_key(|&(_, count)| Reverse(count));
        causes
    }

    /// The wrong rules that have a part in each answer, by the student and the index of the
    /// question.
    fn rules_behind_answers(&self) -> BTreeMap<(SeatId, usize), Vec<SharedCause>> {
        let mut work: BTreeMap<SeatId, (Vec<usize>, Vec<Arc<Evidence>>)> = BTreeMap::new();
        for (index, asked) in self.questions.iter().enumerate() {
            let mut shared = BTreeMap::new();
            for (&seat, verdict) in &asked.answers {
                let evidence = shared.entry(&verdict.answer).or_insert_with(|| {
                    Evidence::new(
                        asked.quiz.clone(),
                        FirstAnswer::of_one_turn(&asked.quiz, verdict),
                    )
                });
                let (indexes, answers) = work.entry(seat).or_default();
                indexes.push(index);
                answers.push(evidence.clone());
            }
        }
        let mut findings = Vec::new();
        for (seat, (indexes, answers)) in work {
            for mut finding in Profile::of(&answers).findings {
                finding.answers = finding.answers.iter().map(|&at| indexes[at]).collect();
                findings.push((seat, finding));
            }
        }
        let mut tally = RuleTally::default();
        for (_, finding) in &findings {
            tally.add(finding);
        }
        let mut rules: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (seat, finding) in findings {
            let cause = SharedCause::Rule(tally.with_rivals(finding.mistakes[0]));
            for index in finding.answers {
                rules.entry((seat, index)).or_default().push(cause.clone());
            }
        }
        rules
    }
}

/// Treats a wrong answer as a cause of its own. It gives `None` if the answer is right, or may not
/// be shown to the room.
fn as_a_cause(answer: &Judgement, asked: &AskedQuestion, index: usize) -> Option<SharedCause> {
    if answer.is_right() {
        return None;
    }
    let text = match asked.quiz.poll() {
        Some(_) => &answer.answer,
        None => answer.for_display.as_ref()?,
    };
    Some(SharedCause::Answer(index, text.clone()))
}
