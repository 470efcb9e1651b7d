//! The screens of a class: the teacher's, which presents, and each student's, which follows it.
//!
//! They hold no rule of the class. They show its state machine, and send it events.

mod answering;
mod asking;
mod confirming;
mod farewell;
mod interrupted;
mod invitation;
mod join_prompt;
mod join_screen;
mod live;
mod name_prompt;
mod page_link;
mod presentation;
mod presenting;
#[cfg(feature = "web")]
mod qr_code;
mod question_page;
mod recipes;
mod report;
mod room;
mod status;
mod student;
mod summary;
mod teacher;
mod watching;

pub(crate) use farewell::{OwnMiss, OwnResult};
pub(crate) use invitation::Invitation;
pub(crate) use live::LiveClass;
#[cfg(any(feature = "web", test))]
pub(crate) use page_link::PageLink;
pub(crate) use presentation::Presentation;
pub(crate) use recipes::restore_class;
pub(crate) use room::Room;
pub(crate) use status::State;
pub(crate) use student::{FrameKey, StudentScreen};
pub(crate) use teacher::TeacherScreen;
pub(crate) use watching::FOLLOW;
