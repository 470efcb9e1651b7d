//! Proposes repairs to the operands and operators of an answer. Brackets are left out of both lists
//! here.

use super::repair::Repair;
use crate::diagnosis::answer::written::{Written, shared_start};

/// Enough for a whole operation, such as `c d *`.
const MAX_LEFT_OUT: usize = 3;

/// The repairs that may each turn `given` into `wanted`.
pub(super) fn whole_repairs(given: &[Written], wanted: &[Written]) -> Vec<Repair> {
    // Only what lies between the start and the end that the two share can be at fault.
    let start = shared_start(given, wanted);
    let from_the_end = given[start..]
        .iter()
        .rev()
        .zip(wanted[start..].iter().rev());
    let shared_end = from_the_end
        .take_while(|(it, ours)| it.may_stand_for(ours))
        .count();
    let wrong = &given[start..given.len() - shared_end];
    let right = &wanted[start..wanted.len() - shared_end];
    match (wrong.len(), right.len()) {
        (0, 0) => Vec::new(),
        (0, count) if count == 1 || (count <= MAX_LEFT_OUT && count < given.len()) => {
            vec![Repair::Insert {
                tokens: right.to_vec(),
                after: token_before(given, start),
            }]
        }
        (1, 0) => vec![Repair::Remove(wrong[0].clone())],
        (1, 1) => vec![Repair::Replace {
            token: wrong[0].clone(),
            by: right[0].clone(),
        }],
        (count, wanted_count) if count == wanted_count => {
            reorderings(given, start, start + count - 1)
        }
        _ => Vec::new(),
    }
}

/// The repairs that touch the first wrong token. Where two are needed, one of them is among these.
pub(super) fn first_repairs(given: &[Written], wanted: &[Written]) -> Vec<Repair> {
    let at = shared_start(given, wanted);
    let mut repairs = Vec::new();
    for other in at + 1..given.len() {
        repairs.extend(reorderings(given, at, other));
    }
    if let (Some(token), Some(by)) = (given.get(at), wanted.get(at)) {
        repairs.push(Repair::Replace {
            token: token.clone(),
            by: by.clone(),
        });
    }
    if let Some(token) = given.get(at) {
        repairs.push(Repair::Remove(token.clone()));
    }
    if let Some(token) = wanted.get(at) {
        repairs.push(Repair::Insert {
            tokens: vec![token.clone()],
            after: token_before(given, at),
        });
    }
    repairs
}

/// Only operators are misplaced, and only tokens of one kind change places.
fn reorderings(given: &[Written], start: usize, end: usize) -> Vec<Repair> {
    let first = &given[start];
    let last = &given[end];
    let mut repairs = Vec::new();
    if first.meaning.is_operator() == last.meaning.is_operator() {
        repairs.push(Repair::Swap(first.clone(), last.clone()));
    }
    if last.meaning.is_operator() {
        repairs.push(Repair::Move {
            token: last.clone(),
            after: token_before(given, start),
        });
    }
    if first.meaning.is_operator() {
        repairs.push(Repair::Move {
            token: first.clone(),
            after: Some(last.clone()),
        });
    }
    repairs
}

fn token_before(given: &[Written], at: usize) -> Option<Written> {
    given[..at].last().cloned()
}
