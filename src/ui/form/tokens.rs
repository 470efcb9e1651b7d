//! A question's expression and its answer, as tokens to be drawn.

use crate::diagnosis::{Meaning, Written, tokens_so_far};
use crate::question::{Quiz, Subject, TraceTable};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::Tokens;

/// A faulty token shows as one only once it has been looked for.
pub(crate) fn expression_tokens(subject: &Subject) -> Tokens {
    let expression = subject.expression();
    let mut tokens = Tokens::new();
    for id in 0..expression.count() {
        tokens.push((
            expression.lexeme(id).into_owned(),
            Paint::of(expression.kind(id)),
        ));
    }
    tokens
}

/// The expression's tokens, with the one at fault painted so, if there is one.
pub(crate) fn tokens_with_fault(subject: &Subject) -> Tokens {
    let expression = subject.expression();
    let mut tokens = expression_tokens(subject);
    if let Some(error) = expression.error()
        && let Some((_, paint)) = tokens.get_mut(expression.culprit(error) as usize)
    {
        *paint = Paint::Fault;
    }
    tokens
}

/// An answer as it is read, even if it is only half typed.
pub(crate) fn answer_tokens(subject: &Subject, text: &str) -> Tokens {
    painted(
        text,
        tokens_so_far(&subject.question, subject.shape(), text),
    )
}

pub(crate) fn right_answer_tokens(quiz: &Quiz) -> Tokens {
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

/// The symbol of each row of a table.
pub(crate) fn symbols(table: &TraceTable) -> Tokens {
    let run = table.subject.run();
    let mut symbols = Tokens::new();
    for (place, row) in (0..).zip(&table.rows) {
        let label = row.state.token.clone().unwrap_or("(end)".to_owned());
        let token = run.token_at(table.task(), place);
        symbols.push((
            label,
            token.map_or(Paint::Punctuation, |id| Paint::of(run.expression.kind(id))),
        ));
    }
    symbols
}
