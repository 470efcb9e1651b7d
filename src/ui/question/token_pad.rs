//! Buttons that type an answer on a web page, for those who would rather not use a phone's keyboard.
//!
//! They stand in the order of the question, and include its brackets, so that they give nothing away.

use super::cars_view::{answer_tokens, expression_tokens};
use crate::machine::Target;
use crate::practice::{Form, Quiz, Wanted};
use crate::ui::panel::{Part, Tap, Tile};
use crate::ui::theme::Paint;
use crate::ui::widgets::car_row::Tokens;

/// With `typed`, the tokens that it has used up fade.
pub(super) fn token_pad(quiz: &Quiz, is_for_numbers: bool, typed: Option<&str>) -> Part {
    let is_list = matches!(quiz.form, Form::FillTable | Form::Type(Wanted::Stack(_)));
    let mut tiles = if is_for_numbers {
        digits(quiz, is_list)
    } else {
        tokens(quiz, is_list, typed)
    };
    tiles.push(Tile::new("⌫", "move").tapped(Tap::Erase(())));
    Part::Tiles {
        label: "Tap, or type",
        tiles,
    }
}

fn digits(quiz: &Quiz, is_list: bool) -> Vec<Tile> {
    let characters = if matches!(quiz.form, Form::Type(Wanted::Depth)) {
        "1234567890"
    } else {
        "1234567890-./"
    };
    let digits = characters
        .chars()
        .map(|digit| (digit.to_string(), Paint::Operand))
        .collect();
    let typing = |tile: Tile| Tile {
        tap: Some(Tap::Type(tile.text.clone())),
        ..tile
    };
    let space = is_list.then(|| Tile::new("space", "move").tapped(Tap::Type(" ".to_owned())));
    Tile::row(&digits)
        .into_iter()
        .map(typing)
        .chain(space)
        .collect()
}

fn tokens(quiz: &Quiz, is_list: bool, typed: Option<&str>) -> Vec<Tile> {
    let expression = &quiz.question.expression;
    let is_infix = quiz.question.target() == Target::Infix
        || matches!(quiz.form, Form::Type(Wanted::Brackets));
    let mut given = expression_tokens(quiz, false);
    for (id, (label, paint)) in (0..).zip(&mut given) {
        // A sign is written differently in postfix and prefix.
        if *paint == Paint::Operator && !is_infix {
            *label = expression.symbol(id).into_owned();
        }
    }
    let extras = [("(", is_infix), (")", is_infix), (",", is_infix && is_list)];
    let extras = extras
        .into_iter()
        .filter(|&(_, is_needed)| is_needed)
        .map(|(it, _)| (it.to_owned(), Paint::Punctuation));
    let mut offered = Tokens::new();
    for token in given.iter().cloned().chain(extras) {
        if !offered.contains(&token) {
            offered.push(token);
        }
    }
    offered.sort_by_key(|&(_, paint)| (paint != Paint::Operand, paint != Paint::Operator));
    let used = answer_tokens(quiz, typed.unwrap_or_default());
    let count =
        |tokens: &Tokens, label: &str| tokens.iter().filter(|(other, _)| other == label).count();
    let button = |((label, paint), tile): (&(String, Paint), Tile)| {
        let is_used_up =
            *paint != Paint::Punctuation && count(&used, label) >= count(&given, label);
        tile.also("used", is_used_up)
            .tapped(Tap::Type(format!("{label} ")))
    };
    offered
        .iter()
        .zip(Tile::row(&offered))
        .map(button)
        .collect()
}
