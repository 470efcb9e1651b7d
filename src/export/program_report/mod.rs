//! The report on a student's program, for reading or as JSON.

mod doubts;
mod facts;
mod json;
mod text;
mod untestable;

pub(crate) use json::{program_report_json, untested_program_json};
pub(crate) use text::program_report_lines;
pub(crate) use untestable::{change_lines, untestable_lines};
