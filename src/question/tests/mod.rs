//! Tests of questions, and the helpers with which other tests answer them.

mod attempts;
pub(crate) mod oracle;
mod particulars;
pub(crate) mod random_events;
