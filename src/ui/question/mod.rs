//! The one component that takes the answer to a question, whoever asks it.

mod attempt;
mod by_touch;
mod cars_view;
mod keys;
mod more;
mod moves;
mod moves_view;
mod options;
mod poll_view;
mod table;
mod table_view;
mod token_pad;

pub(super) use attempt::{Attempt, Policy};
pub(super) use keys::AnswerCommand;
#[cfg(feature = "classroom")]
pub(super) use {
    keys::{READING, letter},
    options::{OptionRow, Tally},
    poll_view::PollView,
};
