//! A class's answers, from a spreadsheet as it was really saved.
//!
//! `cells` reads a file into a table, and `contents` finds which of three layouts that has:
//! `by_answer`, `by_student` or `results`. In a sheet by student, `questions` works out what each
//! column answers.

mod answer_cells;
mod attempts;
mod body;
mod by_answer;
mod by_student;
mod cells;
mod contents;
mod groups;
mod headings;
mod notes;
mod questions;
mod reading;
mod results;
mod row;
mod student_columns;

pub(crate) use answer_cells::split_label;
pub(crate) use attempts::Order;
pub(super) use cells::unguarded;
pub(crate) use cells::{Held, lost_to_spreadsheet};
pub(crate) use contents::{Sheet, SheetRow};
pub(crate) use groups::Groups;
pub(crate) use notes::Notes;
pub(crate) use reading::{files_in, read_key, read_sheet};
pub(crate) use row::{Circumstances, ClassMark, Origin, SheetAnswer, Source};
