//! The one component that takes the answer to a question, whoever asks it.

mod attempt;
mod cars_page;
mod keys;
mod moves;
mod poll_pane;
mod stage_page;
mod table;
mod table_page;

pub(super) use attempt::{Attempt, Policy};
pub(super) use keys::AnswerCommand;
#[cfg(feature = "classroom")]
pub(super) use {keys::letter, poll_pane::PollPane, stage_page::draw_stage_over};
