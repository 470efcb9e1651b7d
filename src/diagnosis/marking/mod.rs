//! Marks each kind of answer, and looks for the cause of a wrong one.

mod all_brackets;
mod also_right;
mod any_order;
pub(super) mod by_rules;
pub(super) mod fit;
pub(super) mod judge;
pub(super) mod near_miss;
pub(super) mod result;
pub(super) mod stack;
pub(super) mod structure;
pub(super) mod table_row;
pub(super) mod written_moves;
mod wrong_rules;
mod wrong_tokens;
mod wrong_value;
