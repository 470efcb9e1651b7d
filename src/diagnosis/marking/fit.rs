//! How near an answer is to a question, without the cost of a diagnosis.

use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::question::Question;

/// How near an answer is, from the furthest to the nearest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    /// The answer might as well answer another question.
    Stranger,
    /// The answer has an operand and an operator.
    Attempt,
    WellFormed,
    Right,
}

pub(crate) fn fit(question: &Question, text: &str) -> Fit {
    match Answer::read(question, text) {
        Err(_) => Fit::Stranger,
        Ok(answer)
            if question
                .right_result()
                .is_ok_and(|expected| answer.matches(&expected)) =>
        {
            Fit::Right
        }
        Ok(answer) if answer.is_well_formed() => Fit::WellFormed,
        Ok(answer) if answer.has_operand_and_operator() => Fit::Attempt,
        Ok(_) => Fit::Stranger,
    }
}
