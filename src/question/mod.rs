//! Questions as data, the verdict on an answer, and one student's attempt at one.

mod mark;
mod topic;

pub(crate) use mark::Mark;
pub(crate) use topic::Topic;
