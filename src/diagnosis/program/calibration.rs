//! Learns which operands and spacing a program takes, and where it prints its answer.

use std::io;
use std::time::Duration;

use super::answer_place::AnswerPlace;
use super::dialect::{Dialect, Probe};
use super::output::{Exit, Output, Program};
use super::printed::Printed;
use super::probes::{BRACKETED_TRIES, first_tries, twin_of};
use super::trial::Trial;
use crate::machine::{Settings, Target};
use crate::syntax::Notation;

/// Each costs the whole time limit, so after this many nothing more is tried.
pub(super) const MAX_HANGS: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    pub(super) dialect: Dialect,
    /// Where the program prints its answer, or `None` if it never gave one.
    place: Option<AnswerPlace>,
    /// The first run from which this was learnt.
    pub first: Trial,
}

/// One run, before it is known where the answer stands.
#[derive(Clone)]
pub(crate) struct Seen {
    pub(super) dialect: Dialect,
    pub probe: Probe,
    pub output: Output,
}

impl Seen {
    fn run(program: &mut impl Program, dialect: Dialect, probe: Probe) -> io::Result<Self> {
        let output = program.run(&probe.input, None)?;
        Ok(Self {
            dialect,
            probe,
            output,
        })
    }

    /// Whether the two printed different things, apart from any echo of their inputs.
    pub(super) fn differs_from(&self, other: &Self) -> bool {
        self.output.text != other.output.text && self.own_text() != other.own_text()
    }

    /// What it printed, without any echo of its input.
    pub(super) fn own_text(&self) -> String {
        self.output.text.replace(&self.probe.input, "")
    }

    pub(super) fn printed(&self) -> Printed {
        Printed::new(&self.probe, &self.output)
    }
}

/// Whether there are runs, and none of them read its input.
pub(super) fn ignores_input(seen: &[Seen]) -> bool {
    !seen.is_empty() && seen.iter().all(|run| !run.output.has_read_input)
}

impl Calibration {
    fn answering_at(place: AnswerPlace, dialect: Dialect, first: Trial) -> Self {
        Self {
            dialect,
            place: Some(place),
            first,
        }
    }
    /// The calibration of a program that crashed on this run, as on every other.
    pub(super) fn of_crash(run: &Seen) -> Self {
        Self {
            dialect: run.dialect,
            place: None,
            first: judge(None, run.probe.clone(), run.output.clone(), &run.output),
        }
    }

    pub fn always_crashes(&self) -> bool {
        self.place.is_none()
    }

    pub fn operands_and_spacing(&self) -> String {
        self.dialect.describe()
    }

    pub fn label(&self) -> Option<&str> {
        self.place.as_ref()?.label()
    }

    /// Whether it got the first tries right, just as they stand.
    pub(super) fn is_right_as_it_stands(&self) -> bool {
        self.first.fault.is_none() && !self.first.probe.infix.contains('(')
    }

    pub(super) fn try_probe(&self, program: &mut impl Program, probe: Probe) -> io::Result<Trial> {
        let usual = &self.first.output;
        if usual.ending == Exit::OutOfTime {
            // A program that never ends is not waited for each time, once it has had time to
            // answer.
            let patience = usual.busy_for * 2 + Duration::from_millis(100);
            let output = program.run(&probe.input, Some(patience))?;
            let trial = judge(self.place.as_ref(), probe.clone(), output, usual);
            if trial.output.ending != Exit::OutOfTime || trial.has_whole_answer() {
                return Ok(trial);
            }
        }
        let output = program.run(&probe.input, None)?;
        Ok(judge(self.place.as_ref(), probe, output, usual))
    }
}

fn judge(place: Option<&AnswerPlace>, probe: Probe, output: Output, usual: &Output) -> Trial {
    let answer = place.and_then(|place| place.read(&Printed::new(&probe, &output)));
    Trial::new(probe, output, answer, usual)
}

