//! A run, one step at a time.

use super::error::Error;
use super::options::Options;
use crate::explain::{Detail, Row, Terms, why};
use crate::machine;
use crate::machine::Run;

/// Steps through the conversion of an expression and then its evaluation, in either direction.
///
/// A malformed expression can be stepped up to its fault. A name with no value is carried along as
/// it is.
#[derive(Clone, Debug)]
pub struct Stepper(machine::Stepper);

impl Stepper {
    /// Starts before the first step.
    pub fn new(expression: &str, options: &Options) -> Self {
        Self(machine::Stepper::new(Run::new(
            expression,
            options.0.clone(),
        )))
    }

    /// Takes one step. Like every move, it says whether the place changed.
    pub fn forward(&mut self) -> bool {
        self.0.forward()
    }

    /// Undoes one step.
    pub fn back(&mut self) -> bool {
        self.0.back()
    }

    /// Finishes the token being scanned or, if it is finished, the next one.
    pub fn next_token(&mut self) -> bool {
        self.0.next_token()
    }

    /// Goes back to just before the token being scanned.
    pub fn previous_token(&mut self) -> bool {
        self.0.previous_token()
    }

    /// Goes to a step, or to the last if there are fewer.
    pub fn seek(&mut self, step: usize) -> bool {
        self.0.seek(step)
    }

    /// The present step.
    pub fn step(&self) -> Step {
        let run = self.0.run();
        let at = self.0.at();
        let Row {
            token,
            action,
            stack,
            output,
        } = Row::new(Terms::new(run, Detail::Complete), at, usize::MAX);
        Step {
            number: at.step,
            token,
            action,
            why: why(run, at).plain(),
            stack,
            output,
        }
    }

    /// The fault that the last step meets, if there is one.
    pub fn error(&self) -> Option<Error> {
        self.0
            .run()
            .error
            .map(|error| Error::new(&self.0.run().expression, error))
    }
}

/// One step, with the state that it leaves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// How many steps have been taken.
    pub number: usize,
    /// The scanned token; `None` before the first and past the last.
    pub token: Option<String>,
    /// What was done, such as `output`, `push`, `compare`, `pop`, `discard` or `apply`.
    pub action: &'static str,
    /// The reason, for a student to read. Its wording may change.
    pub why: String,
    /// The stack, bottom first.
    pub stack: Vec<String>,
    /// The output so far. With two stacks, the second of them.
    pub output: Vec<String>,
}
