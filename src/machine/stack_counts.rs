//! How much work a stack does in a run, as exams ask it.

use serde::Serialize;

use super::run::Run;
use super::task::{Phase, Task};
use crate::algorithm::Action;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub(crate) struct StackCounts {
    pub pushes: u32,
    pub pops: u32,
    /// The most items that it holds at once.
    pub deepest: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum BracketMoves {
    Counted,
    LeftOut,
}

impl StackCounts {
    /// The counts of a phase's stack. With two stacks, that is the operator stack unless a value is
    /// wanted.
    pub fn of(run: &Run, phase: &Phase) -> Self {
        Self::counting(run, phase, BracketMoves::Counted)
    }

    /// The counts of a phase's stack, for a course that does not count brackets.
    pub fn without_brackets(run: &Run, phase: &Phase) -> Self {
        Self::counting(run, phase, BracketMoves::LeftOut)
    }

    fn counting(run: &Run, phase: &Phase, brackets: BracketMoves) -> Self {
        let holds_operators = matches!(phase.task, Task::Convert(_) | Task::TwoStack(Some(_)));
        let mut counts = Self::default();
        for event in phase.steps.clone().filter_map(|step| run.event(step)) {
            let is_on_operator_stack = !event.action.is_evaluation();
            if is_on_operator_stack != holds_operators {
                continue;
            }
            if is_on_operator_stack
                && brackets == BracketMoves::LeftOut
                && event.subject < run.expression.count()
                && run.expression.kind(event.subject).is_bracket()
            {
                continue;
            }
            match event.action {
                Action::Push | Action::PushBack | Action::Load | Action::Apply => {
                    counts.pushes += 1
                }
                Action::Pop
                | Action::PopBottom
                | Action::PopBehind
                | Action::Lift
                | Action::Discard
                | Action::Take => counts.pops += 1,
                Action::Output
                | Action::CompareAndPop
                | Action::CompareAndKeep
                | Action::Release
                | Action::Skip
                | Action::Begin
                | Action::Finish
                | Action::Fault => {}
            }
            counts.deepest = counts.deepest.max(counts.pushes - counts.pops);
        }
        counts
    }
}
