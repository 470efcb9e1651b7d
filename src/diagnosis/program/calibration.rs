//! Learns which operands and spacing a program takes, and where it prints its answer.

use std::io;
use std::time::Duration;

use super::answer_place::{AnswerPlace, Sample};
use super::dialect::{Dialect, Probe};
use super::output::{Exit, Output, Program};
use super::probes::{BRACKETED_TRIES, FIRST_SUMS, FIRST_TRIES};
use super::trial::Trial;
use crate::choice::Choice;
use crate::machine::{Settings, Target};
use crate::syntax::Notation;

/// Each costs the whole time limit, so after this many nothing more is tried.
pub(super) const MAX_HANGS: usize = 3;

#[derive(Clone, Debug)]
pub(crate) struct Calibration {
    pub(super) dialect: Dialect,
    place: AnswerPlace,
    /// The first run from which this was learnt.
    pub first: Trial,
}

/// Why there is no report.
pub(crate) enum Stopped {
    CannotRun(io::Error),
    NoAnswer(Box<Unanswered>),
    ReadsNumberFirst,
    /// It works out the value of another notation than the one that it was to be given.
    Evaluates(Notation),
    /// It does another task than the one that it was to be tested on.
    GivesOther {
        target: Target,
        input: String,
    },
    /// The table has no `+` or no `*`.
    TableTooSmall,
}

impl From<io::Error> for Stopped {
    fn from(error: io::Error) -> Self {
        Self::CannotRun(error)
    }
}

/// What the first tries showed of a program that never gave an answer.
pub(crate) struct Unanswered {
    pub input: String,
    pub output: Output,
    /// Whether what it printed ever changed with the input.
    pub output_varied: bool,
}

impl Calibration {
    pub fn operands_and_spacing(&self) -> String {
        self.dialect.describe()
    }

    pub fn label(&self) -> Option<&str> {
        self.place.label()
    }

    pub(super) fn try_probe(&self, program: &mut impl Program, probe: Probe) -> io::Result<Trial> {
        // A program that never ends is not waited for each time, once it has had time to answer.
        let usual = &self.first.output;
        let patience = (usual.ending == Exit::OutOfTime)
            .then(|| usual.last_printed * 2 + Duration::from_millis(100));
        let trial = judge(
            &self.place,
            probe.clone(),
            program.run(&probe.input, patience)?,
            usual,
        );
        if patience.is_some() && trial.output.ending == Exit::OutOfTime && !trial.has_whole_answer()
        {
            return Ok(judge(
                &self.place,
                probe.clone(),
                program.run(&probe.input, None)?,
                usual,
            ));
        }
        Ok(trial)
    }
}

fn judge(place: &AnswerPlace, probe: Probe, output: Output, usual: &Output) -> Trial {
    let answer = place.read(
        &probe.input,
        start_of(&output),
        probe.question.target() == Target::Value,
    );
    Trial::new(probe, output, answer, usual)
}

/// Of endless output, only the start can hold the answer.
fn start_of(output: &Output) -> &str {
    let length = if output.ending == Exit::TooMuchOutput {
        2000
    } else {
        usize::MAX
    };
    &output.text[..output.text.floor_char_boundary(length)]
}

/// The first dialect in which the program is right or, failing that, the one in which it makes most sense.
pub(super) fn calibrate(
    program: &mut impl Program,
    settings: &Settings,
) -> Result<Calibration, Stopped> {
    let found = try_dialects(program, settings, "");
    let is_baffling = match &found {
        Ok(calibration) => !calibration.first.is_understood(),
        Err(Stopped::NoAnswer(unanswered)) => {
            unanswered.output.ending != Exit::OutOfTime || !unanswered.output.text.is_empty()
        }
        Err(_) => false,
    };
    // A program that wants a count first takes the start of the expression for it, and then seems to answer wrongly.
    if is_baffling
        && try_dialects(program, settings, "1\n").is_ok_and(|it| it.first.is_understood())
    {
        return Err(Stopped::ReadsNumberFirst);
    }
    // An evaluator that is given infix prints nonsense, which could pass for wrong answers.
    for from in [Notation::Postfix, Notation::Prefix]
        .into_iter()
        .filter(|&from| is_baffling && from != settings.from)
    {
        let evaluating = Settings {
            from,
            to: Some(Target::Value),
            ..settings.clone()
        };
        if try_dialects(program, &evaluating, "").is_ok_and(|it| it.first.fault.is_none()) {
            return Err(Stopped::Evaluates(from));
        }
    }
    found
}