/// The first dialect in which the program is right or, failing that, the first in which it makes
/// sense.
///
/// Each run that this takes is added to `seen`.
pub(super) fn calibrate(
    program: &mut impl Program,
    settings: &Settings,
    seen: &mut Vec<Seen>,
) -> io::Result<Option<Calibration>> {
    let mut rounds = vec![first_tries(settings)];
    if settings.from == Notation::Infix && settings.target() != Target::Value {
        rounds.push(BRACKETED_TRIES);
    }
    let mut sensible: Vec<Calibration> = Vec::new();
    for shapes in rounds {
        let start_of_round = seen.len();
        for dialect in Dialect::candidates(settings) {
            if is_hopeless(seen) {
                break;
            }
            let Some(runs) = run_both(program, settings, dialect, shapes, seen)? else {
                continue;
            };
            if let Some(calibration) = where_both_are_right(&runs) {
                return Ok(Some(calibration));
            }
            sensible.extend(where_they_differ(&runs));
        }
        if let Some(calibration) = where_one_is_right(program, settings, &seen[start_of_round..])? {
            return Ok(Some(calibration));
        }
        if sensible.iter().any(|it| it.first.is_understood()) {
            break;
        }
    }
    // Of equals, `min_by_key` takes the first, which is the likeliest dialect.
    Ok(sensible
        .into_iter()
        .min_by_key(|it| !it.first.is_understood()))
}

/// No other spelling will help a program that hangs, or that does not read.
fn is_hopeless(seen: &[Seen]) -> bool {
    let hangs = seen.iter().filter(|it| it.output.ending == Exit::OutOfTime);
    ignores_input(seen) || hangs.count() >= 2 * MAX_HANGS
}

/// Runs the program on two probes. It gives `None` unless the program's output follows from its
/// input.
fn run_both(
    program: &mut impl Program,
    settings: &Settings,
    dialect: Dialect,
    shapes: [&str; 2],
    seen: &mut Vec<Seen>,
) -> io::Result<Option<[Seen; 2]>> {
    let [Some(one), Some(other)] = shapes.map(|shape| dialect.probe(shape, settings)) else {
        return Ok(None);
    };
    let runs = [
        Seen::run(program, dialect, one)?,
        Seen::run(program, dialect, other)?,
    ];
    seen.extend(runs.clone());
    if follows_from_input(&runs) {
        Ok(Some(runs))
    } else {
        Ok(None)
    }
}

fn follows_from_input([one, other]: &[Seen; 2]) -> bool {
    one.output.has_read_input && one.differs_from(other)
}

fn where_both_are_right(runs: &[Seen; 2]) -> Option<Calibration> {
    let place = AnswerPlace::of_right_answers(&runs.each_ref().map(Seen::printed))?;
    let [first, second] = trials(&place, runs);
    let are_right = first.fault.is_none() && second.fault.is_none();
    if are_right {
        Some(Calibration::answering_at(place, runs[0].dialect, first))
    } else {
        None
    }
}

/// A program may fail on one operator and not on another. So a try that it got right is made again
/// with other operands.
fn where_one_is_right(
    program: &mut impl Program,
    settings: &Settings,
    seen: &[Seen],
) -> io::Result<Option<Calibration>> {
    for run in seen {
        let is_right = run.output.has_read_input && run.printed().holds_right_answer();
        let twin = twin_of(&run.probe.shape).and_then(|shape| run.dialect.probe(shape, settings));
        if is_right && let Some(probe) = twin {
            let runs = [run.clone(), Seen::run(program, run.dialect, probe)?];
            if follows_from_input(&runs)
                && let Some(calibration) = where_both_are_right(&runs)
            {
                return Ok(Some(calibration));
            }
        }
    }
    Ok(None)
}

fn makes_sense(trial: &Trial) -> bool {
    !trial.is_echo() && (trial.is_understood() || trial.has_right_tokens())
}

/// What varies may be the time of day, or junk from an input that was refused. It is taken for the
/// answer only if it is what a known mistake gives, or has just the right tokens, and is no echo.
fn where_they_differ(runs: &[Seen; 2]) -> Option<Calibration> {
    let place = AnswerPlace::of_difference(&runs.each_ref().map(Seen::printed))?;
    let [first, second] = trials(&place, runs);
    if makes_sense(&first) || makes_sense(&second) {
        Some(Calibration::answering_at(place, runs[0].dialect, first))
    } else {
        None
    }
}

fn trials(place: &AnswerPlace, runs: &[Seen; 2]) -> [Trial; 2] {
    let usual = &runs[0].output;
    runs.clone()
        .map(|run| judge(Some(place), run.probe, run.output, usual))
}
