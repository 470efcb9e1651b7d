//! The web page: its session, and the painter that turns a screen's description into the page's
//! parts.
//!
//! It needs no server, and never waits. The files that a browser is given are in `site`.

mod answer_row;
mod cells;
mod fragment;
mod frame;
mod json;
mod messages;
mod own_lesson;
mod packing;
mod paint;
mod parts;
mod phrase;
#[cfg(feature = "classroom")]
mod report;
mod session;
#[cfg(test)]
mod tests;
mod topic;
mod upload;

pub(crate) use frame::PageFrame;
pub(crate) use messages::{FromPage, PageSize};
pub(crate) use session::Session;
pub(crate) use upload::MAX_PROGRESS_BYTES;
