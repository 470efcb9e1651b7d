//! The headline and the reason for each step of the method by hand.

use super::terms::{mention_part, mention_symbol};
use super::text::clip_middle;
use super::{Prose, code};
use crate::machine::{ByHand, HandStep, NodeId, Piece};
use crate::syntax::{Expression, Notation};

/// A longer part is cut short anyway, so no more of it is written out.
const MAX_PIECES_WRITTEN: usize = 40;

/// A piece as it stands in the infix.
pub(crate) fn piece_text(expression: &Expression, hand: &ByHand, piece: Piece) -> String {
    match piece {
        Piece::Operand(node) | Piece::Operator(node) => {
            clip_middle(&expression.lexeme(hand.tree.token(node)), 32)
        }
        Piece::Open(_) => "(".to_owned(),
        Piece::Close(_) => ")".to_owned(),
        Piece::Comma => ",".to_owned(),
    }
}

pub(crate) fn hand_step_words(
    expression: &Expression,
    hand: &ByHand,
    step: HandStep,
) -> (Prose, Prose) {
    let target = hand.target;
    let (bracket, side) = if target == Notation::Prefix {
        ("opening", "before")
    } else {
        ("closing", "after")
    };
    let name = |node| mention_symbol(expression, hand.tree.token(node));
    let operands = |node| {
        hand.tree
            .children(node)
            .map(|part| mention(expression, hand, part))
            .collect::<Vec<_>>()
    };
    let (headline, reason) = match step {
        HandStep::Start => (
            format!("Convert to {target} by hand"),
            "An operation is an operator with its operands. Each gets brackets, from the inside out.".to_owned(),
        ),
        HandStep::Bracket(node) => (
            if hand.has_own_brackets(node) {
                format!("{} has its brackets", name(node))
            } else {
                format!("Bracket {}", name(node))
            },
            format!(
                "{} works on {}. One pair of brackets holds that operation.",
                name(node),
                operands(node).join(" and ")
            ),
        ),
        HandStep::Move(node) => (
            format!("Move {} to its {bracket} bracket", name(node)),
            match &operands(node)[..] {
                [left, right] => format!("{} joins {left} and {right}, so it comes {side} both.", name(node)),
                only => format!("{} works on {}, so it comes {side} that.", name(node), only.concat()),
            },
        ),
        HandStep::Drop => {
            let symbols = hand.result.iter().map(|&node| expression.symbol(hand.tree.token(node)));
            let result = match hand.result.len() {
                ..=MAX_PIECES_WRITTEN => code(symbols.collect::<Vec<_>>().join(" ")),
                _ => "complete".to_owned(),
            };
            (
                "Drop the brackets".to_owned(),
                format!("The {target} is {result}. Its order alone says what is done first."),
            )
        }
    };
    (headline.into(), reason.into())
}

/// An operand, with all of its brackets.
fn mention(expression: &Expression, hand: &ByHand, node: NodeId) -> String {
    if hand.tree.size(node) == 1 {
        return mention_symbol(expression, hand.tree.token(node));
    }
    let (open, close) = hand.brackets(node);
    let (own, _) = hand.journey(node);
    let pieces = &hand.pieces[open.min(own)..=close];
    let texts = pieces
        .iter()
        .take(MAX_PIECES_WRITTEN)
        .map(|&piece| piece_text(expression, hand, piece));
    let text = texts
        .collect::<Vec<_>>()
        .join(" ")
        .replace("( ", "(")
        .replace(" )", ")")
        .replace(" ,", ",");
    mention_part(&if pieces.len() > MAX_PIECES_WRITTEN {
        text + " …"
    } else {
        text
    })
}
