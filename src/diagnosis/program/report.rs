//! All that was found out about a program.

use super::calibration::Calibration;
use super::doubt::Ground;
use super::output::Exit;
use super::probes::{ENCLOSED, Topic};
use super::trial::Trial;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;

pub(crate) struct Report {
    pub calibration: Calibration,
    pub checks: Vec<Check>,
    /// The fewest wrong rules that give its answers.
    pub causes: Vec<Finding>,
    /// Other rules that give the same prefix, in a scan from the left.
    pub from_the_left: Vec<WrongRule>,
    /// The smallest probe whose value did not fit the program's type.
    pub overflow: Option<Trial>,
    /// The smallest failure that those do not explain.
    pub unexplained: Option<Trial>,
    /// Whether it crashes just when a pop empties the stack.
    pub crashes_on_empty_stack: bool,
    /// How it divides, if no way was asked for.
    pub division: Option<Division>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Division {
    WholeNumbers,
    Floats,
}

/// One line of the checklist.
pub(crate) struct Check {
    pub topic: Topic,
    pub trials: Vec<Trial>,
    /// Why some or all of its probes did not count.
    pub gap: Option<Gap>,
    /// The further wrong rules that would give the program's answers, if this check is in doubt.
    pub doubted_rules: Vec<WrongRule>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gap {
    /// The program's failures fit a bug, and also a feature that was never meant to be there.
    InDoubt(Ground),
    /// The program fails the simplest probe of a topic that few courses ask for.
    Optional,
    /// The program puts nothing between its tokens, so a number can have only one digit.
    NoSpaces,
    /// Every probe has brackets, which are in doubt, or an operator that the table lacks.
    NoProbe,
    /// The program had hung too often, or crashes on everything.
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
        } else if self.gap.is_some() {
            Standing::Untested
        } else {
            Standing::Passed
        }
    }

    /// The trials that are held for or against the program.
    pub fn counted(&self) -> &[Trial] {
        match self.gap {
            Some(Gap::InDoubt(_) | Gap::Optional) => &[],
            _ => &self.trials,
        }
    }

    pub fn smallest_failure(&self) -> Option<&Trial> {
        smallest_failure(self.counted())
    }

    /// The smallest failure, whether or not it counts.
    pub fn example(&self) -> Option<&Trial> {
        smallest_failure(&self.trials)
    }

    pub fn doubt(&self) -> Option<Ground> {
        match self.gap {
            Some(Gap::InDoubt(ground)) => Some(ground),
            _ => None,
        }
    }
}

pub(super) fn smallest_failure<'a>(
    trials: impl IntoIterator<Item = &'a Trial>,
) -> Option<&'a Trial> {
    let failures = trials.into_iter().filter(|trial| trial.fault.is_some());
    failures.min_by_key(|trial| trial.size())
}

impl Report {
    fn trials(&self) -> impl Iterator<Item = &Trial> {
        self.checks.iter().flat_map(Check::counted)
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

    /// Whether it goes on after its answer, though its input has ended. A menu does so, and so does
    /// a faulty loop.
    pub fn never_stops(&self) -> bool {
        matches!(
            self.calibration.first.output.ending,
            Exit::OutOfTime | Exit::TooMuchOutput
        )
    }

    /// Whether it fails every simplest probe, and passes those that have brackets round the whole.
    pub fn is_right_only_in_brackets(&self) -> bool {
        let passed = self.trials().filter(|trial| {
            trial.fault.is_none() && ENCLOSED.contains(&trial.probe.shape.as_str())
        });
        let simplest = &self.checks[0].trials;
        passed.count() == ENCLOSED.len() && simplest.iter().all(|trial| trial.fault.is_some())
    }

    pub fn passed(&self) -> bool {
        self.smallest_failure().is_none()
    }

    pub fn smallest_failure(&self) -> Option<&Trial> {
        smallest_failure(self.trials().chain(&self.unexplained))
    }
}
