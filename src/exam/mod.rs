//! The mock exam: its paper, the sitting of it, and its marking.

mod marking;
mod paper;
mod sitting;
#[cfg(test)]
mod tests;

pub(crate) use marking::{MarkedQuestion, Results, RowMark};
pub(crate) use paper::EXAM_LENGTH;
pub(crate) use sitting::{Answered, Event, Exam};
