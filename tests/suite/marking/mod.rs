//! Marking many answers at once: worksheets, sheets and whole classes.

mod gradebook;
#[cfg(unix)]
mod homework;
mod sheets;
mod simulated_classes;
mod simulated_students;
mod untidy_sheets;
mod worksheets;
