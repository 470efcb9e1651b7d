//! The screens of a class: the teacher's, which presents, and each student's, which follows it.
//!
//! They hold no rule of the class. They show its state machine, and send it events.

mod live;
mod presentation;
mod question_page;
mod student;
mod teacher;

pub(crate) use live::LiveClass;
pub(crate) use presentation::Presentation;
pub(crate) use student::farewell::{OwnMiss, OwnResult};
pub(crate) use student::screen::{FrameKey, StudentScreen};
pub(crate) use student::status::State;
pub(crate) use student::watching::FOLLOW;
pub(crate) use teacher::invitation::Invitation;
#[cfg(any(feature = "web", test))]
pub(crate) use teacher::page_link::PageLink;
pub(crate) use teacher::recipes::restore_class;
pub(crate) use teacher::room::Room;
pub(crate) use teacher::screen::TeacherScreen;