/// `lead` is typed before each expression.
fn try_dialects(
    program: &mut impl Program,
    settings: &Settings,
    lead: &str,
) -> Result<Calibration, Stopped> {
    let rounds: &[_] = if settings.target() == Target::Value {
        &[FIRST_SUMS]
    } else {
        &[FIRST_TRIES, BRACKETED_TRIES]
    };
    let dialects = Dialect::candidates(settings.target());
    let mut unanswered: Option<Unanswered> = None;
    let mut imperfect: Vec<Calibration> = Vec::new();
    let (mut hangs, mut other_task) = (0, None);
    for shapes in rounds {
        for &dialect in &dialects {
            let [Some(one), Some(other)] = shapes.map(|shape| dialect.probe(shape, settings))
            else {
                continue;
            };
            if hangs >= MAX_HANGS {
                break;
            }
            let first_output = program.run(&format!("{lead}{}", one.input), None)?;
            let seen = unanswered.get_or_insert(Unanswered {
                input: one.input.clone(),
                output: first_output.clone(),
                output_varied: false,
            });
            if first_output.ending == Exit::OutOfTime {
                hangs += 1;
                if first_output.text.trim().is_empty() {
                    continue;
                }
            }
            let second_output = program.run(&format!("{lead}{}", other.input), None)?;
            seen.output_varied |= first_output.text != second_output.text;
            // One fixed output may happen to hold both right answers.
            if first_output.text.replace(&one.input, "")
                == second_output.text.replace(&other.input, "")
            {
                continue;
            }
            let runs = [(one, first_output), (other, second_output)];
            other_task = other_task.or_else(|| other_target(&runs));
            match learn(dialect, runs) {
                Some((calibration, true)) => return Ok(calibration),
                Some((calibration, false)) => imperfect.push(calibration),
                None => {}
            }
        }
        if imperfect.iter().any(|it| it.first.is_understood()) {
            break;
        }
    }
    // Of equals, `min_by_key` takes the first, which is the likeliest dialect.
    let best = imperfect
        .into_iter()
        .min_by_key(|it| (!it.first.is_understood(), operands_lost(&it.first)));
    match (best, other_task) {
        (Some(best), _) if best.first.is_understood() => Ok(best),
        (_, Some(other_task)) => Err(other_task),
        (Some(best), None) => Ok(best),
        (None, None) => {
            Err(unanswered.map_or(Stopped::TableTooSmall, |it| Stopped::NoAnswer(Box::new(it))))
        }
    }
}

/// Whether both outputs are right for some other task.
fn other_target(runs: &[(Probe, Output); 2]) -> Option<Stopped> {
    let question = &runs[0].0.question;
    let is_other =
        |&target: &Target| target != question.target() && target != question.settings.from.into();
    let gives = |target, (probe, output): &(Probe, Output)| {
        let text = start_of(output).replace(&probe.input, "");
        let right = probe.question.asking(target).right_answer();
        right.is_ok_and(|right| {
            Sample::with_right_answer(&probe.input, &text, &right, true).is_some()
        })
    };
    let target = Target::ALL
        .iter()
        .copied()
        .filter(is_other)
        .find(|&target| runs.iter().all(|run| gives(target, run)))?;
    Some(Stopped::GivesOther {
        target,
        input: runs[0].0.input.clone(),
    })
}

/// What two runs teach, and whether both were right.
fn learn(dialect: Dialect, runs: [(Probe, Output); 2]) -> Option<(Calibration, bool)> {
    let with_right_answer = |(probe, output): &(Probe, Output)| {
        let right = probe.question.right_answer().ok()?;
        // A program may show its working first. One that prints without end repeats itself, or worse.
        Sample::with_right_answer(
            &probe.input,
            start_of(output),
            &right,
            output.ending != Exit::TooMuchOutput,
        )
    };
    let (samples, is_right) = match runs.each_ref().map(with_right_answer) {
        [Some(one), Some(other)] => ([one, other], true),
        _ => (
            Sample::where_they_differ(
                runs.each_ref()
                    .map(|(probe, output)| (&*probe.input, start_of(output))),
            )?,
            false,
        ),
    };
    let place = AnswerPlace::learn(&samples);
    let [(probe, output), _] = runs;
    let first = judge(&place, probe, output.clone(), &output);
    let has_operator = first
        .answer
        .as_ref()
        .is_some_and(|answer| answer.contains(|c: char| c.is_ascii_punctuation()));
    // Whatever else varies, such as the time of day, is no answer.
    let is_an_attempt = if first.probe.question.target() == Target::Value {
        first
            .answer
            .as_ref()
            .is_some_and(|answer| answer.parse::<f64>().is_ok())
    } else {
        first
            .answer
            .as_ref()
            .is_some_and(|answer| answer.len() <= 3 * first.probe.input.len())
            && operands_lost(&first) <= usize::from(has_operator)
    };
    (is_right || is_an_attempt).then_some((
        Calibration {
            dialect,
            place,
            first,
        },
        is_right,
    ))
}

fn operands_lost(trial: &Trial) -> usize {
    if trial.probe.question.target() == Target::Value {
        return 0;
    }
    let answer = trial.answer.as_deref().unwrap_or_default().to_lowercase();
    trial
        .probe
        .infix
        .to_lowercase()
        .chars()
        .filter(|&c| c.is_alphanumeric() && !answer.contains(c))
        .count()
}
