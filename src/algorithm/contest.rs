//! Two operators with one operand between them, as `+` and `*` have `b` in `a + b * c`. Only one
//! can take it.

use crate::number::Operation;
use crate::syntax::{Direction, Expression, Fixity, TokenId};

/// What the table says of one of the two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rival {
    /// The operation that the token stands for, or `None` for a bracket.
    pub computes: Option<Operation>,
    /// Whether it stands between two operands.
    pub is_infix: bool,
    pub groups_left: bool,
    /// The dual method calls this the stack precedence.
    pub precedence: i32,
    /// Only the dual method uses this.
    pub input_precedence: i32,
}

impl Rival {
    pub(super) fn of(expression: &Expression, token: TokenId) -> Self {
        match expression.operator(token) {
            Some(operator) => Self {
                computes: Some(operator.computes),
                is_infix: operator.is_infix(),
                groups_left: operator.fixity != Fixity::Right,
                precedence: operator.stack,
                input_precedence: operator.input,
            },
            None => Self {
                computes: None,
                is_infix: false,
                groups_left: true,
                precedence: expression.table().open.stack,
                input_precedence: expression.precedences(token).input,
            },
        }
    }
}

/// All that the precedence rule goes by.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contest<'a> {
    /// The operator on top of the stack.
    pub top: &'a Rival,
    /// The operator that has just been scanned.
    pub token: &'a Rival,
    pub top_precedence: i32,
    pub token_precedence: i32,
    /// Whether a tie goes to the operator that stands further left.
    pub groups_left: bool,
    pub direction: Direction,
}
