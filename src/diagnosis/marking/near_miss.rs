//! Answers that break no rule of the algorithm, but answer another question or are not written as
//! asked.

use crate::choice::Choice;
use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::answer::tokens::AnswerReading;
use crate::diagnosis::question::Question;
use crate::diagnosis::slips::slip::Slip;
use crate::machine::Target;
use crate::syntax::{Notation, read_plainly};

/// What is true of `text`, which is not the `expected` answer, and would put the student back on
/// the way. `answer` is its reading, if it has one.
pub(crate) fn near_miss(
    question: &Question,
    text: &str,
    answer: Option<&Answer<'_>>,
    expected: &str,
) -> Option<NearMiss> {
    if answer.is_some_and(|answer| answer.is_too_rough(expected)) {
        let words = "Your answer is close, but needs at least two decimal places, or the fraction.";
        return Some(NearMiss {
            words: words.to_owned(),
            slip: None,
        });
    }
    other_target(question, text)
}

pub(crate) struct NearMiss {
    /// A sentence, marked for prose.
    pub words: String,
    pub slip: Option<Slip>,
}

fn other_target(question: &Question, text: &str) -> Option<NearMiss> {
    let asked = question.target();
    let given = Target::ALL
        .iter()
        .copied()
        .find(|&target| target != asked && answers(&question.asking(target), text))?;
    let words = if given == question.settings.from.into() {
        format!("Your answer is the {given} again, and the {asked} was asked for.")
    } else {
        format!("Your answer is the right {given}, but the {asked} was asked for.")
    };
    let is_about_a_value = given == Target::Value || asked == Target::Value;
    let slip = if is_about_a_value {
        None
    } else {
        Some(Slip::OtherNotation)
    };
    Some(NearMiss { words, slip })
}

/// Whether `text` is the right answer to `question`, but for its brackets.
fn answers(question: &Question, text: &str) -> bool {
    let Ok(right) = question.right_result() else {
        return false;
    };
    Answer::read(question, text).is_ok_and(|answer| answer.matches_but_for_brackets(&right))
}

/// A sentence on the notation in which a malformed answer is well formed. It is not right there
/// either, so that is no slip.
pub(crate) fn other_notation(given: &AnswerReading) -> Option<String> {
    let expression = &given.expression;
    let asked = given.expression.notation();
    let text = given
        .typed
        .iter()
        .map(|token| token.text.as_str())
        .collect::<Vec<_>>()
        .join(" ");
    let other = Notation::ALL.iter().copied().find(|&notation| {
        notation != asked
            && read_plainly(&text, notation, expression.table())
                .error()
                .is_none()
    })?;
    let words = format!("It is written as {other}, but {asked} was asked for.");
    if given
        .meaning
        .iter()
        .any(|token| token.meaning.is_operator())
    {
        Some(words)
    } else {
        None
    }
}
