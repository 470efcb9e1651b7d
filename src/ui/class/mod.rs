//! The screens of a class: the teacher's, which presents, and each student's, which follows it.

mod invitation;
mod keys;
mod poll_pane;
mod presentation;
mod roll;
mod student;
mod teacher;

pub(crate) use invitation::Invitation;
pub(crate) use presentation::{Following, Presentation};
pub(crate) use roll::Roll;
pub(crate) use student::Student;
pub(crate) use teacher::{ClosedPoll, Teacher};
