//! What can be said of a wrong value that no wrong rule gives.

use super::slips::{FoundSlip, Slip};
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::question::Question;
use crate::explain::{Terms, code};
use crate::machine::{Batch, NodeId, Run, Settings, Task};
use crate::syntax::{Notation, read_plainly};

const MAX_SUMS_SHOWN: usize = 12;

/// One operator that took its operands the wrong way round, if that gives the answer.
pub(crate) fn one_swap(question: &Question, answer: &Answer<'_>) -> Option<FoundSlip> {
    let run = question.right_run();
    let root = run.tree.root()?;
    let postfix = |node| run.writer().whole(node, Notation::Postfix);
    let gives_answer = |&swapped: &NodeId| {
        let [left, right] = run.tree.children(swapped).collect::<Vec<_>>()[..] else {
            return false;
        };
        let other_way = format!(
            "{} {} {}",
            postfix(right),
            postfix(left),
            run.expression.symbol(run.tree.token(swapped))
        );
        let text = run.writer().write(root, Notation::Postfix, |node, _| {
            (node == swapped).then(|| other_way.clone())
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
        value.is_ok_and(|value| answer.matches(&value.to_string()))
    };
    let sum = Terms::brief(&run).sum((0..=root).find(gives_answer)?);
    let words = format!(
        "Your answer is what one gets if the two operands in {} change places.",
        code(sum)
    );
    Some(FoundSlip {
        slip: Slip::OperandsReordered,
        words,
    })
}

/// Each sum on the way to the right answer, so that the student can find the one where theirs differs.
pub(crate) fn working(question: &Question, answer: &Answer<'_>) -> Option<String> {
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
    let is_answer = |&&node: &&NodeId| {
        run.value(node)
            .is_some_and(|value| answer.matches(&value.to_string()))
    };
    let partial = nodes.iter().find(is_answer);
    let opening = match partial {
        Some(&node) => format!(
            "Your answer is the value of just {}. ",
            Terms::brief(&run).mention_node(node)
        ),
        None => String::new(),
    };
    (!sums.is_empty()).then(|| {
        format!(
            "{opening}Compare your working with this: {}.",
            sums.join(", ")
        )
    })
}

fn sum(run: &Run, node: NodeId) -> String {
    let terms = Terms::brief(run);
    code(format!(
        "{} = {}",
        terms.sum(node),
        terms.slot(Task::Evaluate, node)
    ))
}
