//! Buttons that type an answer, for those who would rather not use a phone's keyboard.
//!
//! They stand in the order of the question, and include its brackets, so that they give nothing
//! away.

use crate::diagnosis::Shape;
use crate::page::parts::{Part, Tap, Tile, Tool};
use crate::page::phrase::Meaning;
use crate::question::Subject;
use crate::syntax::Notation;
use crate::ui::form::tokens::{answer_tokens, expression_tokens};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::Tokens;

/// The tokens to tap for an answer of this shape. Those that `typed` has used up fade.
pub(super) fn token_pad(subject: &Subject, shape: Shape, typed: &str) -> Part {
    let mut tiles = if shape.is_numeric() {
        digits(subject, shape)
    } else {
        tokens(subject, shape, typed)
    };
    tiles.push(tool("⌫", Tool::Erase));
    Part::Tiles { label: "", tiles }
}

fn digits(subject: &Subject, shape: Shape) -> Vec<Tile> {
    let characters = if subject.question.wanted.is_a_count() {
        "1234567890"
    } else {
        "1234567890-./"
    };
    let mut tiles = Vec::new();
    for character in characters.chars() {
        tiles.push(Tile {
            tap: Some(Tap::Character(character)),
            ..Tile::new(character, Paint::Operand)
        });
    }
    if shape.is_list() {
        tiles.push(Tile {
            tap: Some(Tap::Character(' ')),
            ..Tile::new("space", Meaning::Words)
        });
    }
    tiles
}

pub(super) fn tool(symbol: &str, tool: Tool) -> Tile {
    Tile {
        tap: Some(Tap::Tool(tool)),
        ..Tile::new(symbol, Meaning::Words)
    }
}

fn tokens(subject: &Subject, shape: Shape, typed: &str) -> Vec<Tile> {
    let is_infix = matches!(
        shape,
        Shape::Expression(Notation::Infix) | Shape::Pieces(Notation::Infix)
    );
    let mut given = expression_tokens(subject);
    for (id, (label, paint)) in (0..).zip(&mut given) {
        // A sign is written differently in postfix and prefix.
        if *paint == Paint::Operator && !is_infix {
            *label = subject.expression().symbol(id).into_owned();
        }
    }
    if is_infix {
        given.extend(["(", ")"].map(|bracket| (bracket.to_owned(), Paint::Punctuation)));
    }
    if let Shape::Pieces(_) = shape {
        given.push((",".to_owned(), Paint::Punctuation));
    }
    let mut offered = Tokens::new();
    for token in &given {
        if !offered.contains(token) {
            offered.push(token.clone());
        }
    }
    offered.sort_by_key(|&(_, paint)| (paint != Paint::Operand, paint != Paint::Operator));
    let used = answer_tokens(subject, typed);
    let mut tiles = Vec::new();
    for (label, paint) in offered {
        let is_used = paint != Paint::Punctuation && count(&used, &label) >= count(&given, &label);
        tiles.push(Tile {
            is_used,
            tap: Some(Tap::Token(label.clone())),
            ..Tile::new(label, paint)
        });
    }
    tiles
}

fn count(tokens: &Tokens, label: &str) -> usize {
    tokens.iter().filter(|(other, _)| other == label).count()
}
