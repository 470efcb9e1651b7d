//! The headline and the reason for each step of the method by hand.

use super::prose::{Prose, code};
use super::terms::{mention_part, mention_symbol};
use super::text::clip_middle;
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
    let (headline, reason) = match step {
        HandStep::Start => {
            let reason = "An operation is an operator with its operands. Each gets brackets, from \
                the inside out.";
            (format!("Convert to {target} by hand"), reason.to_owned())
        }
        HandStep::Bracket(node) => {
            let name = mention_symbol(expression, hand.tree.token(node));
            let operands = mention_operands(expression, hand, node).join(" and ");
            let headline = if hand.has_own_brackets(node) {
                format!("{name} has its brackets")
            } else {
                format!("Bracket {name}")
            };
            let reason =
                format!("{name} works on {operands}. One pair of brackets holds that operation.");
            (headline, reason)
        }
        HandStep::Move(node) => {
            let name = mention_symbol(expression, hand.tree.token(node));
            let reason = match &mention_operands(expression, hand, node)[..] {
                [left, right] => {
                    format!("{name} joins {left} and {right}, so it comes {side} both.")
                }
                only => format!(
                    "{name} works on {}, so it comes {side} that.",
                    only.concat()
                ),
            };
            (format!("Move {name} to its {bracket} bracket"), reason)
        }
        HandStep::Drop => {
            let result = mention_result(expression, hand);
            let reason =
                format!("The {target} is {result}. Its order alone says what is done first.");
            ("Drop the brackets".to_owned(), reason)
        }
    };
    (headline.into(), reason.into())
}

fn mention_result(expression: &Expression, hand: &ByHand) -> String {
    if hand.result.len() > MAX_PIECES_WRITTEN {
        return "complete".to_owned();
    }
    let mut symbols = Vec::new();
    for &node in &hand.result {
        symbols.push(expression.symbol(hand.tree.token(node)));
    }
    code(symbols.join(" "))
}

fn mention_operands(expression: &Expression, hand: &ByHand, node: NodeId) -> Vec<String> {
    hand.tree
        .children(node)
        .map(|operand| mention(expression, hand, operand))
        .collect()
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
