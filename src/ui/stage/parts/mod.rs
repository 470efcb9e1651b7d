//! Each part of the stage places its own cars and words.

pub(super) mod caption;
pub(super) mod input;
pub(super) mod output;
pub(super) mod stacks;
pub(super) mod working;
