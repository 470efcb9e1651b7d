//! The screens of a class: the teacher's, which presents, and each student's, which follows it.

mod asked;
mod attendance;
mod invitation;
mod keys;
mod open_pane;
mod presentation;
mod student;
mod teacher;

pub(crate) use asked::ClosedQuestion;
pub(crate) use attendance::Attendance;
pub(crate) use invitation::Invitation;
pub(crate) use presentation::{Following, Presentation};
pub(crate) use student::StudentScreen;
pub(crate) use teacher::TeacherScreen;
