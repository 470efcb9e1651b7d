//! All that was found out about a program.

use super::calibration::Calibration;
use super::output::Exit;
use super::probes::Topic;
use super::trial::{Fault, Trial};
use crate::diagnosis::WrongRule;

pub(crate) struct Report {
    pub calibration: Calibration,
    /// What is wrong with how it ends on every input, even when its answer is right.
    pub ending_fault: Option<Fault>,
    pub checks: Vec<Check>,
    /// The fewest wrong rules that explain its answers.
    pub causes: Vec<Finding>,
    /// The smallest probe whose value did not fit the program's type.
    pub overflow: Option<Trial>,
    /// The smallest failure that those do not explain.
    pub unexplained: Option<Trial>,
    /// Whether it crashes just when a pop empties the stack.
    pub crashes_on_empty_stack: bool,
}

/// One line of the checklist.
pub(crate) struct Check {
    pub topic: Topic,
    pub trials: Vec<Trial>,
    /// Why some or all of its probes did not count.
    pub gap: Option<Gap>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    Unsupported,
    /// The program cannot hold this many characters.
    TooLong(usize),
    /// The program had hung too often.
    GivenUp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Standing {
    Passed,
    Failed,
    Untested,
}

pub(crate) struct Finding {
    pub rule: WrongRule,
    /// The smallest probe on which it shows.
    pub example: Trial,
}

impl Check {
    pub fn standing(&self) -> Standing {
        if self.smallest_failure().is_some() {
            Standing::Failed
        } else if self.trials.is_empty() || (self.gap.is_some() && self.topic == Topic::LongInput) {
            Standing::Untested
        } else {
            Standing::Passed
        }
    }

    pub fn smallest_failure(&self) -> Option<&Trial> {
        self.trials
            .iter()
            .filter(|trial| trial.fault.is_some())
            .min_by_key(|trial| trial.size())
    }
}

impl Report {
    fn trials(&self) -> impl Iterator<Item = &Trial> {
        self.checks.iter().flat_map(|check| &check.trials)
    }

    /// A run that the system stopped, but only after a right answer.
    pub fn late_crash(&self) -> Option<&Trial> {
        self.trials()
            .find(|trial| trial.fault.is_none() && matches!(trial.output.ending, Exit::Killed(_)))
    }

    /// A run that printed control bytes, and best of all one that failed.
    pub fn with_controls(&self) -> Option<&Trial> {
        self.trials()
            .filter(|trial| !trial.output.controls.is_empty())
            .min_by_key(|trial| (trial.fault.is_none(), trial.size()))
    }

    pub fn passed(&self) -> bool {
        self.smallest_failure().is_none()
    }

    pub fn smallest_failure(&self) -> Option<&Trial> {
        let always = self.ending_fault.map(|_| &self.calibration.first);
        let failures = self
            .checks
            .iter()
            .filter_map(Check::smallest_failure)
            .chain(&self.unexplained)
            .chain(always);
        failures.min_by_key(|trial| trial.size())
    }
}
