//! Asks one student a question, and draws any question as cells.

mod cars_view;
mod message_view;
mod more;
mod moves_view;
mod options;
mod paint;
mod pane;
mod poll_view;
mod review;
mod table_view;

pub(super) use paint::{draw_explanation, draw_question};
pub(super) use pane::{AttemptPane, Reply};
pub(super) use review::{more_about, replay, review_keymap};
#[cfg(feature = "classroom")]
pub(super) use {
    paint::draw_note,
    poll_view::{PollView, draw_chart},
};
