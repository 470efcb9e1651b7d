//! The rules of a class: who has which seat, which question is open, and what has been answered.

mod answer_groups;
mod asked;
mod bookmark;
mod entry;
mod event;
#[cfg(test)]
mod host_for_tests;
mod ids;
mod ledger;
mod machine;
mod questions;
#[cfg(test)]
mod random_tests;
mod record;
mod restoring;
mod reteaching;
mod roster;
mod saving;
#[cfg(test)]
mod tests;

pub(crate) use answer_groups::{AnswerGroup, GroupLabel, Spread};
pub(crate) use asked::{AskedQuestion, NewQuestion, OwnAnswer, Receipt, ShownQuestion};
pub(crate) use bookmark::{Bookmark, QuestionKind, Recipe};
pub(crate) use entry::{Entry, JOURNAL_FORMAT, SavedPath};
pub(crate) use event::{Effect, Event, JournalTask};
pub(crate) use ids::{LinkId, QuestionNumber, SeatId, Token};
pub(crate) use ledger::Ledger;
pub(crate) use machine::Class;
pub(crate) use record::{ClassRecord, Miss, Score};
pub(crate) use restoring::EarlierClass;
pub(crate) use reteaching::SharedCause;
pub(crate) use roster::{MAX_NAME_CHARS, Standing, as_one_word, is_a_name};
pub(crate) use saving::SaveReport;
