//! Wrong orders in which people write out postfix or prefix on paper. Each is made from the tokens
//! in the right order.

use std::collections::VecDeque;

use crate::syntax::{Expression, Notation, TokenId};

pub(super) fn backwards(_: &Expression, notation: Notation, tokens: &mut [TokenId]) {
    if notation == Notation::Prefix {
        tokens.reverse();
    }
}

/// The operators keep their order among themselves, and so do the operands.
pub(super) fn operators_apart(expression: &Expression, notation: Notation, tokens: &mut [TokenId]) {
    let (operands, operators): (Vec<_>, Vec<_>) = tokens
        .iter()
        .copied()
        .partition(|&token| expression.kind(token).is_operand());
    let apart = if notation == Notation::Prefix {
        [operators, operands].concat()
    } else {
        [operands, operators].concat()
    };
    tokens.copy_from_slice(&apart);
}

/// The operators stand in the order in which the infix has them.
pub(super) fn operators_apart_as_read(
    expression: &Expression,
    notation: Notation,
    tokens: &mut [TokenId],
) {
    tokens.sort_unstable();
    operators_apart(expression, notation, tokens);
}

/// The tree is read like a page, a row at a time.
pub(super) fn by_levels(expression: &Expression, notation: Notation, tokens: &mut [TokenId]) {
    if notation != Notation::Prefix {
        return;
    }
    // The depths of the operands that are still owed, with the next one in front.
    let mut owed = VecDeque::from([0]);
    let mut with_depths = Vec::new();
    for &token in tokens.iter() {
        let depth = owed.pop_front().unwrap_or(0);
        for _ in 0..expression.arity(token) {
            owed.push_front(depth + 1);
        }
        with_depths.push((depth, token));
    }
    with_depths.sort_by_key(|&(depth, _)| depth);
    for (place, (_, token)) in with_depths.into_iter().enumerate() {
        tokens[place] = token;
    }
}
