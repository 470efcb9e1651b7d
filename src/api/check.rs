//! Marks a student's answer.

use super::error::Error;
use super::options::Options;
use crate::diagnosis::{Question, judge};
use crate::export::Marked;
use crate::machine::Target;

/// Marks an answer that should be `expression` in the notation that `options` write.
///
/// ```
/// use shunt::{Options, check};
///
/// let verdict = check("a - b - c", "abc--", &Options::default())?;
/// assert!(!verdict.correct);
/// assert_eq!(verdict.expected, "a b - c -");
/// assert_eq!(verdict.mistakes[0], "tie-stays");
/// # Ok::<(), shunt::Error>(())
/// ```
///
/// # Errors
/// If the expression is malformed. An answer that cannot be read is no error, and is marked as not
/// correct.
pub fn check(expression: &str, answer: &str, options: &Options) -> Result<Verdict, Error> {
    mark(
        &Question::new(options.read(expression), options.0.clone()),
        answer,
    )
}

/// Marks an answer that should be the value of `expression`.
///
/// ```
/// use shunt::{Options, check_value};
///
/// assert!(check_value("7 / 2", "3.5", &Options::default())?.correct);
/// assert_eq!(check_value("7 / 2", "3", &Options::default())?.mistakes, ["division-kind"]);
/// # Ok::<(), shunt::Error>(())
/// ```
///
/// # Errors
/// If the expression is malformed, or has no value.
pub fn check_value(expression: &str, answer: &str, options: &Options) -> Result<Verdict, Error> {
    mark(
        &Question::new(options.read(expression), options.0.clone()).asking(Target::Value),
        answer,
    )
}

fn mark(question: &Question, answer: &str) -> Result<Verdict, Error> {
    let verdict =
        judge(question, answer).map_err(|error| Error::new(&question.expression, error))?;
    let marked = Marked::new(&verdict, answer);
    Ok(Verdict {
        correct: marked.correct,
        expected: marked.expected,
        mistakes: marked.mistakes,
        slips: marked.slips,
        together: marked.together,
        feedback: marked.feedback,
    })
}

/// What `shunt check` says of an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether the answer is right.
    pub correct: bool,
    /// The right answer.
    pub expected: String,
    /// The ids of the mistakes that give this answer, likeliest first.
    pub mistakes: Vec<&'static str>,
    /// The ids of the slips that give this answer, where no mistake does.
    pub slips: Vec<&'static str>,
    /// Whether it takes all of those mistakes to give it, and not just any one.
    pub together: bool,
    /// The explanation, for a student to read. Its wording may change.
    pub feedback: String,
}
