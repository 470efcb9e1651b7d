//! One probe, and what the program made of it.

use super::dialect::Probe;
use super::output::{Exit, Output};
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::mistakes::entry::Way;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;
use crate::machine::{Target, rewrite};
use crate::syntax::Notation;

choice! {
    /// How a program failed on one input.
    pub(crate) enum Fault {
        /// Its answer was wrong
        WrongAnswer = "wrong-answer",
        /// It ended well, but printed no answer
        NoAnswer = "no-answer",
        /// It ended with an error
        Crash = "crash",
        /// It loops, or it waits for a key
        NeverEnds = "never-ends",
        /// It printed more than the limit
        EndlessOutput = "endless-output",
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub probe: Probe,
    pub output: Output,
    pub answer: Option<String>,
    /// What went wrong, or `None` if the program passed.
    pub fault: Option<Fault>,
}

impl Trial {
    /// `usual` is a run that gave an answer. To end as that one did is no sign of a fault in this
    /// probe.
    pub(super) fn new(
        probe: Probe,
        output: Output,
        answer: Option<String>,
        usual: &Output,
    ) -> Self {
        let mut trial = Self {
            probe,
            output,
            answer,
            fault: None,
        };
        trial.fault = trial.find_fault(usual);
        trial
    }

    fn find_fault(&self, usual: &Output) -> Option<Fault> {
        let Output {
            ending, complaint, ..
        } = &self.output;
        let ends_as_usual = *ending == usual.ending;
        let has_answer = self.answer.is_some();
        if *ending == Exit::OutOfTime && !(ends_as_usual && has_answer) {
            return Some(Fault::NeverEnds);
        }
        if *ending == Exit::TooMuchOutput && !ends_as_usual {
            return Some(Fault::EndlessOutput);
        }
        if self.agrees_with(&[]) {
            return None;
        }
        let has_new_complaint = !complaint.is_empty() && *complaint != usual.complaint;
        let has_crashed = match *ending {
            Exit::Killed(_) => !ends_as_usual || !has_answer,
            // A C program with `void main` ends with any status at all, so that alone shows
            // nothing.
            Exit::Exited(status) => status != 0 && (has_new_complaint || !has_answer),
            Exit::OutOfTime | Exit::TooMuchOutput => false,
        };
        if has_crashed {
            Some(Fault::Crash)
        } else if has_answer {
            Some(Fault::WrongAnswer)
        } else {
            Some(Fault::NoAnswer)
        }
    }

    pub fn expected(&self) -> String {
        self.probe.question.right_result().unwrap_or_default()
    }

    /// Whether a program that follows these wrong rules, and no others, would have done this.
    pub(super) fn agrees_with(&self, rules: &[WrongRule]) -> bool {
        let question = &self.probe.question;
        let Ok(predicted) = question.result_with(rules) else {
            // Such a program pops an empty stack or divides by zero, and may then do anything.
            return self.fault.is_some();
        };
        let Some(Ok(answer)) = self
            .answer
            .as_ref()
            .map(|text| Answer::read_output(question, text))
        else {
            return false;
        };
        answer.matches(&predicted)
    }

    /// Whether these rules give an answer, and it is the program's.
    pub(super) fn is_given_by(&self, rules: &[WrongRule]) -> bool {
        self.probe.question.result_with(rules).is_ok() && self.agrees_with(rules)
    }

    /// Whether it printed an answer, and was not cut off in the middle of it.
    pub fn has_whole_answer(&self) -> bool {
        let is_number = self.probe.question.target() == Target::Value;
        self.answer.as_ref().is_some_and(|answer| {
            if is_number {
                answer.parse::<f64>().is_ok()
            } else {
                length(answer) >= length(&self.expected())
            }
        })
    }

    /// Whether its answer has each token of the right one, in whatever order, and no other.
    pub(super) fn has_right_tokens(&self) -> bool {
        let is_number = self.probe.question.target() == Target::Value;
        !is_number && self.answer.as_deref().map(sorted) == Some(sorted(&self.expected()))
    }

    pub(super) fn is_echo(&self) -> bool {
        self.answer.as_deref().map(compact) == Some(compact(&self.probe.input))
    }

    /// The program's answer, if that is a whole number such as `3` or `3.00`.
    pub(super) fn whole_answer(&self) -> Option<i64> {
        let value: f64 = self.answer.as_ref()?.parse().ok()?;
        if value.fract() == 0.0 {
            Some(value as i64)
        } else {
            None
        }
    }

    /// Whether it is one power, and its answer is what `^` gives in C, Java and Python.
    pub fn is_exclusive_or(&self) -> bool {
        let Some((left, right)) = self.probe.infix.split_once('^') else {
            return false;
        };
        match (left.parse::<i64>(), right.parse::<i64>()) {
            (Ok(left), Ok(right)) => {
                self.fault.is_some() && self.whole_answer() == Some(left ^ right)
            }
            _ => false,
        }
    }

    /// This trial as it would be if the program had printed postfix of the same tree, where it
    /// printed prefix for infix.
    pub(super) fn as_postfix(&self) -> Option<Self> {
        let question = &self.probe.question;
        if question.settings.from != Notation::Infix || question.target() != Target::Prefix {
            return None;
        }
        let mut trial = self.clone();
        trial.probe.question = question.asking(Target::Postfix);
        if let Some(text) = &self.answer {
            let answer = Answer::read_output(question, text).ok()?;
            trial.answer = Some(rewrite(&answer.likeliest()?.expression, Notation::Postfix).ok()?);
        }
        Some(trial)
    }

    pub(super) fn has_hung(&self) -> bool {
        self.fault == Some(Fault::NeverEnds)
    }

    /// Whether it failed in a way that neither these rules nor a small type account for.
    pub(super) fn is_unexplained(&self, rules: &[WrongRule]) -> bool {
        let is_explained = !rules.is_empty() && self.agrees_with(rules) && !self.has_hung();
        self.fault.is_some() && !self.has_overflowed() && !is_explained
    }

    /// Whether its answer is what is left of the right value in a type of one or two bytes.
    pub(super) fn has_overflowed(&self) -> bool {
        let (Some(given), Ok(right)) = (self.whole_answer(), self.expected().parse::<i64>()) else {
            return false;
        };
        given != right
            && [256, 65536]
                .into_iter()
                .any(|size| (-size..size).contains(&given) && (given - right) % size == 0)
    }

    pub(super) fn passes_below_zero(&self) -> bool {
        let run = self.probe.question.right_run();
        (0..run.tree.count())
            .filter_map(|node| run.value(node)?.as_small())
            .any(|value| value < 0)
    }

    /// Whether it passed, or did just what one wrong rule does.
    pub(super) fn is_understood(&self) -> bool {
        self.fault.is_none() || WrongRule::all(Way::WithStack).any(|rule| self.is_given_by(&[rule]))
    }

    /// Smaller probes come first.
    pub(super) fn size(&self) -> u32 {
        self.probe.question.expression.count()
    }
}

/// How many characters `text` has, not counting spaces.
fn length(text: &str) -> usize {
    text.chars().filter(|c| !c.is_whitespace()).count()
}

/// The characters of `text` in order, without spaces and in lower case.
fn sorted(text: &str) -> Vec<char> {
    let mut symbols: Vec<_> = text.to_lowercase().replace(' ', "").chars().collect();
    symbols.sort_unstable();
    symbols
}

fn compact(text: &str) -> String {
    text.replace([' ', ',', '(', ')'], "")
}
