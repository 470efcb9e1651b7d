//! The reason for a step, in terms of its own tokens.

use super::fault::cause;
use super::prose::{Prose, operand};
use super::terms::{Terms, remark_on};
use super::{comparison, conversion, evaluation};
use crate::algorithm::Action;
use crate::machine::{Method, Position, Run, Task};
use crate::number::{Numbers, Value};
use crate::syntax::Notation;

pub(crate) fn why(run: &Run, at: &Position) -> Prose {
    let terms = Terms::brief(run);
    let task = run.task(at.step);
    let Some(event) = at.event else {
        return opening(run, task).into();
    };
    Prose::from(match event.action {
        Action::Begin => opening(run, task),
        Action::Finish => ending(terms, task),
        Action::Fault => {
            return run
                .error
                .map(|error| cause(&run.expression, error).sentence())
                .unwrap_or_default();
        }
        action if action.compares() => comparison::why(terms, at, event),
        action if action.is_evaluation() => evaluation::why(terms, at, event),
        _ => conversion::why(terms, at, event),
    })
}

/// The reason for a step, for a screen. There the stage or the headline has a phase's result, so
/// this leaves it out.
pub(crate) fn why_on_screen(run: &Run, at: &Position) -> Prose {
    let task = run.task(at.step);
    let root = match (at.action(), task, run.tree.root()) {
        (
            Some(Action::Finish),
            Task::Rebuild(_) | Task::Evaluate | Task::TwoStack(_),
            Some(root),
        ) => root,
        _ => return why(run, at),
    };
    Prose::from(match (task.builds(), run.value(root)) {
        (Some(notation), _) => {
            format!("The input has ended with one piece on the stack. That is the {notation} form.")
        }
        (None, Some(value)) => {
            let remark = remark_on(value)
                .map(|remark| format!(" It {remark}."))
                .unwrap_or_default();
            let caveat = rounding_caveat(run, value);
            format!(
                "The input has ended with one value on the stack. That is the \
                 result{caveat}.{remark}"
            )
        }
        (None, None) if run.expression.has_bare_symbol() => {
            "The input has ended with one piece on the stack.".to_owned()
        }
        (None, None) => {
            "The input has ended with one piece on the stack. It becomes a number once its names \
             have values."
                .to_owned()
        }
    })
}

fn rounding_caveat(run: &Run, value: &Value) -> &'static str {
    let is_inexact = value.is_float() && run.settings.numbers == Numbers::Exact;
    if is_inexact {
        ", give or take the rounding of floats"
    } else {
        ""
    }
}

fn opening(run: &Run, task: Task) -> String {
    let polish = run.polish();
    let direction = if run.settings.scans_from_right() {
        "right to left"
    } else {
        "left to right"
    };
    match task {
        Task::Convert(Notation::Prefix) => {
            format!(
                "We scan from {direction}, and write the prefix from its end. Operators wait on \
                 the stack."
            )
        }
        Task::Convert(_) => {
            let waiting = match run.settings.method() {
                Method::Dual => "Other symbols have two precedences: input and stack.",
                Method::NoPeek => "Operators wait on a stack that has no peek.",
                _ => "Operators wait on the stack.",
            };
            format!("We scan from {direction}. Operands go straight to the output. {waiting}")
        }
        Task::TwoStack(_) => format!(
            "We scan from {direction}. Operators wait on one stack and operands on another. Each \
             operator that is popped is applied at once."
        ),
        Task::Rebuild(notation) => format!(
            "We scan the {polish} from {direction}. Operands are pushed. An operator joins the \
             top ones into one piece of {notation}."
        ),
        Task::Evaluate => format!(
            "We scan the {polish} from {direction}. Operands are pushed. An operator pops its \
             operands and pushes their result."
        ),
    }
}

fn ending(terms: Terms<'_>, task: Task) -> String {
    let run = terms.run;
    let Some(root) = run.tree.root() else {
        return "The input has ended.".to_owned();
    };
    let whole = terms.mention_slot(task, root);
    match (task, task.builds(), run.value(root)) {
        (Task::Convert(notation), ..) => format!(
            "The input has ended and the stack is empty. The {notation} needs no brackets: its \
             order says what is done first."
        ),
        (_, Some(notation), _) => {
            format!(
                "The input has ended with one piece on the stack. That is the {notation} form: \
                 {whole}."
            )
        }
        (.., Some(value)) => {
            let caveat = rounding_caveat(run, value);
            format!(
                "The input has ended with one value on the stack. That is the result: {}{caveat}.",
                operand(terms.described_value(root).unwrap_or_default())
            )
        }
        (.., None) if run.expression.has_bare_symbol() => {
            format!("The input has ended with {whole} on the stack.")
        }
        (.., None) => format!(
            "The input has ended with {whole} on the stack. It becomes a number once its names \
             have values."
        ),
    }
}
