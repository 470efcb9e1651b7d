//! What can be told of one cell, before its question is known.

use super::cells::lost_to_spreadsheet;

/// A longer text is no question about one expression, and says nothing of one as an answer.
pub(super) const MAX_QUESTION_LENGTH: usize = 2000;

/// Moodle writes a dash for nothing, be it an answer or the question of an attempt that is not
/// finished.
pub(super) fn without_dash(cell: &str) -> &str {
    if cell == "-" { "" } else { cell }
}

/// The answer in a cell, if anything can be learnt from it about its question.
pub(super) fn evidence(cell: &str) -> Option<&str> {
    let answer = without_dash(cell);
    if answer.is_empty() || answer.len() > MAX_QUESTION_LENGTH {
        return None;
    }
    if lost_to_spreadsheet(answer).is_some() {
        return None;
    }
    Some(split_label(answer).map_or(answer, |(_, rest)| rest))
}

/// The letter or number of an option, and the rest, if the text starts like `B) `, `(b) `, `[B] `,
/// `2. ` or `B: `.
pub(crate) fn split_label(text: &str) -> Option<(char, &str)> {
    let (label, rest) = match *text.as_bytes() {
        [b'(', label, b')', b' ', ..] | [b'[', label, b']', b' ', ..] => (label, 4),
        [label, b'.' | b':', b' ', ..] => (label, 3),
        [label, b')', ..] => (label, 2),
        _ => return None,
    };
    let is_label = matches!(label, b'A'..=b'H' | b'a'..=b'h' | b'1'..=b'9');
    let rest = text.get(rest..)?.trim_start();
    if is_label && !rest.is_empty() {
        Some((label.into(), rest))
    } else {
        None
    }
}

/// Whether a cell is like `1`, `0,5`, `80%` or `1.00 / 2`.
pub(super) fn is_score(cell: &str) -> bool {
    cell.split('/').all(|part| {
        let number = part.trim().trim_end_matches('%').replace(',', ".");
        number.parse::<f32>().is_ok()
    })
}
