//! The cause of a wrong value, and what else is true of it.

use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;
use crate::diagnosis::question::Question;
use crate::diagnosis::slips::search::MAX_TOKENS_SEARCHED;
use crate::diagnosis::slips::slip::{FoundSlip, Slip};
use crate::diagnosis::verdict::divergence::Divergence;
use crate::diagnosis::verdict::feedback::quote;
use crate::diagnosis::verdict::outcome::Diagnosis;
use crate::explain::{Terms, code};
use crate::machine::{Batch, NodeId, Run, Settings, Target, Task, rewrite};
use crate::syntax::{Notation, read_expression, read_plainly};

const MAX_SUMS_SHOWN: usize = 12;

/// Adds to `found`, which has the rules that give the answer by themselves.
///
/// So many pairs of rules give some number or other that a match would say little. They are not
/// tried.
pub(super) fn diagnose_value(
    question: &Question,
    answer: &Answer<'_>,
    expected: &str,
    found: &mut Diagnosis,
) {
    // Beside a rule, the slip to offer is the one that is like it.
    if found.rules.is_empty()
        && let Some(slip) = wrong_sign(answer, expected)
    {
        found.slips.push(slip);
        found.nudge = Some("Check the signs in your working.");
    } else if question.expression.count() as usize <= MAX_TOKENS_SEARCHED {
        found.slips.extend(one_swap(question, answer));
    }
    if found.rules.is_empty() {
        found.meaning.extend(working(question, answer));
        return;
    }
    if let Some(infix) = grouping(question, found.blamed()) {
        found.reads_as = Some(format!("It is the value of {}.", quote(&infix)));
    }
    let right = question.right_run();
    let theirs = question.run_with(found.blamed());
    found.divergence = match question.way() {
        Way::ByHand => Divergence::of_results(&right, &theirs),
        Way::WithStack => Divergence::of_runs(&right, &theirs),
    };
}

/// How these rules group an infix expression, if that is where they go wrong.
fn grouping(question: &Question, rules: &[WrongRule]) -> Option<String> {
    if question.settings.from != Notation::Infix {
        return None;
    }
    let postfix = question.asking(Target::Postfix);
    let right = postfix.right_result().ok()?;
    let theirs = postfix
        .result_with(rules)
        .ok()
        .filter(|theirs| *theirs != right)?;
    let theirs = read_expression(
        &theirs,
        Notation::Postfix,
        &question.expression.table_choice(),
    );
    rewrite(&theirs, Notation::Infix).ok()
}

fn wrong_sign(answer: &Answer<'_>, expected: &str) -> Option<FoundSlip> {
    let minus = code("-");
    let (negated, slip, words) = match expected.strip_prefix('-') {
        Some(size) => (
            size.to_owned(),
            Slip::TokenMissing,
            format!("You left out {minus}, which belongs at the start."),
        ),
        None => (
            format!("-{expected}"),
            Slip::TokenExtra,
            format!("The {minus} at the start does not belong there."),
        ),
    };
    if answer.matches(&negated) {
        Some(FoundSlip { slip, words })
    } else {
        None
    }
}

/// One operator that took its operands the wrong way round, if that gives the answer.
fn one_swap(question: &Question, answer: &Answer<'_>) -> Option<FoundSlip> {
    let run = question.right_run();
    let root = run.tree.root()?;
    let swapped = (0..=root).find(|&node| {
        value_with_swap(question, &run, node).is_some_and(|value| answer.matches(&value))
    })?;
    let sum = Terms::brief(&run).sum(swapped);
    let words = format!(
        "Your answer is what one gets if the two operands in {} change places.",
        code(sum)
    );
    Some(FoundSlip {
        slip: Slip::OperandsReordered,
        words,
    })
}

/// The value of the whole expression, if the two operands of one node change places.
fn value_with_swap(question: &Question, run: &Run, swapped: NodeId) -> Option<String> {
    let [left, right] = run.tree.children(swapped).collect::<Vec<_>>()[..] else {
        return None;
    };
    let writer = run.writer();
    let other_way = format!(
        "{} {} {}",
        writer.whole(right, Notation::Postfix),
        writer.whole(left, Notation::Postfix),
        run.expression.symbol(run.tree.token(swapped))
    );
    let text = writer.write(run.tree.root()?, Notation::Postfix, |node, _| {
        if node == swapped {
            Some(other_way.clone())
        } else {
            None
        }
    });
    let mut batch = Batch::new(Settings {
        from: Notation::Postfix,
        ..question.settings.clone()
    });
    let value = batch.evaluate(&read_plainly(
        &text,
        Notation::Postfix,
        run.expression.table(),
    ));
    Some(value.ok()?.to_string())
}

/// Each sum on the way to the right answer, so that the student can find the one where theirs
/// differs.
fn working(question: &Question, answer: &Answer<'_>) -> Option<String> {
    let run = question.right_run();
    let nodes: Vec<_> = run
        .applications(1..=run.last_step())
        .map(|(_, node)| node)
        .collect();
    let mut sums: Vec<_> = nodes
        .iter()
        .take(MAX_SUMS_SHOWN)
        .map(|&node| sum(&run, node))
        .collect();
    if nodes.len() > MAX_SUMS_SHOWN {
        sums.push("and so on".to_owned());
    }
    let partial = nodes.iter().find(|&&node| {
        run.value(node)
            .is_some_and(|value| answer.matches(&value.to_string()))
    });
    let opening = match partial {
        Some(&node) => format!(
            "Your answer is the value of just {}. ",
            Terms::brief(&run).mention_node(node)
        ),
        None => String::new(),
    };
    if sums.is_empty() {
        return None;
    }
    Some(format!(
        "{opening}Compare your working with this: {}.",
        sums.join(", ")
    ))
}

fn sum(run: &Run, node: NodeId) -> String {
    let terms = Terms::brief(run);
    code(format!(
        "{} = {}",
        terms.sum(node),
        terms.slot(Task::Evaluate, node)
    ))
}
