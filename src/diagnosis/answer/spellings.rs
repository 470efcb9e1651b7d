//! What else an answer may be taken to say, given what the question has in it.

use std::collections::BTreeSet;

use crate::number::Operation;
use crate::syntax::{
    Expression, Kind, Notation, Operator, TableChoice, read_expression, read_plainly,
};

/// The answer as it was typed, and then each other text that it may stand for.
pub(crate) fn respellings(
    answer: &str,
    asked: &Expression,
    notation: Notation,
    any_case: bool,
) -> Vec<String> {
    let answer = answer.trim_end();
    // A full stop may end the answer as it would a sentence.
    let answer = answer
        .strip_suffix('.')
        .filter(|_| !asked.table().has_symbol_with('.'))
        .unwrap_or(answer);
    let mut texts = vec![answer.to_owned()];
    texts.extend(with_x_as_times(answer, asked));
    if any_case && answer.chars().any(char::is_uppercase) {
        texts.extend(texts.clone().iter().map(|text| text.to_lowercase()));
    }
    // Where the question itself is in brackets, those of the answer may well have been copied.
    let is_enclosed = |text: &str| {
        text.trim().starts_with(['(', '[', '{']) && text.trim().ends_with([')', ']', '}'])
    };
    if notation != Notation::Infix && !is_one_group(asked) {
        for text in texts.iter_mut().filter(|text| is_enclosed(text)) {
            let read = read_expression(text, notation, &TableChoice::Fixed(asked.table().clone()));
            let with_brackets = read_plainly(text, notation, asked.table());
            if read.error().is_none() && is_one_group(&with_brackets) {
                *text = text.replace(['(', ')', '[', ']', '{', '}'], " ");
            }
        }
    }
    texts
}

/// Whether letter case can be ignored without two of the question's names becoming one.
pub(crate) fn allows_any_case(asked: &Expression) -> bool {
    let names: BTreeSet<_> = asked.names().collect();
    names
        .iter()
        .map(|name| name.to_lowercase())
        .collect::<BTreeSet<_>>()
        .len()
        == names.len()
}

/// Whether the first token is a bracket that the last one closes.
fn is_one_group(expression: &Expression) -> bool {
    let mut depth = 0;
    expression.count() > 1
        && (0..expression.count() - 1).all(|id| {
            match expression.kind(id) {
                Kind::Open(_) => depth += 1,
                Kind::Close(_) => depth -= 1,
                _ => {}
            }
            depth > 0
        })
}

/// `None` if an operand has that name, or the answer has no `x` that could be times.
fn with_x_as_times(answer: &str, asked: &Expression) -> Option<String> {
    let is_x = |text: &str| text.eq_ignore_ascii_case("x");
    let lexemes = || (0..asked.count()).map(|id| asked.lexeme(id));
    if !answer.contains(['x', 'X']) || lexemes().any(|lexeme| is_x(&lexeme)) {
        return None;
    }
    let times = asked
        .operators()
        .find(|it| it.computes == Operation::Multiply)?;
    if lexemes().any(|lexeme| lexeme.contains(['x', 'X'])) {
        let words = answer
            .split(' ')
            .map(|word| if is_x(word) { &times.polish } else { word });
        Some(words.collect::<Vec<_>>().join(" "))
    } else {
        Some(answer.replace(['x', 'X'], &times.polish))
    }
}

/// The question's "not" or its factorial, unless it has both or neither.
pub(crate) fn sole_exclamation(asked: &Expression) -> Option<&Operator> {
    let first = |computes| asked.operators().find(|it| it.computes == computes);
    let sole = first(Operation::Not).xor(first(Operation::Factorial));
    // A course's own table says what its `!` is.
    sole.filter(|_| matches!(asked.table_choice(), TableChoice::Automatic))
}
