//! The state of the stack and the output at one step, as a row of a trace table.

use super::terms::Terms;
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

    /// Subexpressions with commas between them, since they have spaces of their own.
    fn list(self, subexpressions: &[String]) -> String {
        if self == Self::Spaced {
            return subexpressions.join(", ");
        }
        let compact: Vec<_> = subexpressions
            .iter()
            .map(|it| it.replace(' ', ""))
            .collect();
        compact.join(", ")
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub token: Option<String>,
    pub action: &'static str,
    /// The stack, from its bottom.
    pub stack: Vec<String>,
    /// The output or, with two stacks, the second of them.
    pub output: Vec<String>,
}

impl Row {
    /// The row for a position, with at most `most` of the newest items in its stack and in its
    /// output.
    pub fn new(terms: Terms<'_>, at: &Position, most: usize) -> Self {
        let run = terms.run;
        let task = terms.run.task(at.step);
        let stack = if task.scans_infix() {
            operators(terms, at, most)
        } else {
            operands(terms, at, most)
        };
        let output = match task {
            Task::Convert(notation) => written(terms, at, most, notation),
            Task::TwoStack(_) => operands(terms, at, most),
            Task::Rebuild(_) | Task::Evaluate => {
                if at.action() == Some(Action::Finish) {
                    stack.clone()
                } else {
                    Vec::new()
                }
            }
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
        let stack = if task.scans_infix() {
            spacing.join(&self.stack)
        } else {
            spacing.list(&self.stack)
        };
        let output = if let Task::Convert(_) = task {
            spacing.join(&self.output)
        } else {
            spacing.list(&self.output)
        };
        [stack, output]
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

/// The top `most` items of the operator stack, from the lowest.
fn operators(terms: Terms<'_>, at: &Position, most: usize) -> Vec<String> {
    let top_first = terms.run.operators(at).take(most);
    let mut symbols: Vec<_> = top_first.map(|id| terms.symbol(id)).collect();
    symbols.reverse();
    symbols
}

/// The top `most` items of the value stack, from the lowest.
fn operands(terms: Terms<'_>, at: &Position, most: usize) -> Vec<String> {
    let task = terms.run.task(at.step);
    let top_first = terms.run.operands(at).take(most);
    let mut slots: Vec<_> = top_first.map(|node| terms.slot(task, node)).collect();
    slots.reverse();
    slots
}

/// The newest `most` tokens of the output, from the left. Prefix grows at its left end.
fn written(terms: Terms<'_>, at: &Position, most: usize, notation: Notation) -> Vec<String> {
    let newest_first = terms.run.output(at).iter().rev().take(most);
    let mut symbols: Vec<_> = newest_first.map(|&id| terms.symbol(id)).collect();
    if notation != Notation::Prefix {
        symbols.reverse();
    }
    symbols
}
