//! The one judge of written answers, for lessons, practice, the exam, a class, `check` and `grade`.

use super::all_brackets::mark_brackets;
use super::result::{Effort, mark_result};
use super::stack::{mark_depth, mark_stack};
use super::written_moves::mark_moves;
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::mistakes::wrong_rule::WrongRule;
use crate::diagnosis::question::{Question, Wanted};
use crate::diagnosis::verdict::outcome::{Diagnosis, Outcome, Verdict};
use crate::syntax::Error;

/// Gives the verdict on an answer. It fails only if the question itself has no answer.
pub(crate) fn judge(question: &Question, text: &str) -> Result<Verdict, Error> {
    judge_with(question, text, Effort::FindCause)
}

/// Gives the outcome that [`judge`] would, though a wrong result may be given no cause.
pub(crate) fn judge_briefly(question: &Question, text: &str) -> Result<Verdict, Error> {
    judge_with(question, text, Effort::MarkOnly)
}

fn judge_with(question: &Question, text: &str, effort: Effort) -> Result<Verdict, Error> {
    let expected = question.key()?;
    let outcome = match &question.wanted {
        Wanted::Result => return Ok(mark_result(question, text, expected, effort)),
        Wanted::Stack(stepper) => mark_stack(question, stepper, text),
        Wanted::Depth => mark_depth(question, text),
        Wanted::Brackets => mark_brackets(question, text, &expected),
        Wanted::Fault => mark_fault(question, text),
        Wanted::Moves => mark_moves(question, text),
    };
    Ok(Verdict::new(question, expected, outcome))
}

/// The first number in the text counts, whatever words stand round it.
fn mark_fault(question: &Question, text: &str) -> Outcome {
    let mut words = text.split(|c: char| !c.is_numeric());
    let Some(number) = words.find_map(|word| Answer::read(question, word).ok()?.count()) else {
        return Outcome::Unreadable("it gives no token's number".into());
    };
    if number > 0 && question.is_fault(number - 1) {
        return Outcome::Right;
    }
    Outcome::Wrong(Box::new(Diagnosis {
        nudge: Some(
            "Read from the left. At each token, ask what is due there, and whether each bracket \
             has a partner.",
        ),
        ..Diagnosis::default()
    }))
}

/// Whether the answer that this rule gives could as well come from one slip, so that it would prove
/// nothing.
pub(crate) fn could_be_a_slip(question: &Question, rule: WrongRule) -> bool {
    let Ok(answer) = question.result_with(&[rule]) else {
        return false;
    };
    let Ok(verdict) = judge(question, &answer) else {
        return false;
    };
    verdict.diagnosis().is_some_and(|it| !it.slips.is_empty())
}
