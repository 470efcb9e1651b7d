//! Input, and the tables that turn it into commands.

pub(crate) mod button;
pub(super) mod input;
pub(crate) mod keymap;
pub(super) mod stepping_keys;
