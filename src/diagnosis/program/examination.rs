//! Takes a program through the checklist.

use std::io;

use super::calibration::{Calibration, MAX_HANGS, calibrate};
use super::dialect::Probe;
use super::doubt::{Doubter, Ground, shows_support};
use super::empty_stack::crashes_when_stack_empties;
use super::fit::{causes, fewest_rules, further_rules, rules_from_the_left};
use super::obstacle::{Untestable, always_crashes, plain_obstacle};
use super::output::Program;
use super::probes::{REMAINDER_TRY, SHORT_INPUT, Topic, checklist, smaller_shapes};
use super::remedy::find_remedy;
use super::report::{Check, Division, Gap, Report, smallest_failure};
use super::trial::Trial;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;
use crate::machine::{Settings, Target};
use crate::number::Numbers;
use crate::syntax::Notation;

/// Why there is no report.
pub(crate) enum Stopped {
    CannotRun(io::Error),
    Untestable(Untestable),
    /// The table has no `+` or no `*`.
    TableTooSmall,
}

impl From<io::Error> for Stopped {
    fn from(error: io::Error) -> Self {
        Self::CannotRun(error)
    }
}

/// Tests a program. Unless `numbers` were asked for, it may divide as whole numbers or as floats.
pub(crate) fn examine(
    program: &mut impl Program,
    settings: &Settings,
    numbers: Option<Numbers>,
) -> Result<Report, Stopped> {
    let calibration = get_answers(program, settings)?;
    let mut examiner = Examiner {
        program,
        settings: settings.clone(),
        has_numbers: numbers.is_some(),
        calibration,
        avoids_brackets: false,
        hangs: 0,
        tried: Vec::new(),
    };
    let division = examiner.adopt_its_division()?;
    let mut checks = Vec::new();
    for (topic, shapes) in checklist(settings) {
        checks.push(examiner.check(topic, &shapes)?);
    }
    Ok(examiner.report(checks, division)?)
}

/// Learns how to get answers from the program, or else why there are none.
fn get_answers(program: &mut impl Program, settings: &Settings) -> Result<Calibration, Stopped> {
    let mut seen = Vec::new();
    let calibration = match calibrate(program, settings, &mut seen)? {
        Some(calibration) if calibration.is_right_as_it_stands() => return Ok(calibration),
        imperfect => imperfect,
    };
    if seen.is_empty() {
        return Err(Stopped::TableTooSmall);
    }
    let obstacle = match (
        find_remedy(program, settings, &seen, calibration.as_ref())?,
        calibration,
    ) {
        (Some(remedy), _) => remedy,
        (None, Some(calibration)) => return Ok(calibration),
        (None, None) if always_crashes(&seen) => {
            return Ok(Calibration::of_crash(&seen[0]));
        }
        (None, None) => plain_obstacle(&seen),
    };
    Err(Stopped::Untestable(Untestable { obstacle, seen }))
}

struct Examiner<'a, P> {
    program: &'a mut P,
    settings: Settings,
    has_numbers: bool,
    calibration: Calibration,
    /// Whether brackets are in doubt, so that a failure with them would show nothing of another
    /// topic.
    avoids_brackets: bool,
    hangs: usize,
    /// Every input so far. Two shapes can be the same in postfix.
    tried: Vec<String>,
}

