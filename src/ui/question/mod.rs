//! The one component that takes the answer to a question, whoever asks it.

mod attempt;
mod by_touch;
mod cars_page;
mod keys;
mod more;
mod moves;
mod moves_page;
mod options;
mod poll_page;
mod table;
mod table_page;
mod token_pad;

pub(super) use attempt::{Attempt, Policy};
pub(super) use keys::AnswerCommand;
#[cfg(feature = "classroom")]
pub(super) use {
    keys::{READING, letter},
    options::{OptionRow, Tally},
    poll_page::PollPage,
};
