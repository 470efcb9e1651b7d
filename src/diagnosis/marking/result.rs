//! Marks a conversion's result or a value, and puts a wrong one down to its likeliest cause.

use super::also_right::other_right_answer;
use super::near_miss::near_miss;
use super::wrong_rules::blame_rules;
use super::wrong_tokens::Comparison;
use super::wrong_value::diagnose_value;
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::question::Question;
use crate::diagnosis::slips::search::{slip_in_unreadable, unbalanced_bracket};
use crate::diagnosis::verdict::outcome::{Diagnosis, Outcome, Verdict};

/// How much is found out about an answer. Finding a cause takes far longer than marking does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Effort {
    MarkOnly,
    FindCause,
}

pub(super) fn mark_result(
    question: &Question,
    text: &str,
    expected: String,
    effort: Effort,
) -> Verdict {
    let answer = Answer::read(question, text);
    if answer
        .as_ref()
        .is_ok_and(|answer| answer.matches(&expected))
    {
        return Verdict::new(question, expected, Outcome::Right);
    }
    if let Some(other) = other_right_answer(question, text) {
        return Verdict::new(question, other, Outcome::Right);
    }
    let answer = match answer {
        Ok(answer) => answer,
        Err(reason) => {
            if let Some(slip) = unbalanced_bracket(question, text, &expected) {
                let diagnosis = Diagnosis {
                    slips: vec![slip],
                    ..Diagnosis::default()
                };
                return Verdict::new(question, expected, Outcome::Wrong(Box::new(diagnosis)));
            }
            let near_miss = near_miss(question, text, None, &expected);
            return Verdict {
                near_miss,
                spoiling_slip: slip_in_unreadable(question, text, &expected),
                ..Verdict::new(question, expected, Outcome::Unreadable(reason))
            };
        }
    };
    if effort == Effort::MarkOnly {
        return Verdict::new(question, expected, Outcome::Wrong(Box::default()));
    }
    let mut diagnosis = blame_rules(question, &answer);
    let near_miss = if diagnosis.rules.is_empty() {
        near_miss(question, text, Some(&answer), &expected)
    } else {
        None
    };
    if near_miss.is_none() {
        match Comparison::new(question, text, &answer, &expected) {
            Some(comparison) => comparison.diagnose(&mut diagnosis),
            None => diagnose_value(question, &answer, &expected, &mut diagnosis),
        }
    }
    Verdict {
        near_miss,
        ..Verdict::new(question, expected, Outcome::Wrong(Box::new(diagnosis)))
    }
}
