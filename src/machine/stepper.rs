//! A place in a recorded run, and the ways to move it. Copies share the run.

use std::sync::Arc;

use super::{Action, Position, Run, Task};
use crate::syntax::{Fix, likely_fix};

#[derive(Clone, Debug)]
pub(crate) struct Stepper {
    run: Arc<Run>,
    at: Position,
}

impl Stepper {
    pub fn new(run: Run) -> Self {
        Self { at: run.position(0), run: Arc::new(run) }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn at(&self) -> &Position {
        &self.at
    }

    pub fn fix(&self) -> Option<&Fix> {
        self.run.fix.get_or_init(|| likely_fix(&self.run.expression)).as_ref()
    }

    pub fn step(&self) -> usize {
        self.at.step
    }

    pub fn task(&self) -> Task {
        self.run.task(self.at.step)
    }

    pub fn is_at_end(&self) -> bool {
        self.at.step == self.run.last_step()
    }

    /// Goes to a step, or to the last if there are fewer. Says whether that moved anything.
    pub fn seek(&mut self, step: usize) -> bool {
        let before = self.at.step;
        self.at = self.run.position(step);
        self.at.step != before
    }

    pub fn forward(&mut self) -> bool {
        self.seek(self.at.step + 1)
    }

    pub fn back(&mut self) -> bool {
        self.seek(self.at.step.saturating_sub(1))
    }

    /// Finishes the token being scanned or, if it is finished, the next one.
    pub fn next_token(&mut self) -> bool {
        let next = self.at.step + 1;
        match self.run.event(next) {
            Some(event) if event.action != Action::Begin => self.seek(*self.run.steps_on(next, event.place).end()),
            _ => self.forward(),
        }
    }

    /// Goes back to just before the token being scanned.
    pub fn previous_token(&mut self) -> bool {
        match self.at.event {
            Some(event) if event.action != Action::Begin => {
                self.seek(self.run.steps_on(self.at.step, event.place).start() - 1)
            }
            _ => self.back(),
        }
    }

    /// Goes to the end of this phase or, from there, of the next.
    pub fn end_of_phase(&mut self) -> bool {
        !self.is_at_end() && self.seek(*self.run.phase(self.at.step + 1).steps.end())
    }

    /// Moves to another run of the same expression, keeping the place.
    pub fn switch_to(&mut self, other: Run) {
        let step = self.run.matching_step(&self.at, &other);
        *self = Self::new(other);
        self.seek(step);
    }
}

impl Run {
    /// The place in another run of the same expression that matches `at`: the same phase, the same token, and
    /// as many steps into that token as there are.
    pub fn matching_step(&self, at: &Position, other: &Self) -> usize {
        let (step, task) = (at.step, self.task(at.step));
        let Some(event) = at.event else { return 0 };
        let same_kind = |candidate: Task| candidate.scans_infix() == task.scans_infix();
        let phases = || other.phases.iter();
        let phase = phases().find(|phase| phase.task == task).or_else(|| phases().find(|phase| same_kind(phase.task)));
        let Some(phase) = phase.filter(|phase| !phase.steps.is_empty()) else {
            return self.step_across_phases(at, other);
        };
        let (first, last) = phase.steps.clone().into_inner();
        let (own, theirs) = (self.steps_on(step, event.place), other.steps_on(first, event.place));
        match event.action {
            Action::Begin => first,
            Action::Finish | Action::Fault => last,
            _ if step == *own.end() => *theirs.end(),
            _ => (theirs.start() + (step - own.start())).min(*theirs.end()),
        }
    }

    /// With no phase of the same kind, as when two stacks replace an evaluation, the node being worked on decides.
    fn step_across_phases(&self, at: &Position, other: &Self) -> usize {
        let steps = other.phases.last().map_or(0..=0, |phase| phase.steps.clone());
        if at.step == self.last_step() && self.task(at.step).builds().is_none() || steps.is_empty() {
            return other.last_step();
        }
        let (mut low, mut high) = steps.into_inner();
        while low < high {
            let middle = low.midpoint(high);
            let there = other.position(middle);
            if (there.built, there.taken) < (at.built, at.taken) { low = middle + 1 } else { high = middle }
        }
        low
    }
}
