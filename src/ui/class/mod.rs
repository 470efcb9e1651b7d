//! The screens of a class: the teacher's, which presents, and each student's, which follows it.

mod asking;
mod attendance;
mod following;
mod invitation;
mod presentation;
mod student;
mod teacher;

pub(crate) use attendance::Attendance;
pub(crate) use invitation::Invitation;
pub(crate) use presentation::Presentation;
pub(crate) use student::{Look, StudentScreen};
pub(crate) use teacher::TeacherScreen;
