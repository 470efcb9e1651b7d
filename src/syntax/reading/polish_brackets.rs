//! Brackets in prefix or postfix, as in `(+ 1 (* 2 3))`. They can be dropped if each pair holds one
//! whole subexpression.

use crate::syntax::expression::Expression;
use crate::syntax::notation::Notation;
use crate::syntax::token::{Direction, Kind, Role, TokenId};

pub(crate) fn brackets_hold_subexpressions(expression: &Expression) -> bool {
    let direction = if expression.notation == Notation::Prefix {
        Direction::FromRight
    } else {
        Direction::FromLeft
    };
    // The height of the stack of operands, and for each open bracket the height at which it was
    // met.
    let mut height = 0;
    let mut open: Vec<(TokenId, usize)> = Vec::new();
    for id in expression.scan(direction) {
        if expression.kind(id) == Kind::Semicolon {
            continue;
        }
        match expression.role(id, direction) {
            Role::Opens => open.push((id, height)),
            Role::Closes => match open.pop() {
                Some((opener, floor))
                    if height == floor + 1 && are_a_pair(expression, opener, id) => {}
                _ => return false,
            },
            _ => {
                let floor = open.last().map_or(0, |&(_, floor)| floor);
                if height < floor + expression.arity(id) {
                    return false;
                }
                height = height - expression.arity(id) + 1;
            }
        }
    }
    open.is_empty()
}

fn are_a_pair(expression: &Expression, one: TokenId, other: TokenId) -> bool {
    match (
        expression.kind(one.min(other)),
        expression.kind(one.max(other)),
    ) {
        (Kind::Open(opening), Kind::Close(closing)) => opening == closing,
        _ => false,
    }
}
