//! The screens of a class: the teacher's, which presents, and each student's, which follows it.

mod answering;
mod asking;
mod attendance;
mod confirming;
mod following;
mod invitation;
mod join_prompt;
mod page_link;
mod presentation;
#[cfg(feature = "web")]
mod qr_code;
mod report;
mod room;
mod seat;
mod student;
mod summary;
mod teacher;

pub(crate) use attendance::{Attendance, Unread};
pub(crate) use invitation::Invitation;
pub(crate) use page_link::PageLink;
pub(crate) use presentation::Presentation;
use room::Room;
pub(crate) use seat::MAX_NAME_CHARS;
#[cfg(feature = "web")]
pub(crate) use seat::as_one_word;
pub(crate) use student::{FrameKey, StudentScreen};
pub(crate) use teacher::TeacherScreen;
