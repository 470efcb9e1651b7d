//! The commonest crash: looking at the top of the stack just after a pop has emptied it.

use super::trial::{Fault, Trial};
use crate::algorithm::Action;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;

/// Whether the program crashes on every probe in which a pop empties the stack before the input
/// ends, and on no other.
pub(super) fn crashes_when_stack_empties(trials: &[Trial], rules: &[WrongRule]) -> bool {
    // One crash fits too many stories.
    let has_evidence = trials
        .iter()
        .filter(|trial| crashed(trial) && trial.probe.is_infix())
        .count()
        > 1;
    let kinds_of_pop: [&[Action]; 3] = [
        &[Action::Pop],
        &[Action::Discard],
        &[Action::Pop, Action::Discard],
    ];
    has_evidence
        && kinds_of_pop.iter().any(|pops| {
            trials
                .iter()
                .all(|trial| crashed(trial) == empties(trial, rules, pops))
        })
}

fn crashed(trial: &Trial) -> bool {
    trial.fault == Some(Fault::Crash)
}

fn empties(trial: &Trial, rules: &[WrongRule], pops: &[Action]) -> bool {
    let run = trial.probe.question.run_with(rules);
    run.positions(0..=run.last_step()).any(|at| {
        at.action().is_some_and(|action| pops.contains(&action))
            && at.operators.depth == 0
            && run.scanned(&at).is_some()
    })
}
