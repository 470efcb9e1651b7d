//! Keeps a factorial from being written as a `!` that would be read back as "not".

use super::tree::{NodeId, Tree};
use crate::number::Operation;
use crate::syntax::{Expression, Notation, is_misread_factorial, spell_out_factorials};

/// Whether it could have such a factorial. Postfix and prefix have been read by the rule, so they cannot.
pub(super) fn has_factorial_in_infix(expression: &Expression) -> bool {
    expression.notation() == Notation::Infix
        && (0..expression.count()).any(|id| expression.computes(id) == Some(Operation::Factorial))
}

/// Spells each such factorial as a word.
pub(super) fn clarify_factorials(expression: &mut Expression, tree: &Tree) {
    let parents = tree.parents();
    let is_misread = |&node: &NodeId| {
        let parent = Some(parents[node as usize])
            .filter(|&parent| parent != node)
            .map(|parent| tree.token(parent));
        tree.children(node).any(|operand| {
            is_misread_factorial(expression, tree.token(node), tree.token(operand), parent)
        })
    };
    let misread: Vec<_> = (0..tree.count())
        .filter(is_misread)
        .map(|node| tree.token(node))
        .collect();
    if !misread.is_empty() {
        spell_out_factorials(expression, &misread);
    }
}
