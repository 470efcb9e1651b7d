//! Finds the same moment in two runs of one expression, such as a right one and a mistaken one.

use super::position::Position;
use super::run::Run;
use crate::algorithm::Action;

/// The place in another run of the same expression that matches `at`: the same phase, the same
/// token, and as many steps into that token as there are.
pub(crate) fn matching_step(run: &Run, at: &Position, other: &Run) -> usize {
    let step = at.step;
    let task = run.task(at.step);
    let Some(event) = at.event else { return 0 };
    let same_task = other.phases.iter().find(|phase| phase.task == task);
    let same_kind = other
        .phases
        .iter()
        .find(|phase| phase.task.scans_infix() == task.scans_infix());
    let phase = same_task.or(same_kind);
    let Some(phase) = phase.filter(|phase| !phase.steps.is_empty()) else {
        return step_across_phases(run, at, other);
    };
    let (first, last) = phase.steps.clone().into_inner();
    let own = run.steps_on(step, event.place);
    let theirs = other.steps_on(first, event.place);
    if event.action == Action::Begin {
        first
    } else if matches!(event.action, Action::Finish | Action::Fault) {
        last
    } else if step == *own.end() {
        *theirs.end()
    } else {
        (theirs.start() + (step - own.start())).min(*theirs.end())
    }
}

/// The matching step of a run that has no phase of the same kind, as when two stacks replace an
/// evaluation. The node that is being worked on decides.
fn step_across_phases(run: &Run, at: &Position, other: &Run) -> usize {
    let steps = other
        .phases
        .last()
        .map_or(0..=0, |phase| phase.steps.clone());
    let has_the_value = at.step == run.last_step() && run.task(at.step).builds().is_none();
    if has_the_value || steps.is_empty() {
        return other.last_step();
    }
    // A binary search, for the first step that has got as far.
    let (mut low, mut high) = steps.into_inner();
    while low < high {
        let middle = low.midpoint(high);
        let there = other.position(middle);
        if (there.built, there.taken) < (at.built, at.taken) {
            low = middle + 1
        } else {
            high = middle
        }
    }
    low
}
