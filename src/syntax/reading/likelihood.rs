//! Readings that are well formed, but are not what the writer is likely to have meant.

use super::exclamation::is_truth;
use crate::number::Operation;
use crate::syntax::expression::Expression;
use crate::syntax::notation::Notation;
use crate::syntax::tables::course_spellings::{WEDGES, is_own_operator};
use crate::syntax::token::{Kind, TokenId};

/// A wedge is a power only among arithmetic, with no comparison, truth value or other logic.
pub(super) fn takes_logic_for_a_power(expression: &Expression) -> bool {
    let mut has_wedge_as_power = false;
    let mut has_logic = false;
    let mut has_arithmetic = false;
    for id in 0..expression.count() {
        has_wedge_as_power |=
            expression.computes(id) == Some(Operation::Power) && is_wedge(expression, id);
        has_logic |= is_truth(expression, id);
        has_arithmetic |= is_arithmetic(expression, id);
    }
    has_wedge_as_power && (has_logic || assigns_only_inside(expression) || !has_arithmetic)
}

fn is_arithmetic(expression: &Expression, id: TokenId) -> bool {
    match expression.computes(id) {
        // Logic writes "not" as `~` or `!`, too.
        Some(Operation::Negate | Operation::Factorial | Operation::Assign) => false,
        Some(_) => !is_wedge(expression, id),
        None => {
            expression.kind(id) == Kind::Number
                && !matches!(expression.plain(id).trim_start_matches('-'), "0" | "1")
        }
    }
}

pub(crate) fn is_wedge(expression: &Expression, id: TokenId) -> bool {
    WEDGES.contains(&&*expression.plain(id))
}

/// Whoever writes `(a = b) AND c` is comparing. Among a course's own operators, only an outermost
/// `=` assigns.
pub(super) fn hides_a_comparison(expression: &Expression) -> bool {
    assigns_only_inside(expression) && has_own_logic(expression)
}

/// Whether it is like `x = 0 AND y > 1`, which is read as an assignment, and could as well be a
/// comparison.
pub(super) fn assigns_or_compares(expression: &Expression) -> bool {
    expression.notation == Notation::Infix && is_assignment(expression) && has_own_logic(expression)
}

fn has_own_logic(expression: &Expression) -> bool {
    expression
        .operators()
        .any(|operator| operator.computes.is_logical() && is_own_operator(operator))
}

fn is_assignment(expression: &Expression) -> bool {
    let outermost = match expression.notation {
        Notation::Infix => 1,
        Notation::Prefix => 0,
        Notation::Postfix => expression.count().saturating_sub(1),
    };
    expression.computes(outermost) == Some(Operation::Assign)
}

fn assigns_only_inside(expression: &Expression) -> bool {
    !is_assignment(expression)
        && expression
            .operators()
            .any(|operator| operator.computes == Operation::Assign)
}

/// `not -x` is well formed as a name less `x`. It is taken so only if it is spaced like a
/// subtraction, and nothing is compared.
pub(super) fn takes_not_for_a_name(expression: &Expression) -> bool {
    // Every line is asked this, and most have no letter `t` at all.
    let may_have_not = memchr::memchr2(b't', b'T', expression.source.as_bytes()).is_some();
    may_have_not
        && expression.notation == Notation::Infix
        && (0..expression.count()).any(|id| is_not_before_sign(expression, id))
}

fn is_not_before_sign(expression: &Expression, id: TokenId) -> bool {
    let is_not =
        expression.kind(id) == Kind::Name && expression.bytes(id).eq_ignore_ascii_case(b"not");
    if !is_not {
        return false;
    }
    let next = expression.computes(id + 1);
    if !matches!(
        next,
        Some(Operation::Subtract | Operation::Add | Operation::Factorial)
    ) {
        return false;
    }
    let is_spaced_as_sign = has_space_after(expression, id) && !has_space_after(expression, id + 1);
    is_spaced_as_sign
        || expression
            .operators()
            .any(|operator| operator.computes.gives_truth())
}

fn has_space_after(expression: &Expression, id: TokenId) -> bool {
    expression.span(id).end < expression.span(id + 1).start
}
