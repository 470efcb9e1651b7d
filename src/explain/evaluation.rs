//! Reasons for the evaluator's steps, whether it computes values or rebuilds another notation.

use super::prose::{code, operand};
use super::terms::{MAX_WIDTH_IN_PROSE, Terms};
use super::text::clip_expression;
use crate::algorithm::Action;
use crate::machine::{Event, NodeId, Position, Task};
use crate::number::{Numbers, Operation, Value};
use crate::syntax::{Kind, Notation};

pub(super) fn why(terms: Terms<'_>, at: &Position, event: Event) -> String {
    let task = terms.run.task(at.step);
    let node = event.subject;
    match (event.action, task.builds()) {
        (Action::Load, _) => load(terms, task, at, node),
        (Action::Take, _) => take(terms, task, at),
        (_, Some(notation)) => join(terms, task, node, notation),
        (_, None) => apply(terms, task, node),
    }
}

fn load(terms: Terms<'_>, task: Task, at: &Position, node: NodeId) -> String {
    let run = terms.run;
    let id = run.tree.token(node);
    let token = terms.mention(id);
    let is_rebuilding = task.builds().is_some();
    let below = run
        .operands(at)
        .nth(1)
        .map(|below| terms.mention_slot(task, below));
    match (
        run.expression.kind(id),
        terms
            .described_value(node)
            .filter(|value| *value != terms.symbol(id)),
        below,
    ) {
        (_, _, None) if is_rebuilding => {
            format!("{token} is an operand, a whole expression by itself, so it is pushed.")
        }
        (Kind::Target, ..) if !is_rebuilding => {
            format!("{token} is about to be given a value, so the name itself is pushed.")
        }
        (Kind::Name, Some(value), _) if !is_rebuilding => {
            format!(
                "{token} has the value {}, so that is pushed.",
                operand(value)
            )
        }
        (Kind::Name, None, _) if !is_rebuilding && run.value(node).is_none() => {
            format!("{token} has no value, so the stack carries its name.")
        }
        (_, _, None) => {
            format!(
                "{token} is an operand, so it is pushed. It waits on the stack until an operator \
                 needs it."
            )
        }
        (_, _, Some(below)) => format!("{token} waits on top of {below}."),
    }
}

fn take(terms: Terms<'_>, task: Task, at: &Position) -> String {
    let run = terms.run;
    let id = run.tree.token(at.built);
    let token = terms.mention(id);
    let popped: Vec<_> = run
        .taken(at)
        .map(|node| terms.mention_slot(task, node))
        .collect();
    let (first_side, second_side) = if run.settings.scans_from_right() {
        ("left", "right")
    } else {
        ("right", "left")
    };
    match &popped[..] {
        [only] if run.expression.arity(id) == 1 => {
            format!("{token} takes one operand, so it pops the top, {only}.")
        }
        [first] => format!(
            "{token} takes two operands. The first one popped, {first}, was pushed last, so it is \
             the {first_side} operand."
        ),
        [_, second] => {
            let mut sides: Vec<_> = run
                .taken(at)
                .map(|node| clip_expression(&terms.enclosed_slot(task, node), MAX_WIDTH_IN_PROSE))
                .collect();
            if !run.settings.scans_from_right() {
                sides.reverse();
            }
            let left = &sides[0];
            let right = &sides[1];
            let symbol = terms.symbol(id);
            let ordered = run
                .expression
                .operator(id)
                .is_some_and(|it| it.is_infix() && it.computes.order_matters());
            let single = run.taken(at).all(|node| {
                run.tree.size(node) == 1 || task.builds().is_none() && run.value(node).is_some()
            });
            let warning = if ordered && single && left != right {
                format!(
                    " The order matters: it is {}, not {}.",
                    code(format!("{left} {symbol} {right}")),
                    code(format!("{right} {symbol} {left}"))
                )
            } else {
                String::new()
            };
            format!(
                "The second one popped, {second}, is the {second_side} operand of {token}.{warning}"
            )
        }
        _ => format!("{token} pops an operand."),
    }
}

