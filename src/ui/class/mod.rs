//! The screens of a class: the teacher's, which presents, and each student's, which follows it.

mod attendance;
mod invitation;
mod keys;
mod presentation;
mod student;
mod teacher;

pub(crate) use attendance::Attendance;
pub(crate) use invitation::Invitation;
pub(crate) use presentation::{Following, Presentation};
pub(crate) use student::StudentScreen;
pub(crate) use teacher::{ClosedPoll, TeacherScreen};
