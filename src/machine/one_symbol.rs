//! What other rules would make of one symbol, starting from the right state before it.

use super::rules::Override;
use super::run::Run;
use super::takeover::{rules_with, stack_at};
use crate::algorithm::{Observer, Progress, Stack, Yard, convert};
use crate::syntax::{ErrorKind, TokenId};

/// The operator stack from its bottom, and the output in the order written, after the symbol at `place`.
pub(crate) fn state_after_symbol(run: &Run, place: u32, overrides: &[Override]) -> [Vec<TokenId>; 2] {
    let before = run.position(run.steps_on(0, place).start() - 1);
    let mut stack = stack_at(run, &before);
    let mut output = run.output(&before).to_vec();
    let (direction, mut stop) = (run.settings.direction(), StopAtSecondScan { has_scanned: false });
    let mut yard = Yard::new(&run.expression, direction, &mut stack, &mut output, Some(&mut stop));
    let _ = convert(run.expression.scan(direction).skip(place as usize), &mut yard, &rules_with(overrides));
    let mut left: Vec<_> = std::iter::from_fn(|| stack.pop()).collect();
    left.reverse();
    [left, output]
}

struct StopAtSecondScan {
    has_scanned: bool,
}

impl Observer for StopAtSecondScan {
    fn scans(&mut self, _token: Option<TokenId>) -> Progress {
        // An error is the only way that an observer has to end a run.
        if std::mem::replace(&mut self.has_scanned, true) { Err(ErrorKind::Empty.at(0)) } else { Ok(()) }
    }
}
