//! An answer as a projector may show it: in the expression's own tokens, and in numbers.

use super::numerals::number;
use super::reader::tokens_so_far;
use super::shape::Shape;
use super::tokens::TokenReader;
use super::written::{Meaning, Written};
use crate::diagnosis::question::Question;

const MAX_CHARS: usize = 60;

/// Answers that differ only in their spacing give the same text. `None` if it has a word of the
/// student's own.
pub(crate) fn for_display(question: &Question, typed: &str) -> Option<String> {
    let shape = Shape::of(question);
    let reader = TokenReader::new(question, shape);
    let mut own_tokens = Vec::new();
    for id in 0..question.expression.count() {
        own_tokens.extend(reader.meaning_in_question(id));
    }
    let mut words = Vec::new();
    for token in tokens_so_far(question, shape, typed) {
        if shape.is_numeric() {
            words.push(number(&token.text, question.settings.budget)?.to_string());
        } else {
            words.push(safe_spelling(token, &own_tokens)?);
        }
    }
    let text = words.join(if shape == Shape::Values { ", " } else { " " });
    if text.is_empty() || text.chars().count() > MAX_CHARS {
        return None;
    }
    Some(text)
}

fn safe_spelling(token: Written, own_tokens: &[Written]) -> Option<String> {
    match token.meaning {
        Meaning::Number(value) => Some(value),
        // Only a spelling from the table is read as an operator.
        Meaning::Operator(_) | Meaning::Symbol(_) | Meaning::Opening | Meaning::Closing => {
            Some(token.text)
        }
        Meaning::Name(_) => Some(own_tokens.iter().find(|own| **own == token)?.text.clone()),
        Meaning::Other => None,
    }
}
