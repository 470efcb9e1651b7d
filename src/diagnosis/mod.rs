//! Mistaken rules and slips; reading a student's answer; the verdict on it, and judging a program by its outputs.

mod alignment;
mod answer;
mod catalogue;
mod causes;
mod divergence;
mod entry;
mod exercise;
mod feedback;
mod marking;
mod mistakes;
mod near_miss;
mod numerals;
pub(crate) mod program;
mod question;
mod respellings;
mod skill;
mod slips;
mod structure;
mod table_row;
mod verdict;
mod written;
mod written_moves;
mod wrong_value;

pub(crate) use alignment::Alignment;
pub(crate) use catalogue::Mistake;
pub(crate) use divergence::Divergence;
pub(crate) use exercise::{Drill, Exercise, Level};
pub(crate) use feedback::feedback;
pub(crate) use marking::{could_be_a_slip, mark_answer, mark_fault};
pub(crate) use mistakes::{WrongRule, describe_mistake, describe_rule, is_in_conversion, overrides_of};
pub(crate) use question::{Question, telling_rules};
pub(crate) use skill::Skill;
pub(crate) use table_row::{RowVerdict, mark_row, reason_for_row};
pub(crate) use verdict::{Outcome, Verdict};
pub(crate) use written::{Key, Written};
pub(crate) use written_moves::{mark_moves, rules_behind_move};
