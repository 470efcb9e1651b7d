//! A place in a recorded run, and the ways to move it. Copies share the run.

use std::sync::Arc;

use super::matching::matching_step;
use super::position::Position;
use super::run::Run;
use super::task::Task;
use crate::algorithm::Action;

#[derive(Clone, Debug)]
pub(crate) struct Stepper {
    run: Arc<Run>,
    at: Position,
}

impl Stepper {
    pub fn new(run: Run) -> Self {
        Self {
            at: run.position(0),
            run: Arc::new(run),
        }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    pub fn at(&self) -> &Position {
        &self.at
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
            Some(event) if event.action != Action::Begin => {
                self.seek(*self.run.steps_on(next, event.place).end())
            }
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
        let step = matching_step(&self.run, &self.at, &other);
        *self = Self::new(other);
        self.seek(step);
    }
}