impl<P: Program> Examiner<'_, P> {
    /// Finds out how the program makes one division, and holds it to that way from then on.
    fn adopt_its_division(&mut self) -> io::Result<Option<Division>> {
        if self.has_numbers || self.settings.target() != Target::Value {
            return Ok(None);
        }
        let Some(probe) = self
            .calibration
            .dialect
            .probe(REMAINDER_TRY, &self.settings)
        else {
            return Ok(None);
        };
        // Any whole number shows it, since another fault may have changed which one.
        if self.try_probe(probe)?.whole_answer().is_none() {
            return Ok(Some(Division::Floats));
        }
        self.settings.numbers = Numbers::Int;
        Ok(Some(Division::WholeNumbers))
    }

    fn check(&mut self, topic: Topic, shapes: &[&str]) -> io::Result<Check> {
        let mut check = Check {
            topic,
            trials: Vec::new(),
            gap: None,
            doubted_rules: Vec::new(),
        };
        let earlier_hangs = self.hangs;
        self.try_probes(&mut check, shapes)?;
        if check.gap.is_none() {
            let mut doubter = Doubter {
                program: self.program,
                calibration: &self.calibration,
                settings: &self.settings,
                has_numbers: self.has_numbers,
            };
            check.gap = doubter.ground(topic, &check.trials)?.map(Gap::InDoubt);
        }
        if check.counted().is_empty() {
            // A hang on what it may not support says nothing of the other topics.
            self.hangs = earlier_hangs;
            self.avoids_brackets |= topic == Topic::Brackets;
        }
        Ok(check)
    }

    fn try_probes(&mut self, check: &mut Check, shapes: &[&str]) -> io::Result<()> {
        let runs_together =
            self.settings.from != Notation::Infix && self.calibration.dialect.gap().is_empty();
        if check.topic == Topic::SeveralDigits && runs_together {
            check.gap = Some(Gap::NoSpaces);
            return Ok(());
        }
        for (index, shape) in shapes.iter().enumerate() {
            let is_first = check.topic == Topic::OneOperator && index == 0;
            if self.hangs >= MAX_HANGS || (self.calibration.always_crashes() && !is_first) {
                check.gap = Some(Gap::GivenUp);
                return Ok(());
            }
            let is_entrance = index < check.topic.entrance_probes();
            let Some(probe) = self.new_probe(shape) else {
                if is_entrance {
                    break;
                }
                continue;
            };
            let trial = self.try_probe(probe)?;
            if self.is_too_long(&trial)? {
                // Under another topic it is left out, and the long input's own probes will show the
                // doubt.
                if check.topic == Topic::LongInput && smallest_failure(&check.trials).is_none() {
                    check.trials.push(trial);
                    check.gap = Some(Gap::InDoubt(Ground::TooLong));
                    return Ok(());
                }
                continue;
            }
            let is_shut_out = is_entrance && !shows_support(&trial, &self.calibration);
            let has_hung = trial.has_hung();
            check.trials.push(trial);
            if is_shut_out && check.topic == Topic::Signs {
                check.gap = Some(Gap::Optional);
            }
            if is_shut_out || has_hung {
                break;
            }
        }
        if check.trials.is_empty() {
            check.gap = Some(Gap::NoProbe);
        }
        Ok(())
    }

    fn new_probe(&mut self, shape: &str) -> Option<Probe> {
        if self.avoids_brackets && self.settings.from == Notation::Infix && shape.contains('(') {
            return None;
        }
        let probe = self.calibration.dialect.probe(shape, &self.settings)?;
        if self.tried.contains(&probe.input) {
            return None;
        }
        self.tried.push(probe.input.clone());
        Some(probe)
    }

    fn try_probe(&mut self, probe: Probe) -> io::Result<Trial> {
        if probe.input == self.calibration.first.probe.input {
            return Ok(self.calibration.first.clone());
        }
        let trial = self.calibration.try_probe(self.program, probe)?;
        if trial.has_hung() {
            self.hangs += 1;
        }
        Ok(trial)
    }

    /// A long probe that fails is followed by a plain sum of the same length. If that fails too,
    /// and a short sum does not, length is the cause.
    fn is_too_long(&mut self, trial: &Trial) -> io::Result<bool> {
        if trial.probe.input.len() <= SHORT_INPUT
            || trial.is_understood()
            || !self.calibration.first.is_understood()
        {
            return Ok(false);
        }
        let count = trial.size() as usize / 2 + 1;
        Ok(!self.can_add(count)? && self.can_add(3)?)
    }

    fn can_add(&mut self, count: usize) -> io::Result<bool> {
        let operands: Vec<_> = ('a'..='i').cycle().take(count).map(String::from).collect();
        match self
            .calibration
            .dialect
            .probe(&operands.join("+"), &self.settings)
        {
            Some(sum) => Ok(self.try_probe(sum)?.is_understood()),
            None => Ok(true),
        }
    }

    fn report(mut self, mut checks: Vec<Check>, division: Option<Division>) -> io::Result<Report> {
        let counted = checks.iter().flat_map(Check::counted).cloned();
        let (overflows, trials): (Vec<_>, Vec<_>) = counted.partition(Trial::has_overflowed);
        let overflow = smallest_failure(&overflows).cloned();
        let rules = fewest_rules(&trials);
        for check in &mut checks {
            if check.doubt().is_some() {
                check.doubted_rules = further_rules(&rules, &trials, &check.trials);
            }
        }
        let failures = trials.iter().filter(|trial| {
            // A type with no sign cannot hold a negative value either, and a division then hides
            // that.
            trial.is_unexplained(&rules) && !(overflow.is_some() && trial.passes_below_zero())
        });
        let mut unexplained = smallest_failure(failures).cloned();
        if let Some(trial) = unexplained {
            unexplained = Some(self.shrink(trial, &rules)?);
        }
        let mut from_the_left = rules_from_the_left(&trials);
        let are_all_named = from_the_left
            .iter()
            .all(|left| rules.iter().any(|rule| rule.mistake == left.mistake));
        if are_all_named {
            from_the_left.clear();
        }
        Ok(Report {
            from_the_left,
            calibration: self.calibration,
            checks,
            causes: causes(&rules, &trials),
            overflow,
            unexplained,
            crashes_on_empty_stack: crashes_when_stack_empties(&trials, &rules),
            division,
        })
    }

    /// Takes pieces out of a failing probe for as long as it still fails in the same way.
    fn shrink(&mut self, mut trial: Trial, rules: &[WrongRule]) -> io::Result<Trial> {
        const MAX_RUNS: usize = 10;
        let mut candidates = smaller_shapes(&trial.probe.infix);
        let mut runs = 0;
        while runs < MAX_RUNS && !trial.has_hung() && self.hangs < MAX_HANGS {
            let Some(shape) = candidates.pop() else { break };
            let Some(probe) = self.new_probe(&shape) else {
                continue;
            };
            let smaller = self.try_probe(probe)?;
            runs += 1;
            if smaller.fault == trial.fault && smaller.is_unexplained(rules) {
                candidates = smaller_shapes(&smaller.probe.infix);
                trial = smaller;
            }
        }
        Ok(trial)
    }
}
