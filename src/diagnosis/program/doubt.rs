//! Tells a bug from a feature that was never meant to be there, where outputs can do so.
//!
//! What an author meant cannot be seen. But a program that has no case for a symbol treats it just
//! as it treats a made-up one, so each failure is tried again with such a symbol in its place.

use std::io;

use super::calibration::Calibration;
use super::dialect::Probe;
use super::output::Program;
use super::probes::Topic;
use super::trial::Trial;
use crate::diagnosis::mistakes::catalogue::Mistake;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;
use crate::machine::{Settings, Target};
use crate::number::Operation;
use crate::syntax::Notation;

/// Why a topic's failures may be no fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    /// The program shows no sign of knowing the topic.
    NoSign,
    /// The program treats the topic's symbols just as it treats these made-up ones.
    LikeMadeUp(&'static [&'static str]),
    /// The program works out `^` and `&` on bits, as its language does.
    Bitwise,
    /// The program fails on a plain sum of the same length too.
    TooLong,
    /// The program divides whole numbers in the way that Python does, and no way was asked for.
    RoundsDown,
}

/// Near the real symbols in ASCII and in the same order, so that a test for a range of characters
/// treats both alike.
const MADE_UP_BRACKETS: &[&str] = &["!", "&"];
const MADE_UP_POWER: &[&str] = &["@"];

pub(super) struct Doubter<'a, P> {
    pub program: &'a mut P,
    pub calibration: &'a Calibration,
    pub settings: &'a Settings,
    /// Whether the user said how it should divide.
    pub has_numbers: bool,
}

impl<P: Program> Doubter<'_, P> {
    /// The ground for doubting that the failures among these trials are faults, or `None` if they
    /// are faults.
    pub fn ground(&mut self, topic: Topic, trials: &[Trial]) -> io::Result<Option<Ground>> {
        let mut failures = trials.iter().filter(|it| it.fault.is_some()).peekable();
        if failures.peek().is_none() {
            return Ok(None);
        }
        match topic {
            Topic::Brackets => self.lacks_case(trials, &["(", ")"], MADE_UP_BRACKETS),
            Topic::Power => self.about_power(trials),
            Topic::SeveralDigits => {
                if trials[0].fault.is_some() {
                    Ok(Some(Ground::NoSign))
                } else {
                    Ok(None)
                }
            }
            Topic::Division => {
                let rounds_down =
                    failures.all(|it| it.is_given_by(&[Mistake::DivisionFloor.into()]));
                if rounds_down && !self.has_numbers {
                    Ok(Some(Ground::RoundsDown))
                } else {
                    Ok(None)
                }
            }
            _ => Ok(None),
        }
    }

    fn about_power(&mut self, trials: &[Trial]) -> io::Result<Option<Ground>> {
        let simplest = &trials[0];
        let table = simplest.probe.question.expression.table();
        let power = table.find(Operation::Power).map_or("^", |it| &it.symbol);
        if simplest.is_exclusive_or()
            && let Some(probe) = self.calibration.dialect.probe("6^3", self.settings)
        {
            // A program that has no `&` has a case of its own for `^`.
            let with_and = self.try_with(&probe, &[power], &["&"])?;
            let has_xor = self
                .calibration
                .try_probe(self.program, probe)?
                .is_exclusive_or();
            if has_xor && with_and.whole_answer() == Some(6 & 3) {
                return Ok(Some(Ground::Bitwise));
            }
            if has_xor {
                return Ok(None);
            }
        }
        if !shows_support(simplest, self.calibration) {
            return Ok(Some(Ground::NoSign));
        }
        // A right value needs a case for it, and from postfix to prefix or back no operator needs
        // one.
        let has_ranks =
            self.settings.from == Notation::Infix || self.settings.target() == Target::Infix;
        if self.settings.target() == Target::Value || !has_ranks {
            return Ok(None);
        }
        self.lacks_case(trials, &[power], MADE_UP_POWER)
    }

    fn lacks_case(
        &mut self,
        trials: &[Trial],
        real: &[&str],
        made_up: &'static [&'static str],
    ) -> io::Result<Option<Ground>> {
        // What an evaluator makes of a strange symbol is often junk, so only a right value shows
        // anything.
        let is_value = self.settings.target() == Target::Value;
        for trial in trials {
            if is_value && !trial.is_understood() {
                continue;
            }
            let control = self.try_with(&trial.probe, real, made_up)?;
            let answer = control
                .answer
                .as_ref()
                .map(|it| replaced(it, made_up, real));
            if answer != trial.answer || control.has_hung() != trial.has_hung() {
                return Ok(None);
            }
        }
        Ok(Some(if is_value {
            Ground::NoSign
        } else {
            Ground::LikeMadeUp(made_up)
        }))
    }

    fn try_with(&mut self, probe: &Probe, real: &[&str], made_up: &[&str]) -> io::Result<Trial> {
        let probe = Probe {
            input: replaced(&probe.input, real, made_up),
            ..probe.clone()
        };
        self.calibration.try_probe(self.program, probe)
    }
}

/// Whether it treats a new symbol as well, or as badly, as it treated `+`.
pub(super) fn shows_support(trial: &Trial, calibration: &Calibration) -> bool {
    if trial.fault.is_none() {
        return true;
    }
    trial.size() <= 3
        && WrongRule::all(Way::WithStack)
            .any(|rule| trial.is_given_by(&[rule]) && calibration.first.is_given_by(&[rule]))
}

fn replaced(text: &str, old: &[&str], new: &[&str]) -> String {
    let mut text = text.to_owned();
    for (old, new) in old.iter().zip(new) {
        text = text.replace(old, new);
    }
    text
}
