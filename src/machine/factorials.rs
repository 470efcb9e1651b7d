//! Keeps a factorial from being written as a `!` that would be read back as "not".

use super::tree::Tree;
use crate::number::Operation;
use crate::syntax::{Expression, Notation, is_misread_factorial, spell_out_factorials};

/// Whether a factorial could be misread. Postfix and prefix have been read by the same rule, so
/// theirs cannot.
pub(super) fn has_factorial_in_infix(expression: &Expression) -> bool {
    expression.notation() == Notation::Infix
        && (0..expression.count()).any(|id| expression.computes(id) == Some(Operation::Factorial))
}

/// Spells as a word each factorial whose `!` would be read back as "not".
pub(super) fn clarify_factorials(expression: &mut Expression, tree: &Tree) {
    let mut misread = Vec::new();
    for (node, parent) in (0..).zip(tree.parents()) {
        let token = tree.token(node);
        let parent = if parent == node {
            None
        } else {
            Some(tree.token(parent))
        };
        if tree
            .children(node)
            .any(|operand| is_misread_factorial(expression, token, tree.token(operand), parent))
        {
            misread.push(token);
        }
    }
    if !misread.is_empty() {
        spell_out_factorials(expression, &misread);
    }
}
