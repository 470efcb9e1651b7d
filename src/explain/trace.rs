//! The state of the stack and the output at one step, as a row of a trace table.

use super::Terms;
use crate::algorithm::Action;
use crate::machine::{Position, Task};
use crate::syntax::Notation;

pub(crate) const MAX_TRACE_TOKENS: u32 = 2000;

/// Whether there are spaces between tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Spacing {
    #[default]
    Spaced,
    Compact,
}

impl Spacing {
    pub fn join(self, tokens: &[String]) -> String {
        tokens.join(if self == Self::Spaced { " " } else { "" })
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub token: Option<String>,
    pub action: &'static str,
    /// Bottom first.
    pub stack: Vec<String>,
    /// With two stacks, the second of them.
    pub output: Vec<String>,
}

impl Row {
    /// The row for a position, with at most `most` of the newest items in its stack and in its output.
    pub fn new(terms: Terms<'_>, at: &Position, most: usize) -> Self {
        let run = terms.run;
        let task = terms.run.task(at.step);
        let oldest_first = |mut newest_first: Vec<String>| {
            newest_first.reverse();
            newest_first
        };
        let operators = || {
            oldest_first(
                run.operators(at)
                    .take(most)
                    .map(|id| terms.symbol(id))
                    .collect(),
            )
        };
        let operands = || {
            oldest_first(
                run.operands(at)
                    .take(most)
                    .map(|node| terms.slot(task, node))
                    .collect(),
            )
        };
        let written = || {
            run.output(at)
                .iter()
                .rev()
                .take(most)
                .map(|&id| terms.symbol(id))
                .collect()
        };
        let (stack, output) = match task {
            Task::Convert(Notation::Prefix) => (operators(), written()),
            Task::Convert(_) => (operators(), oldest_first(written())),
            Task::TwoStack(_) => (operators(), operands()),
            _ if at.action() == Some(Action::Finish) => (operands(), operands()),
            _ => (operands(), Vec::new()),
        };
        let token = run.scanned(at).map(|id| terms.scanned(task, id));
        Self {
            token,
            action: at.action().unwrap_or(Action::Begin).name(),
            stack,
            output,
        }
    }

    /// The stack and the output as text.
    pub fn cells(&self, task: Task, spacing: Spacing) -> [String; 2] {
        // Subexpressions have spaces of their own, so commas part them.
        let join = |items: &[String], are_tokens: bool| match (are_tokens, spacing) {
            (true, _) => spacing.join(items),
            (false, Spacing::Spaced) => items.join(", "),
            (false, Spacing::Compact) => items
                .iter()
                .map(|item| item.replace(' ', ""))
                .collect::<Vec<_>>()
                .join(", "),
        };
        [
            join(&self.stack, task.scans_infix()),
            join(&self.output, matches!(task, Task::Convert(_))),
        ]
    }

    /// The headings of [`Row::cells`].
    pub fn headings(task: Task) -> [&'static str; 2] {
        if matches!(task, Task::TwoStack(_)) {
            ["Operators", "Values"]
        } else {
            ["Stack", "Output"]
        }
    }
}
