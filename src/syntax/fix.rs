//! The likely repair for a malformed expression.

use std::mem::discriminant;

use super::edits::edit;
use super::reader::read_expression;
use super::{Error, ErrorKind, Expression, Notation, Operands, without_label};
use crate::choice::Choice;

/// More faults than this are left to the user.
const MOST_EDITS: usize = 8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fix {
    /// The whole text as it should be, and the byte at which it first differs.
    Rewrite { text: String, at: usize },
    /// The text is sound in another notation.
    ReadAs(Notation),
}

/// The repair for an expression's fault, where one is likely.
pub(crate) fn likely_fix(expression: &Expression) -> Option<Fix> {
    let error = expression.error?;
    let unlabelled = without_label(expression.source.trim_start());
    let has_label = unlabelled.len() < expression.source.trim_start().len();
    if has_label && read_expression(unlabelled, expression.notation, &expression.table_choice()).error.is_none() {
        return Some(Fix::Rewrite { text: unlabelled.to_owned(), at: 0 });
    }
    let other_notation = || sound_notation(expression).map(Fix::ReadAs);
    match error.kind {
        // `sin x` is sound prefix too, but nobody means it so.
        ErrorKind::CallNeedsBrackets { .. } => rewrite(expression, error).or_else(other_notation),
        _ => other_notation().or_else(|| rewrite(expression, error)),
    }
}

/// A repair must end well formed. It may mend one kind of fault several times, and close brackets, but no more: a
/// chain of different guesses is seldom what was meant.
fn rewrite(expression: &Expression, first_fault: Error) -> Option<Fix> {
    let mut repaired = expression.clone();
    let mut at = expression.source.len();
    for _ in 0..MOST_EDITS {
        let Some(fault) = repaired.error else { break };
        let is_same_kind = discriminant(&fault.kind) == discriminant(&first_fault.kind);
        if !is_same_kind && !matches!(fault.kind, ErrorKind::Unclosed { .. }) {
            return None;
        }
        let (range, replacement) = edit(&repaired, fault.kind, fault.at)?;
        at = at.min(range.start);
        let mut text = repaired.source;
        text.replace_range(range, &replacement);
        repaired = read_expression(&text, expression.notation, &expression.table_choice());
    }
    repaired.error.is_none().then_some(Fix::Rewrite { text: repaired.source, at })
}

fn sound_notation(expression: &Expression) -> Option<Notation> {
    let is_sound = |notation| {
        let other = read_expression(&expression.source, notation, &expression.table_choice());
        // Cut into letters or digits, an unfinished `12+` would pass as postfix; two operators are better evidence.
        let operators = other.operators().count();
        let cut_digits = other.reading.operands == Operands::PerDigit;
        let misread_comma = expression.notation == Notation::Infix && operators == 0;
        other.error.is_none() && (operators > 1 || !cut_digits) && !misread_comma
    };
    Notation::ALL
        .iter()
        .copied()
        .filter(|&notation| notation != expression.notation)
        .find(|&notation| is_sound(notation))
}
