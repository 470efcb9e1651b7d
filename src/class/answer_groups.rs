//! A class's answers, counted by option or grouped by cause.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::ids::SeatId;
use crate::choice::Choice;
use crate::diagnosis::{Question, Wanted, describe_mistake};
use crate::question::{Cause, Judgement, Quiz};

/// Any more are too many to read from the back of a room.
const MAX_GROUPS: usize = 5;

pub(crate) type Answers = BTreeMap<SeatId, Arc<Judgement>>;

/// One bar of a chart: answers that belong together. It holds no word of a student's own, so it is
/// safe to put on a projector.
#[derive(Clone, Debug)]
pub(crate) struct AnswerGroup {
    pub cause: Cause,
    pub count: usize,
    /// The count in the first round, if it was asked twice.
    pub at_first: Option<usize>,
    pub label: GroupLabel,
    /// The cause of the answers in a few words. It is empty if the label says all that is known.
    pub about: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum GroupLabel {
    /// All of the group gave this, or follow a rule that gives it.
    Answer(String),
    /// Words in the place of answers that differ, or that may not be shown.
    Words(&'static str),
}

const THE_REST: GroupLabel = GroupLabel::Words("other answers");

impl GroupLabel {
    pub fn text(&self) -> &str {
        match self {
            Self::Answer(answer) => answer,
            Self::Words(words) => words,
        }
    }
}

/// How many gave an answer, with no sign of whether it is right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Spread {
    pub label: GroupLabel,
    pub count: usize,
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

/// A poll keeps its order, and typed answers come commonest first. Neither says which is right.
pub(super) fn spread(quiz: &Quiz, answers: &Answers) -> Vec<Spread> {
    let mut spread = Vec::new();
    if let Some(poll) = quiz.poll() {
        for option in &poll.options {
            spread.push(Spread {
                label: GroupLabel::Answer(option.judgement.answer.clone()),
                count: count_votes(&option.judgement, answers),
            });
        }
        return spread;
    }
    let texts = answers.values().map(|it| it.for_display.as_deref());
    let mut rest = answers.len();
    for (text, count) in commonest(texts) {
        rest -= count;
        let label = GroupLabel::Answer(text.to_owned());
        spread.push(Spread { label, count });
    }
    if rest > 0 {
        spread.push(Spread {
            label: THE_REST,
            count: rest,
        });
    }
    spread
}

/// The commonest keys, with their counts. One place is left for the rest, if there are any: a
/// `None` is one of them.
fn commonest<K: Ord>(keys: impl Iterator<Item = Option<K>>) -> Vec<(K, usize)> {
    let mut counts = BTreeMap::new();
    for key in keys {
        *counts.entry(key).or_default() += 1;
    }
    let places = if counts.len() > MAX_GROUPS {
        MAX_GROUPS - 1
    } else {
        MAX_GROUPS
    };
    let mut counted = Vec::new();
    for (key, count) in counts {
        counted.extend(key.map(|key| (key, count)));
    }
    counted.sort_by_key(|&(_, count)| Reverse(count));
    counted.truncate(places);
    counted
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
        label: GroupLabel::Answer(option.answer.clone()),
        about: option.caption.clone(),
    }
}

fn count_votes(option: &Arc<Judgement>, answers: &Answers) -> usize {
    answers
        .values()
        .filter(|answer| Arc::ptr_eq(answer, option))
        .count()
}

/// What the answers of one group have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Key<'a> {
    Cause(&'a Cause),
    /// The answer itself, where no cause is known.
    Text(&'a str),
}

const RIGHT: Key<'static> = Key::Cause(&Cause::Right);

fn key_of(answer: &Judgement) -> Option<Key<'_>> {
    match &answer.cause {
        Cause::Unknown => answer.for_display.as_deref().map(Key::Text),
        cause => Some(Key::Cause(cause)),
    }
}

/// The right answer comes first, then the commonest of either round, and last all the rest
/// together.
fn by_cause(
    question: &Question,
    answers: &Answers,
    first_round: Option<&Answers>,
) -> Vec<AnswerGroup> {
    let earlier = first_round.into_iter().flat_map(Answers::values);
    let all: Vec<&Judgement> = answers.values().chain(earlier).map(Arc::as_ref).collect();
    // The right answer has its place even if nobody gave it.
    let head_start = std::iter::repeat_n(Some(RIGHT), all.len() + 1);
    let keys = head_start.chain(all.iter().map(|answer| key_of(answer)));
    let named: Vec<_> = commonest(keys).into_iter().map(|(key, _)| key).collect();

    let mut groups = Vec::new();
    for key in named.iter().copied().map(Some).chain([None]) {
        let members = members_of(key, &named, all.iter().copied());
        if key.is_none() && members.is_empty() {
            break;
        }
        let mut group = describe(key, &members, question);
        group.count = members_of(key, &named, answers.values().map(Arc::as_ref)).len();
        if let Some(first_round) = first_round {
            let members = members_of(key, &named, first_round.values().map(Arc::as_ref));
            group.at_first = Some(members.len());
        }
        groups.push(group);
    }
    groups
}

/// The group with no key has every answer whose key is not `named`.
fn members_of<'a>(
    key: Option<Key<'a>>,
    named: &[Key<'a>],
    answers: impl Iterator<Item = &'a Judgement>,
) -> Vec<&'a Judgement> {
    let mut members = Vec::new();
    for answer in answers {
        if key_of(answer).filter(|own| named.contains(own)) == key {
            members.push(answer);
        }
    }
    members
}

/// A group with its words, and with no count yet.
fn describe(key: Option<Key<'_>>, members: &[&Judgement], question: &Question) -> AnswerGroup {
    let cause = match key {
        Some(Key::Cause(cause)) => cause.clone(),
        Some(Key::Text(_)) | None => Cause::Unknown,
    };
    let (answer, about) = match &cause {
        Cause::Right => (question.key().ok(), "right".to_owned()),
        Cause::Rules(rules) => {
            let mistakes: Vec<_> = rules
                .iter()
                .map(|rule| describe_mistake(rule.mistake, &question.expression, question.way()))
                .collect();
            let answer = match question.wanted {
                Wanted::Result => question.result_with(rules).ok(),
                _ => None,
            };
            (answer, mistakes.join(", and also "))
        }
        Cause::Slip(slip) => (None, format!("a slip: {}", slip.about())),
        Cause::Unknown => (None, String::new()),
    };
    let label = match (key, answer) {
        (None, _) => THE_REST,
        (_, Some(answer)) => GroupLabel::Answer(answer),
        (_, None) => label_from(members),
    };
    AnswerGroup {
        cause,
        count: 0,
        at_first: None,
        label,
        about,
    }
}

fn label_from(members: &[&Judgement]) -> GroupLabel {
    let texts: BTreeSet<_> = members.iter().map(|it| it.for_display.as_ref()).collect();
    match Vec::from_iter(texts)[..] {
        [Some(only)] => GroupLabel::Answer(only.clone()),
        [None] => GroupLabel::Words("not shown"),
        _ => GroupLabel::Words("several answers"),
    }
}
