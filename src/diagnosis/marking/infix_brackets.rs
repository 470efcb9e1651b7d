//! What can be wrong with the brackets of an answer in infix.

use std::ops::Range;

use super::slips::{FoundSlip, Slip};
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::answer::written::{Meaning, Written};
use crate::diagnosis::question::Question;
use crate::explain::code;
use crate::machine::Target;
use crate::syntax::{Kind, Notation, TableChoice, read_expression};

/// Each try reads the whole answer again.
const MAX_TOKENS: u32 = 100;

/// The bracket that has no partner, if the answer is right once that is mended.
pub(super) fn unbalanced_bracket(
    question: &Question,
    text: &str,
    expected: &str,
) -> Option<FoundSlip> {
    let given = read_expression(
        text,
        Notation::Infix,
        &TableChoice::Fixed(question.expression.table().clone()),
    );
    if question.target() != Target::Infix || given.count() > MAX_TOKENS {
        return None;
    }
    let ids = || 0..given.count();
    let opened = ids()
        .filter(|&id| matches!(given.kind(id), Kind::Open(_)))
        .count();
    let closed = ids()
        .filter(|&id| matches!(given.kind(id), Kind::Close(_)))
        .count();
    let (lacking, spare) = if opened > closed {
        (")", "(")
    } else {
        ("(", ")")
    };
    let is_right_with = |cut: Range<usize>, put: &str| {
        let mended = [&text[..cut.start], put, &text[cut.end..]].concat();
        Answer::read(question, &mended).is_ok_and(|answer| answer.matches(expected))
    };
    let mut gaps = ids()
        .map(|id| given.span(id).range().start)
        .chain([text.len()]);
    // Several places may do, so none is named.
    if opened.abs_diff(closed) != 1 {
        None
    } else if gaps.any(|gap| is_right_with(gap..gap, lacking)) {
        let words = format!(
            "You left out a {}, so one {} has no partner.",
            code(lacking),
            code(spare)
        );
        Some(FoundSlip {
            slip: Slip::TokenMissing,
            words,
        })
    } else {
        let is_extra =
            |id| given.kind(id).is_bracket() && is_right_with(given.span(id).range(), " ");
        let words = "One of your brackets has no partner, and does not belong there.".to_owned();
        ids().any(is_extra).then_some(FoundSlip {
            slip: Slip::TokenExtra,
            words,
        })
    }
}

/// The numbers of the brackets that hold something other than one of `subexpressions`, which are stretches of the
/// tokens that are not brackets.
pub(super) fn misplaced_brackets(typed: &[Written], subexpressions: &[Range<usize>]) -> Vec<u32> {
    let (mut misplaced, mut open, mut passed) = (Vec::new(), Vec::new(), 0);
    for token in typed {
        match token.meaning {
            Meaning::Opening => open.push((token.number, passed)),
            Meaning::Closing => {
                let pair = open
                    .pop()
                    .filter(|&(_, start)| !subexpressions.contains(&(start..passed)));
                misplaced.extend(
                    pair.into_iter()
                        .flat_map(|(opening, _)| [opening, token.number]),
                );
            }
            _ => passed += 1,
        }
    }
    misplaced
}
