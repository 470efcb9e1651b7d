//! A question about the run on screen that is answered by typing.

use crate::diagnosis::{Alignment, Outcome, Question, Slip, WrongRule, feedback, mark_answer};
use crate::explain::text::clip_end;
use crate::explain::{Prose, describe_names};
use crate::machine::{Run, Stepper, Task};

const LONGEST_VALUES: usize = 120;

#[derive(Debug)]
pub(crate) struct OpenQuestion {
    pub words: String,
    pub question: Question,
    /// The step to show meanwhile.
    pub step: usize,
}

/// What an answer is put down to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Cause {
    Right,
    /// One wrong rule, or two together.
    Rules(Vec<WrongRule>),
    Slip(Slip),
    Unknown,
}

impl Cause {
    /// Empty unless wrong rules are blamed.
    pub fn rules(&self) -> &[WrongRule] {
        if let Self::Rules(rules) = self { rules } else { &[] }
    }
}

#[derive(Debug)]
pub(crate) struct MarkedAnswer {
    #[cfg_attr(not(feature = "classroom"), expect(dead_code))]
    pub text: String,
    pub cause: Cause,
    pub feedback: Vec<Prose>,
    pub alignment: Option<Alignment>,
}

impl OpenQuestion {
    /// Nobody types a longer answer.
    pub const MOST_CHARS: usize = 200;

    /// Asks for the result of the phase on show. Fails, with the reason, where it has none.
    pub fn new(stepper: &Stepper) -> Result<Self, &'static str> {
        let (run, task) = (stepper.run(), task_to_ask_about(stepper)?);
        let question = Question::of_phase(run, task);
        match question.right_answer() {
            Ok(answer) if answer.chars().count() <= Self::MOST_CHARS => {}
            Ok(_) => return Err("The result is too long to type."),
            Err(_) => return Err("This has no result to ask for: it has a fault, or a name with no value."),
        }
        let words = match task.builds() {
            Some(notation) => format!("What is this in {notation}?"),
            None => format!("What is the value{}?", with_values(run)),
        };
        Ok(Self { words, question, step: stepper.step() })
    }

    /// Fails, with what to tell the student, if the answer cannot be read.
    pub fn mark(&self, text: &str) -> Result<MarkedAnswer, Prose> {
        let verdict = mark_answer(&self.question, text).map_err(|_| "This question has no answer.")?;
        let cause = match &verdict.outcome {
            Outcome::Unreadable(reason) => {
                return Err(format!("That cannot be read: {reason}. Change it and try again.").into());
            }
            Outcome::Right => Cause::Right,
            Outcome::Wrong(diagnosis) if !diagnosis.rules.is_empty() => Cause::Rules(diagnosis.blamed().to_vec()),
            Outcome::Wrong(_) => verdict.slips().first().map_or(Cause::Unknown, |&slip| Cause::Slip(slip)),
        };
        let alignment = verdict.diagnosis().and_then(|diagnosis| diagnosis.alignment.clone());
        Ok(MarkedAnswer { text: text.trim().to_owned(), cause, feedback: feedback(&verdict, false), alignment })
    }
}

/// At the end of one phase, that is the next.
pub(super) fn task_to_ask_about(stepper: &Stepper) -> Result<Task, &'static str> {
    if stepper.is_at_end() {
        return Err("This run is over: step back to ask about it.");
    }
    Ok(stepper.run().task(stepper.step() + 1))
}

/// As in ", with a=7, b=3". Empty if no name has been given a value.
pub(super) fn with_values(run: &Run) -> String {
    match describe_names(run) {
        names if names.is_empty() => names,
        names => format!(", with {}", clip_end(&names, LONGEST_VALUES)),
    }
}
