//! What was found out about an answer, and the words for it.

pub(super) mod alignment;
pub(super) mod divergence;
pub(super) mod feedback;
pub(super) mod outcome;
