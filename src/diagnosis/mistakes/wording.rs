//! A mistake in words that suit the expression, and the way in which it was worked.

use std::collections::{BTreeMap, BTreeSet};

use super::catalogue::Mistake;
use super::entry::Way;
use crate::explain::in_symbols_of;
use crate::number::Operation;
use crate::syntax::{Expression, Notation};

struct Words {
    about: &'static str,
    rule: &'static str,
    nudge: &'static str,
}

/// The catalogue's words, unless a way of working has its own. Nobody is told of a stack that they
/// did not use.
fn words_for(mistake: Mistake, way: Way) -> Words {
    let entry = mistake.entry();
    let mut words = Words {
        about: entry.about,
        rule: entry.rule,
        nudge: entry.nudge,
    };
    match (mistake, way) {
        (Mistake::PrefixTie, Way::WithStack) => {
            words.about = "keeping the postfix tie rule when scanning from the right";
        }
        (Mistake::BracketsKept, Way::ByHand) => words.about = "leaving brackets in",
        (Mistake::TieStays, Way::ByHand) => {
            words.about = "grouping operators of equal precedence from the right";
            words.rule = "+ - * / group to the left: of two with the same precedence, the earlier \
                one is done first.";
        }
        (Mistake::PrefixTie, Way::ByHand) => {
            words.rule = "+ - * / group to the left, and only ^ to the right. The operator that \
                is done last comes first in prefix.";
        }
        (Mistake::PrefixUnreversed, Way::ByHand) => {
            words.rule = "Prefix starts with the operator that is done last, and its operands \
                keep their order.";
        }
        (Mistake::OperandsSwapped, Way::ByHand) => {
            words.about = "taking the two operands of each operator in the wrong order";
            words.rule =
                "An operator's left operand comes before its right one, in every notation.";
            words.nudge = "Which operand stands on the left?";
        }
        _ => {}
    }
    words
}

/// What one does who makes the mistake on this expression.
pub(crate) fn describe_mistake(mistake: Mistake, expression: &Expression, way: Way) -> String {
    if mistake == Mistake::BracketsIgnored && expression.notation() != Notation::Infix {
        return "leaving out brackets that the infix needs".to_owned();
    }
    if mistake == Mistake::NeverPop && !expression.has_brackets() {
        return "popping only at the end".to_owned();
    }
    if mistake == Mistake::PrecedenceReversed
        && !has(expression, Operation::Power)
        && !goes_beyond_arithmetic(expression)
    {
        return in_symbols_of(expression.table(), "ranking + - above * /");
    }
    if mistake == Mistake::PrecedenceReversed && goes_beyond_arithmetic(expression) {
        return "ranking the operators the wrong way round".to_owned();
    }
    in_symbols_of(expression.table(), words_for(mistake, way).about)
}

/// The rule that the mistake breaks, in the symbols of the expression's table.
pub(crate) fn describe_rule(mistake: Mistake, expression: &Expression, way: Way) -> String {
    let has_other_order = has(expression, Operation::Power)
        || goes_beyond_arithmetic(expression)
        || !expression.table().is_built_in;
    if matches!(mistake, Mistake::NoPrecedence | Mistake::PrecedenceReversed) && has_other_order {
        return order_of_operators(expression);
    }
    if mistake == Mistake::OperandsSwapped
        && expression.notation() == Notation::Prefix
        && way != Way::ByHand
    {
        return "In prefix, the first operand popped goes on the left of the operator.".to_owned();
    }
    let mut rule = words_for(mistake, way).rule.to_owned();
    if mistake == Mistake::TieStays
        && expression.table().is_built_in
        && has(expression, Operation::Negate)
    {
        rule += " A sign is done before a * or a / that follows it.";
    }
    in_symbols_of(expression.table(), &rule)
}

pub(crate) fn nudge_for(mistake: Mistake, expression: &Expression, way: Way) -> String {
    in_symbols_of(expression.table(), words_for(mistake, way).nudge)
}

fn has(expression: &Expression, operation: Operation) -> bool {
    let mut operators = expression.operators();
    operators.any(|operator| operator.computes == operation)
}

/// The catalogue's words are about arithmetic, and would be no help with logic.
fn goes_beyond_arithmetic(expression: &Expression) -> bool {
    expression.has_bare_symbol()
        || (0..expression.count())
            .filter_map(|id| expression.computes(id))
            .any(Operation::gives_truth)
}

fn order_of_operators(expression: &Expression) -> String {
    let mut levels: BTreeMap<i32, BTreeSet<&str>> = BTreeMap::new();
    for operator in expression.operators() {
        levels
            .entry(operator.stack)
            .or_default()
            .insert(&operator.symbol);
    }
    let levels: Vec<_> = levels
        .into_values()
        .rev()
        .map(|symbols| Vec::from_iter(symbols).join(" "))
        .collect();
    format!(
        "From the highest precedence to the lowest, the operators are {}.",
        levels.join(", then ")
    )
}
