//! Marks an expression in which every operation is to have its brackets.

use super::by_rules::answer_by;
use super::wrong_tokens::Comparison;
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::mistakes::entry::Part;
use crate::diagnosis::mistakes::wrong_rule::{WrongRule, one_form_of_each};
use crate::diagnosis::question::Question;
use crate::diagnosis::verdict::outcome::{Diagnosis, Outcome};

pub(super) fn mark_brackets(question: &Question, text: &str, expected: &str) -> Outcome {
    let answer = match Answer::read(question, text) {
        Ok(answer) => answer,
        Err(reason) => return Outcome::Unreadable(reason),
    };
    if answer.is_right(expected) {
        return Outcome::Right;
    }
    let mut diagnosis = Diagnosis::default();
    if answer.matches(expected) {
        diagnosis.nudge = Some(
            "The order is right. Does each operator have just one pair of brackets of its own?",
        );
    } else {
        diagnosis.rules = rules_behind_grouping(question, &answer);
        diagnosis.nudge =
            Some("That is no longer the same expression. Which operation is done first?");
    }
    if let Some(comparison) = Comparison::new(question, text, &answer, expected) {
        comparison.diagnose(&mut diagnosis);
    }
    Outcome::Wrong(Box::new(diagnosis))
}

fn rules_behind_grouping(question: &Question, answer: &Answer<'_>) -> Vec<WrongRule> {
    let readings = question
        .suspects()
        .filter(|rule| rule.mistake.entry().made_in == Part::Reading);
    one_form_of_each(
        readings.filter(|&rule| {
            answer_by(question, &[rule]).is_some_and(|infix| answer.matches(&infix))
        }),
    )
}
