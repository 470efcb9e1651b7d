//! Practice: rounds of problems, and trying one's own expression.

mod report;
mod round;
mod trial;

pub(super) use round::Round;
pub(super) use trial::Trial;

use super::layer::Effect;
use super::question::Attempt;
use super::state::{Shared, Visualizer};
use crate::lesson::{Lesson, Setup};

/// The problem in a visualizer, at the step that went wrong and with that mistake beside it.
fn replay(attempt: &Attempt, shared: &Shared) -> Effect {
    let (question, verdict) = (&attempt.quiz().question, attempt.verdict_so_far());
    let setup = Setup {
        step: verdict.as_ref().and_then(|verdict| verdict.wrong_step),
        wrong_rule: verdict.and_then(|verdict| verdict.wrong_rule()),
        ..Setup::from(&question.settings)
    };
    let lesson = Lesson::single(question.expression.source().to_owned());
    Effect::Replay(Box::new(Visualizer::new(lesson, setup, shared.visualizer.budget())))
}
