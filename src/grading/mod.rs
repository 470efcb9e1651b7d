//! Marks a class's sheets, and sums them up by student and by question.
//!
//! A sheet may have millions of rows. So nothing is kept of a row but a few numbers, and each
//! report is written as it is worked out.

mod asked;
mod by_question;
mod by_student;
mod class_work;
mod damage;
mod feedback;
mod mark;
mod marker;
mod report;
mod rows;
mod standing;
mod students;

pub(crate) use class_work::ClassWork;
pub(crate) use marker::Marker;
pub(crate) use report::{By, Format, write_report};
pub(crate) use standing::WhichAttempt;
