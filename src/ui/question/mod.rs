//! A question under the stage, as a slide asks one student and a teacher asks a class.

mod poll_pane;
mod stage;
mod typing;
mod verdict;

pub(super) use poll_pane::PollPane;
#[cfg(feature = "classroom")]
pub(super) use stage::draw_stage_over;
pub(super) use typing::draw_typing;
pub(super) use verdict::{draw_marked_answer, draw_verdict};
