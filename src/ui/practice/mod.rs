//! Practice: rounds of problems, the mock exam, and trying one's own expression.

mod exam;
mod exam_results;
mod round;
mod summary;
mod trial;

pub(super) use exam::Exam;
pub(super) use round::Round;
pub(super) use trial::Trial;
