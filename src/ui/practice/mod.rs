//! The screens of practice: rounds of problems, and trying one's own expression.

mod round;
mod summary;
mod trial;

pub(super) use round::RoundScreen;
pub(super) use trial::Trial;
