//! The screens of practice: rounds of problems, and trying one's own expression.

mod round;
mod summary;
mod summary_view;
mod trial;

pub(super) use round::RoundScreen;
pub(super) use summary_view::draw_summary;
pub(super) use trial::Trial;
