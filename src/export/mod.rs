//! Traces, lessons, worksheets and marks in each format that they can be written in, and the
//! escapes that those need.

pub(crate) mod escape;
mod handout;
mod marks;
mod program_report;
mod progress_report;
pub(crate) mod readiness;
mod text;
mod trace;
mod trace_columns;
mod worksheet;

pub(crate) use handout::handout;
pub(crate) use marks::{Marked, Status, mistakes_in_words};
pub(crate) use program_report::{
    change_lines, program_report_json, program_report_lines, untestable_lines,
    untested_program_json,
};
pub(crate) use progress_report::{write_progress, write_progress_json};
pub(crate) use text::plain_lines;
pub(crate) use trace::{TraceFormat, TraceWriter};
pub(crate) use trace_columns::TraceOptions;
pub(crate) use worksheet::{AnswerKey, WorksheetFormat, key_of, write_worksheet};
