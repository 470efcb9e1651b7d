//! Proposes repairs to the brackets of an answer in infix.
//!
//! A range here counts only the tokens that are not brackets, so it means the same in both answers.

use std::ops::Range;

use super::repair::{Repair, Stretch};
use crate::diagnosis::answer::written::{Meaning, Written, without_brackets};

#[derive(Clone)]
struct Pair {
    ends: Stretch,
    holds: Range<usize>,
}

/// The brackets of an answer, beside those of a right one that has its other tokens in the same
/// places.
pub(crate) struct BracketFaults<'a> {
    typed: &'a [Written],
    kept: Vec<Pair>,
    extra: Vec<Pair>,
    missing: Vec<Range<usize>>,
}

impl<'a> BracketFaults<'a> {
    /// Spare brackets do no harm round the ranges in `harmless`.
    pub fn new(typed: &'a [Written], right: &[Written], harmless: &[Range<usize>]) -> Self {
        let mut missing: Vec<_> = pairs(right).into_iter().map(|pair| pair.holds).collect();
        let mut kept = Vec::new();
        let mut extra = Vec::new();
        for pair in pairs(typed) {
            if let Some(place) = missing.iter().position(|holds| *holds == pair.holds) {
                missing.remove(place);
                kept.push(pair);
            } else if harmless.contains(&pair.holds) {
                kept.push(pair);
            } else {
                extra.push(pair);
            }
        }
        Self {
            typed,
            kept,
            extra,
            missing,
        }
    }

    /// The numbers of the typed brackets that are wrong.
    pub fn wrong_numbers(&self) -> Vec<u32> {
        let ends = self.extra.iter().map(|pair| &pair.ends);
        ends.flat_map(|it| [it.first.number, it.last.number])
            .collect()
    }

    /// All that are needed. A pair that has one end in the right place has its other end moved.
    pub fn repairs(&self) -> Vec<Repair> {
        let mut missing = self.missing.clone();
        let mut repairs = Vec::new();
        for pair in &self.extra {
            let sharing_an_end = missing
                .iter()
                .position(|holds| holds.start == pair.holds.start || holds.end == pair.holds.end);
            match sharing_an_end {
                Some(place) => repairs.extend(self.move_one_end(pair, &missing.remove(place))),
                None => repairs.push(Repair::RemoveBrackets(pair.ends.clone())),
            }
        }
        for holds in &missing {
            repairs.extend(stretch(self.typed, &self.kept, holds).map(Repair::AddBrackets));
        }
        repairs
    }

    fn move_one_end(&self, pair: &Pair, holds: &Range<usize>) -> Option<Repair> {
        let right = stretch(self.typed, &self.kept, holds)?;
        if holds.start == pair.holds.start {
            return Some(Repair::Move {
                token: pair.ends.last.clone(),
                after: Some(right.last),
            });
        }
        let wrong = self.wrong_numbers();
        let earlier = self
            .typed
            .iter()
            .rfind(|it| it.number < right.first.number && !wrong.contains(&it.number));
        Some(Repair::Move {
            token: pair.ends.first.clone(),
            after: earlier.cloned(),
        })
    }
}

/// The typed tokens of an operand, with the brackets that belong to it.
pub(super) fn operand_stretch(typed: &[Written], range: &Range<usize>) -> Option<Stretch> {
    stretch(typed, &pairs(typed), range)
}

/// The typed tokens of a range, with those of `pairs` that lie within it.
fn stretch(typed: &[Written], pairs: &[Pair], range: &Range<usize>) -> Option<Stretch> {
    let tokens = without_brackets(typed);
    let mut first = tokens.get(range.start)?;
    let mut last = tokens.get(range.end.checked_sub(1)?)?;
    for Pair { ends, holds } in pairs {
        if holds.start < range.start || holds.end > range.end {
            continue;
        }
        if ends.first.number < first.number {
            first = &ends.first;
        }
        if ends.last.number > last.number {
            last = &ends.last;
        }
    }
    Some(Stretch {
        first: first.clone(),
        last: last.clone(),
    })
}

/// Inner pairs come first.
fn pairs(typed: &[Written]) -> Vec<Pair> {
    let mut pairs = Vec::new();
    let mut open = Vec::new();
    let mut passed = 0;
    for token in typed {
        if token.meaning == Meaning::Opening {
            open.push((token.clone(), passed));
        } else if token.meaning != Meaning::Closing {
            passed += 1;
        } else if let Some((first, start)) = open.pop() {
            let last = token.clone();
            pairs.push(Pair {
                ends: Stretch { first, last },
                holds: start..passed,
            });
        }
    }
    pairs
}

/// Each way to give a bracket the partner that it lacks, the widest first, and then each way to
/// take one out.
pub(super) fn balancing_repairs(typed: &[Written]) -> Vec<Repair> {
    let opened = typed
        .iter()
        .filter(|it| it.meaning == Meaning::Opening)
        .count();
    let closed = typed
        .iter()
        .filter(|it| it.meaning == Meaning::Closing)
        .count();
    if opened.abs_diff(closed) != 1 {
        return Vec::new();
    }
    let mut places: Vec<_> = (0..=typed.len()).collect();
    let mut lacking = Meaning::Opening;
    if opened > closed {
        lacking = Meaning::Closing;
        places.reverse();
    }
    let mut repairs = Vec::new();
    let mut unlikely = Vec::new();
    for place in places {
        let repair = Repair::Insert {
            tokens: vec![Written::bracket(lacking.clone())],
            after: typed[..place].last().cloned(),
        };
        // Only a function's argument is likely to be one token in brackets.
        let beyond_neighbour = if opened > closed {
            typed[..place].iter().nth_back(1)
        } else {
            typed.get(place + 1)
        };
        if beyond_neighbour.is_some_and(|it| it.meaning.is_bracket() && it.meaning != lacking) {
            unlikely.push(repair);
        } else {
            repairs.push(repair);
        }
    }
    let brackets = typed.iter().filter(|token| token.meaning.is_bracket());
    repairs.extend(brackets.cloned().map(Repair::Remove));
    [repairs, unlikely].concat()
}
