//! Lists as students write them: a stack, or a cell of a trace table.

use super::respelling::Respelling;
use crate::syntax::{Expression, fold};

const WORDS_FOR_EMPTY: [&str; 4] = ["empty", "nothing", "none", "∅"];

/// Whether the answer says that the list has no items.
pub(super) fn says_empty(answer: &Respelling, asked: &Expression) -> bool {
    let inside = inside_brackets(answer);
    let word = inside.as_ref().unwrap_or(answer).text();
    // A pair of round brackets may be what the student takes the stack to hold.
    if word.is_empty() && answer.text().starts_with('(') {
        return false;
    }
    let is_a_name = asked.names().any(|name| name.eq_ignore_ascii_case(word));
    let is_word = WORDS_FOR_EMPTY
        .iter()
        .any(|it| it.eq_ignore_ascii_case(word));
    word.trim_matches([',', ' ']).is_empty()
        || (is_word && !is_a_name)
        || is_dash_for_nothing(word, asked)
}

/// On paper, a dash stands in an empty cell. It can mean that only where the expression has no
/// minus.
fn is_dash_for_nothing(word: &str, asked: &Expression) -> bool {
    let has_minus = asked.source().chars().any(|c| fold(c) == '-');
    word.chars().map(fold).eq(['-']) && !has_minus
}

/// What stands between a first and a last bracket that are of one kind, as in `[9, 4]`.
pub(super) fn inside_brackets(answer: &Respelling) -> Option<Respelling> {
    let text = answer.text();
    let first = text.chars().next()?;
    let last = text.chars().last()?;
    if !matches!(
        (fold(first), fold(last)),
        ('(', ')') | ('[', ']') | ('{', '}')
    ) {
        return None;
    }
    let inside = first.len_utf8()..text.len() - last.len_utf8();
    Some(answer.slice(inside).trimmed())
}

/// A list of tokens without the brackets round it, unless they could have been copied from the
/// question.
pub(super) fn without_list_brackets(answer: &Respelling, asked: &Expression) -> Option<Respelling> {
    let inside = inside_brackets(answer)?;
    let source = asked.source().trim();
    let first = answer.text().chars().next()?;
    let last = answer.text().chars().last()?;
    if source.starts_with(first) || source.ends_with(last) || inside.text().is_empty() {
        return None;
    }
    Some(inside)
}

/// Cuts a list of subexpressions at the commas and semicolons that stand outside brackets.
pub(super) fn pieces(list: &Respelling) -> Vec<Respelling> {
    let mut pieces = Vec::new();
    let mut depth = 0;
    let mut start = 0;
    for (offset, c) in list.text().char_indices() {
        match fold(c) {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            ',' | ';' if depth == 0 => {
                pieces.push(list.slice(start..offset).trimmed());
                start = offset + c.len_utf8();
            }
            _ => {}
        }
    }
    pieces.push(list.slice(start..list.text().len()).trimmed());
    pieces.retain(|piece| !piece.text().is_empty());
    pieces
}
