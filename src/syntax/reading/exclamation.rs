//! The two meanings of `!`, which postfix and prefix cannot tell apart by its place.
//!
//! There it is "not" if its operand is a truth value or its result goes into a logical operator.
//! Otherwise it is a factorial. A factorial that this rule would misread is written as a word.

use crate::number::{Operation, truth_named};
use crate::syntax::expression::Expression;
use crate::syntax::notation::Notation;
use crate::syntax::tables::course_spellings::{FACTORIAL_WORD, widened};
use crate::syntax::token::{Kind, Role, TokenId};

/// Applies the rule to an operator of postfix or prefix that has just found its operands.
pub(crate) fn settle_exclamations(
    expression: &mut Expression,
    operator: TokenId,
    operands: &[TokenId],
) {
    if is_exclamation(expression, operator) && is_truth(expression, operands[0]) {
        read_as_not(expression, operator);
    } else if expression
        .computes(operator)
        .is_some_and(Operation::is_logical)
    {
        for &operand in operands {
            let mut next = operand;
            // What goes into a "not" goes into a logical operator, too.
            while is_exclamation(expression, next) {
                read_as_not(expression, next);
                next = if expression.notation == Notation::Prefix {
                    next + 1
                } else {
                    next - 1
                };
            }
        }
    }
}

/// Whether this token of infix is a factorial whose `!` would be read back as "not".
pub(crate) fn is_misread_factorial(
    expression: &Expression,
    id: TokenId,
    operand: TokenId,
    parent: Option<TokenId>,
) -> bool {
    let feeds_logic = parent
        .and_then(|parent| expression.computes(parent))
        .is_some_and(Operation::is_logical);
    is_exclamation(expression, id) && (feeds_logic || is_truth(expression, operand))
}

/// Has these factorials written as a word.
pub(crate) fn spell_out_factorials(expression: &mut Expression, factorials: &[TokenId]) {
    expression.table = widened(&expression.table, FACTORIAL_WORD);
    if let Some(word) = expression
        .table
        .operators
        .iter()
        .position(|operator| operator.polish == FACTORIAL_WORD)
    {
        for &id in factorials {
            expression.tokens[id as usize].kind = Kind::Operator(word as u8);
        }
    }
}

/// A course's own table says how each of its operators is written, so the rule is not for it.
fn is_exclamation(expression: &Expression, id: TokenId) -> bool {
    expression.computes(id) == Some(Operation::Factorial)
        && expression.table.is_built_in
        && expression.symbol(id) == "!"
}

/// Whether a token is `true` or `false`, or an operator that gives one of them.
pub(super) fn is_truth(expression: &Expression, id: TokenId) -> bool {
    match expression.computes(id) {
        Some(operation) => operation.gives_truth(),
        None => truth_named(&expression.plain(id)).is_some(),
    }
}

fn read_as_not(expression: &mut Expression, id: TokenId) {
    if let Some(not) = expression.table.id_of(Operation::Not) {
        let token = &mut expression.tokens[id as usize];
        token.kind = Kind::Operator(not);
        token.role = Role::Leading;
        token.computes = Some(Operation::Not);
    }
}
