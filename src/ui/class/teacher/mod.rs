//! The teacher's screen and its layers.

pub(super) mod asking;
pub(super) mod confirming;
pub(super) mod invitation;
pub(super) mod join_screen;
pub(super) mod page_link;
pub(super) mod presenting;
#[cfg(feature = "web")]
pub(super) mod qr_code;
pub(super) mod recipes;
pub(super) mod report;
pub(super) mod room;
pub(super) mod screen;
pub(super) mod summary;
