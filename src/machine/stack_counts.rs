//! How much work a stack does in a run, as exams ask it.

use serde::Serialize;

use super::{Phase, Run, Task};
use crate::algorithm::Action;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct StackCounts {
    pub pushes: u32,
    pub pops: u32,
    /// The most items that it holds at once.
    pub deepest: u32,
}

impl StackCounts {
    /// The counts of a phase's stack. With two stacks, that is the operator stack unless a value is wanted.
    pub fn of(run: &Run, phase: &Phase) -> Self {
        Self::counting(run, phase, true)
    }

    /// The same, for a course that does not count brackets.
    pub fn without_brackets(run: &Run, phase: &Phase) -> Self {
        Self::counting(run, phase, false)
    }

    fn counting(run: &Run, phase: &Phase, counts_brackets: bool) -> Self {
        let holds_operators = matches!(phase.task, Task::Convert(_) | Task::TwoStack(Some(_)));
        let mut counts = Self::default();
        for event in phase.steps.clone().filter_map(|step| run.event(step)) {
            let is_counted = || match event.action.is_evaluation() {
                true => !holds_operators,
                false => {
                    holds_operators
                        && (counts_brackets || !run.expression.kind(event.subject).is_bracket())
                }
            };
            match event.action {
                Action::Push | Action::PushBack | Action::Load | Action::Apply if is_counted() => {
                    counts.pushes += 1
                }
                Action::Pop | Action::Lift | Action::Discard | Action::Take if is_counted() => {
                    counts.pops += 1
                }
                _ => {}
            }
            counts.deepest = counts.deepest.max(counts.pushes - counts.pops);
        }
        counts
    }
}
