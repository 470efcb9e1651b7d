//! A question's expression and its answer, as tokens to be drawn.

use crate::diagnosis::{Meaning, Written, tokens_so_far};
use crate::question::{Quiz, Subject};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::Tokens;

/// A faulty token shows as one only once it has been looked for.
pub(super) fn expression_tokens(subject: &Subject, shows_fault: bool) -> Tokens {
    let expression = subject.expression();
    let culprit = expression.error().map(|error| expression.culprit(error));
    let mut tokens = Tokens::new();
    for id in 0..expression.count() {
        let paint = if shows_fault && culprit == Some(id) {
            Paint::Fault
        } else {
            Paint::of(expression.kind(id))
        };
        tokens.push((expression.lexeme(id).into_owned(), paint));
    }
    tokens
}

/// An answer as it is read, even if it is only half typed.
pub(super) fn answer_tokens(subject: &Subject, text: &str) -> Tokens {
    painted(
        text,
        tokens_so_far(&subject.question, subject.shape(), text),
    )
}

pub(super) fn right_answer_tokens(quiz: &Quiz) -> Tokens {
    let (text, written) = quiz.read_answer();
    painted(text, written.clone())
}

fn painted(text: &str, written: Vec<Written>) -> Tokens {
    let mut tokens = Tokens::new();
    for token in written {
        tokens.push(match token.meaning {
            Meaning::Name(_) => (text[token.span.range()].to_owned(), Paint::Operand),
            Meaning::Number(_) => (token.text, Paint::Operand),
            Meaning::Operator(_) | Meaning::Symbol(_) => (token.text, Paint::Operator),
            Meaning::Opening | Meaning::Closing | Meaning::Other => {
                (token.text, Paint::Punctuation)
            }
        });
    }
    tokens
}