fn join(terms: Terms<'_>, task: Task, node: NodeId, notation: Notation) -> String {
    let run = terms.run;
    let id = run.tree.token(node);
    let token = terms.mention(id);
    let piece = terms.mention_slot(task, node);
    let binary = run.expression.arity(id) == 2;
    let place = match notation {
        Notation::Postfix => "after",
        Notation::Prefix => "before",
        Notation::Infix if run.expression.operator(id).is_some_and(|it| it.is_infix()) => "between",
        Notation::Infix => "with",
    };
    let inherited = run
        .tree
        .children(node)
        .map(|child| count_brackets(terms, child, notation))
        .sum();
    let added = !run.expression.is_call(id) && count_brackets(terms, node, notation) > inherited;
    let note = if added {
        " Without the new brackets it would group differently."
    } else {
        ""
    };
    format!(
        "{token} is written {place} its operand{}, and {piece} is pushed as one piece.{note}",
        if binary { "s" } else { "" }
    )
}

fn count_brackets(terms: Terms<'_>, node: NodeId, notation: Notation) -> usize {
    terms.subexpression(node, notation).matches('(').count()
}

fn apply(terms: Terms<'_>, task: Task, node: NodeId) -> String {
    let run = terms.run;
    let operation = run
        .expression
        .operator(run.tree.token(node))
        .map(|operator| operator.computes);
    let Some(value) = run.value(node) else {
        let obstacle = if run.expression.has_bare_symbol() {
            "The table gives this nothing to compute"
        } else {
            "Without a value for each name this cannot be worked out"
        };
        return format!(
            "{obstacle}, so {} is pushed as it is.",
            terms.mention_slot(task, node)
        );
    };
    let result = operand(terms.described_value(node).unwrap_or_default());
    if let (Some(Operation::Assign), Some(name)) = (operation, run.tree.children(node).next()) {
        return format!(
            "{} now has the value {result}. An assignment gives its value, so that is pushed.",
            terms.mention_node(name)
        );
    }
    // Written as a sum, this would read "-3 gives -3".
    if let (Some(Operation::Negate), Some(child)) = (operation, run.tree.children(node).next()) {
        let sign = terms.mention(run.tree.token(node));
        let before = terms.mention_slot(task, child);
        return format!(
            "{sign} changes the sign of {before}. That gives {result}, which is pushed in its \
             place."
        );
    }
    let from_floats = run
        .tree
        .children(node)
        .any(|child| run.value(child).is_some_and(Value::is_float));
    let right_is_negative = run
        .tree
        .children(node)
        .last()
        .and_then(|right| run.value(right))
        .is_some_and(Value::is_negative);
    let is_bare_log =
        operation == Some(Operation::Ln) && terms.symbol(run.tree.token(node)) == "log";
    let base = if is_bare_log {
        format!(
            " Here {} is natural. For base 10, write {}.",
            code("log"),
            code("log10")
        )
    } else {
        String::new()
    };
    let note = match (operation, run.settings.numbers) {
        (Some(Operation::Divide), Numbers::Int) => " Whole-number division drops any remainder.",
        (Some(operation), Numbers::Int) if may_leave_fraction(operation, right_is_negative) => {
            " Whole-number arithmetic drops any fraction."
        }
        (_, Numbers::Exact) if value.is_float() && !from_floats && !is_bare_log => {
            " It cannot be worked out exactly, so it goes on as a float."
        }
        (Some(Operation::Remainder), _) => " A remainder takes the sign of its left side.",
        (Some(operation), _) if operation.gives_truth() && run.truth_word(node).is_none() => {
            " True is 1 and false is 0."
        }
        _ => "",
    };
    let operands = if run.tree.children(node).count() == 2 {
        "operands"
    } else {
        "operand"
    };
    format!(
        "{} gives {result}, which is pushed in place of its {operands}.{base}{note}",
        code(clip_expression(&terms.sum(node), 40))
    )
}

/// Whether whole operands can give a result that is not whole.
fn may_leave_fraction(operation: Operation, right_is_negative: bool) -> bool {
    use Operation::*;
    matches!(
        operation,
        Sqrt | Exp | Ln | Log10 | Log2 | Sin | Cos | Tan | Asin | Acos | Atan | Atan2
    ) || (operation == Power && right_is_negative)
}
