//! A student's screen and its layers.

pub(super) mod answering;
pub(super) mod farewell;
pub(super) mod interrupted;
pub(super) mod join_prompt;
pub(super) mod name_prompt;
pub(super) mod screen;
pub(super) mod status;
pub(super) mod watching;
