//! Mistaken rules; reading a student's answer; the verdict on it, and the words for that.

mod answer;
mod catalogue;
mod divergence;
mod entry;
mod exercise;
mod feedback;
mod marking;
mod mistakes;
mod near_miss;
mod numerals;
mod question;
mod verdict;
mod written_moves;

pub(crate) use catalogue::Mistake;
pub(crate) use divergence::Divergence;
pub(crate) use entry::Teaching;
pub(crate) use exercise::{Drill, Exercise, Level};
pub(crate) use feedback::feedback;
pub(crate) use marking::{mark_answer, mark_fault};
pub(crate) use mistakes::{WrongRule, describe_mistake, describe_rule, is_in_conversion, overrides_of};
pub(crate) use question::{Question, telling_rules};
pub(crate) use verdict::{Outcome, Verdict};
pub(crate) use written_moves::{mark_moves, rules_behind_move};
