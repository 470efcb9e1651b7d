//! A class's answers, counted by option or grouped by cause.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Answers, Cause, Form, Judgement, Quiz, Wanted};
use crate::choice::Choice;
use crate::diagnosis::describe_mistake;

/// Any more are too many to read from the back of a room.
const MAX_GROUPS: usize = 5;

/// It holds nothing that a student typed, so it is safe to put on a projector.
#[derive(Clone, Debug)]
pub(crate) struct AnswerGroup {
    pub cause: Cause,
    pub count: usize,
    /// The count in the first round, if it was asked twice.
    pub at_first: Option<usize>,
    /// The answer that this cause gives, where it gives just one.
    pub answer: Option<String>,
    pub about: String,
}

/// A poll has a group for each of its options.
pub(super) fn group_answers(
    quiz: &Quiz,
    answers: &Answers,
    first_round: Option<&Answers>,
) -> Vec<AnswerGroup> {
    let Some(poll) = quiz.poll() else {
        return by_cause(quiz, answers, first_round);
    };
    let group = |option: &Arc<Judgement>| {
        let count = |answers: &Answers| {
            answers
                .values()
                .filter(|answer| Arc::ptr_eq(answer, option))
                .count()
        };
        AnswerGroup {
            cause: option.cause.clone(),
            count: count(answers),
            at_first: first_round.map(count),
            answer: Some(option.answer.clone()),
            about: option.caption.clone(),
        }
    };
    poll.options
        .iter()
        .map(|option| group(&option.judgement))
        .collect()
}

/// The right answer comes first, then the commonest causes of either round, and last all the rest together.
fn by_cause(quiz: &Quiz, answers: &Answers, first_round: Option<&Answers>) -> Vec<AnswerGroup> {
    let mut counts = BTreeMap::from([(&Cause::Right, 0)]);
    for answer in answers
        .values()
        .chain(first_round.into_iter().flat_map(Answers::values))
    {
        *counts.entry(&answer.cause).or_default() += 1;
    }
    let mut rest = counts.remove(&Cause::Unknown).unwrap_or(0);
    let mut counted: Vec<_> = counts.into_iter().collect();
    counted.sort_by_key(|&(cause, count)| (*cause != Cause::Right, Reverse(count)));
    if counted.len() + rest.min(1) > MAX_GROUPS {
        rest += counted
            .drain(MAX_GROUPS - 1..)
            .map(|(_, count)| count)
            .sum::<usize>();
    }
    counted.extend((rest > 0).then_some((&Cause::Unknown, rest)));

    let question = &quiz.question;
    let named: Vec<_> = counted.into_iter().map(|(cause, _)| cause).collect();
    let group = |&cause: &&Cause| {
        let is_in_group =
            |given: &Cause| given == cause || (*cause == Cause::Unknown && !named.contains(&given));
        let count = |answers: &Answers| {
            answers
                .values()
                .filter(|answer| is_in_group(&answer.cause))
                .count()
        };
        let (answer, about) = match cause {
            Cause::Right => (Some(quiz.answer()), "right".to_owned()),
            Cause::Rules(rules) => {
                let mistakes: Vec<_> = rules
                    .iter()
                    .map(|rule| describe_mistake(rule.mistake, &question.expression))
                    .collect();
                (
                    question
                        .answer_with(rules)
                        .ok()
                        .filter(|_| matches!(quiz.form, Form::Type(Wanted::Result))),
                    mistakes.join(", and also "),
                )
            }
            Cause::Slip(slip) => (None, format!("a slip: {}", slip.about())),
            Cause::Unknown => (None, "other answers".to_owned()),
        };
        AnswerGroup {
            cause: cause.clone(),
            count: count(answers),
            at_first: first_round.map(count),
            answer,
            about,
        }
    };
    named.iter().map(group).collect()
}
