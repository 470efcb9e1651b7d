//! A class's answers, counted by option or grouped by cause.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use crate::choice::Choice;
use crate::diagnosis::{Question, Wanted, describe_mistake};
use crate::question::{Cause, Judgement, Quiz};

/// Any more are too many to read from the back of a room.
const MAX_GROUPS: usize = 5;

/// By the student's name.
pub(crate) type Answers = BTreeMap<String, Arc<Judgement>>;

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
    match (quiz.poll(), quiz.subject()) {
        (Some(poll), _) => {
            let options = poll.options.iter();
            options
                .map(|option| group_of_option(&option.judgement, answers, first_round))
                .collect()
        }
        (None, Some(subject)) => by_cause(&subject.question, answers, first_round),
        (None, None) => Vec::new(),
    }
}

fn group_of_option(
    option: &Arc<Judgement>,
    answers: &Answers,
    first_round: Option<&Answers>,
) -> AnswerGroup {
    AnswerGroup {
        cause: option.cause.clone(),
        count: count_votes(option, answers),
        at_first: first_round.map(|answers| count_votes(option, answers)),
        answer: Some(option.answer.clone()),
        about: option.caption.clone(),
    }
}

fn count_votes(option: &Arc<Judgement>, answers: &Answers) -> usize {
    answers
        .values()
        .filter(|answer| Arc::ptr_eq(answer, option))
        .count()
}

fn by_cause(
    question: &Question,
    answers: &Answers,
    first_round: Option<&Answers>,
) -> Vec<AnswerGroup> {
    let named = causes_to_name(answers, first_round);
    let mut groups = Vec::new();
    for &cause in &named {
        let (answer, about) = describe(cause, question);
        groups.push(AnswerGroup {
            cause: cause.clone(),
            count: count_in_group(cause, &named, answers),
            at_first: first_round.map(|answers| count_in_group(cause, &named, answers)),
            answer,
            about,
        });
    }
    groups
}

/// The right answer comes first, then the commonest causes of either round, and last all the rest together.
fn causes_to_name<'a>(answers: &'a Answers, first_round: Option<&'a Answers>) -> Vec<&'a Cause> {
    let mut counts = BTreeMap::from([(&Cause::Right, 0)]);
    for answer in answers
        .values()
        .chain(first_round.into_iter().flat_map(Answers::values))
    {
        *counts.entry(&answer.cause).or_default() += 1;
    }
    let mut has_rest = counts.remove(&Cause::Unknown).is_some();
    let mut named: Vec<_> = counts.keys().copied().collect();
    named.sort_by_key(|&cause| (*cause != Cause::Right, Reverse(counts[cause])));
    if named.len() + usize::from(has_rest) > MAX_GROUPS {
        named.truncate(MAX_GROUPS - 1);
        has_rest = true;
    }
    if has_rest {
        named.push(&Cause::Unknown);
    }
    named
}

/// An answer whose cause is not `named` counts with the unknown ones.
fn count_in_group(cause: &Cause, named: &[&Cause], answers: &Answers) -> usize {
    let mut count = 0;
    for answer in answers.values() {
        let group = if named.contains(&&answer.cause) {
            &answer.cause
        } else {
            &Cause::Unknown
        };
        count += usize::from(group == cause);
    }
    count
}

/// The answer that a cause gives, if it gives just one, and the cause in words.
fn describe(cause: &Cause, question: &Question) -> (Option<String>, String) {
    match cause {
        Cause::Right => (question.key().ok(), "right".to_owned()),
        Cause::Rules(rules) => {
            let mistakes: Vec<_> = rules
                .iter()
                .map(|rule| describe_mistake(rule.mistake, &question.expression))
                .collect();
            let answer = match question.wanted {
                Wanted::Result => question.answer_with(rules).ok(),
                _ => None,
            };
            (answer, mistakes.join(", and also "))
        }
        Cause::Slip(slip) => (None, format!("a slip: {}", slip.about())),
        Cause::Unknown => (None, "other answers".to_owned()),
    }
}
