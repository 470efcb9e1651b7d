//! Mistaken rules and slips; reading a student's answer; the verdict on it, and judging a program
//! by its outputs.

mod answer;
mod exercise;
mod marking;
mod mistakes;
pub(crate) mod program;
mod question;
mod slips;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use answer::for_display::for_display;
pub(crate) use answer::reader::tokens_so_far;
pub(crate) use answer::shape::Shape;
pub(crate) use answer::written::{Meaning, Written};
pub(crate) use exercise::{Drill, Exercise, Level};
pub(crate) use marking::by_rules::{answer_by, says_the_same};
pub(crate) use marking::fit::{Fit, fit};
pub(crate) use marking::judge::{could_be_a_slip, judge, judge_briefly};
pub(crate) use marking::stack::fullest_stack;
pub(crate) use marking::table_row::{
    RowVerdict, cells_with, follows_from, judge_row, reason_for_row, row_matches,
};
pub(crate) use marking::written_moves::rules_behind_move;
pub(crate) use mistakes::catalogue::Mistake;
pub(crate) use mistakes::entry::Way;
pub(crate) use mistakes::skill::Skill;
pub(crate) use mistakes::wording::{describe_mistake, describe_rule, nudge_for};
pub(crate) use mistakes::wrong_rule::{WrongRule, is_in_conversion, overrides_of};
pub(crate) use question::{Question, Wanted, rules_that_change_result, stack_at};
pub(crate) use slips::slip::Slip;
pub(crate) use verdict::alignment::Alignment;
pub(crate) use verdict::divergence::Divergence;
pub(crate) use verdict::feedback::{Ids, coaching, feedback, headline};
pub(crate) use verdict::outcome::{Outcome, Verdict};
