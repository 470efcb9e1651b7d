//! The screens of the mock exam.

mod paint;
mod results;
mod review;
mod sitting;

use super::layer::AnyLayer;
use super::state::Learner;
pub(super) use paint::{draw_hand_in, draw_results};

/// The exam that is being sat or, until the student asks for another, the results of the last.
pub(super) fn open_exam(learner: &mut Learner) -> Box<dyn AnyLayer> {
    match &learner.exam_results {
        Some(marked) => Box::new(results::ResultsScreen::new(marked.clone())),
        None => Box::new(sitting::Sitting::new(learner.open_exam())),
    }
}
