//! The wrong rules that students follow, and the skills of avoiding them.

pub(super) mod catalogue;
pub(super) mod entry;
pub(super) mod skill;
pub(super) mod wording;
mod wrong_conversion;
mod wrong_evaluation;
mod wrong_orders;
pub(super) mod wrong_rule;
