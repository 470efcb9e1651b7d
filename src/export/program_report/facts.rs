//! What a run gave, in words.

use crate::diagnosis::Mistake;
use crate::diagnosis::program::{Exit, Fault, Output, Trial};
use crate::explain::in_symbols_of;
use crate::explain::text::{clip_end, clip_middle};
use crate::machine::Target;

const MAX_QUOTE_WIDTH: usize = 70;

pub(super) fn on_one_line(output: &Output) -> String {
    let lines: Vec<_> = output
        .text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .collect();
    let clip = if output.ending == Exit::TooMuchOutput {
        clip_end
    } else {
        clip_middle
    };
    clip(&lines.join(" | "), MAX_QUOTE_WIDTH)
}

/// What a trial showed, as in "`a-b-c` gave `abc--`, not `ab-c-`".
pub(super) fn fact(trial: &Trial) -> String {
    format!("`{}` {}", trial.probe.input, what_happened(trial))
}

fn what_happened(trial: &Trial) -> String {
    let expected = if trial
        .answer
        .as_ref()
        .is_some_and(|answer| !answer.contains(' '))
    {
        trial.expected().replace(' ', "")
    } else {
        trial.expected()
    };
    match (trial.fault, &trial.answer) {
        (_, Some(answer)) if trial.is_exclusive_or() => {
            format!("gave `{answer}`, which is what XOR gives, not `{expected}`")
        }
        (Some(Fault::NeverEnds), _) => "does not end: it loops, or waits for a key".to_owned(),
        (Some(Fault::EndlessOutput), _) => "prints without end".to_owned(),
        (Some(Fault::Crash), Some(answer)) if trial.has_whole_answer() => {
            format!(
                "gave `{}`, not `{expected}`, and then crashed {}",
                clip_end(answer, MAX_QUOTE_WIDTH),
                how_it_ended(&trial.output)
            )
        }
        (Some(Fault::Crash), _) => format!("crashes, {}", how_it_ended(&trial.output)),
        (_, Some(answer)) => format!(
            "gave `{}`, not `{expected}`",
            clip_end(answer, MAX_QUOTE_WIDTH)
        ),
        (_, None) => format!("gave no answer, where `{expected}` was expected"),
    }
}

/// The id of a mistake that only a program can make, and that no rule of the algorithm describes.
pub(super) const OVERFLOW: &str = "values-overflow";

pub(super) fn how_it_ended(output: &Output) -> String {
    if !output.complaint.is_empty() {
        return format!("with `{}`", clip_end(&output.complaint, MAX_QUOTE_WIDTH));
    }
    match output.ending {
        Exit::Killed(11) => "with a segmentation fault".to_owned(),
        Exit::Killed(8) => "with an arithmetic fault, such as a division by zero".to_owned(),
        Exit::Killed(signal) if signal > 0 => format!("with signal {signal}"),
        Exit::Killed(status) => format!("with the status {status:#x}"),
        Exit::Exited(status) => format!("with the exit status {status}"),
        Exit::OutOfTime => "by running out of time".to_owned(),
        Exit::TooMuchOutput => "by printing too much".to_owned(),
    }
}

/// The kind of line that is at fault in a program that makes this mistake on this probe.
pub(super) fn look_for(mistake: Mistake, example: &Trial) -> String {
    let question = &example.probe.question;
    let words = match (mistake, question.target()) {
        (Mistake::PowerLeft, Target::Prefix) => {
            "one rule for every tie: in the reversed input, an incoming `^` must pop another `^`, \
             though other ties stay"
        }
        (Mistake::BracketsIgnored, Target::Infix) => {
            "the line that joins two operands: it must put brackets round them"
        }
        _ => mistake.entry().look_for,
    };
    in_symbols_of(question.expression.table(), words)
}
