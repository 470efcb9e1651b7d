//! The forms in which a question is answered: by moves, in a table, or by a choice.

pub(super) mod candidates;
pub(super) mod form;
pub(super) mod moves;
pub(super) mod poll;
pub(super) mod prompts;
pub(super) mod table;
