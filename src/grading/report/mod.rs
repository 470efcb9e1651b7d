//! The marks in each format.

mod answers;
mod questions;
mod students;
mod text;

use std::io::{self, Write};

use super::by_question::question_results;
use super::class_work::ClassWork;
use super::marker::Marker;

choice! {
    /// What a row of the report is.
    #[derive(Default)]
    pub(crate) enum By {
        /// Each answer with its mark
        #[default]
        Answer = "answer",
        /// Each student's score, wrong rules and feedback, for a gradebook
        Student = "student",
        /// How the class did on each question
        Question = "question",
    }
}

choice! {
    /// How the marks are written.
    #[derive(Default)]
    pub(crate) enum Format {
        /// Tables to read
        #[default]
        Text = "text",
        /// For a spreadsheet or a gradebook
        Csv = "csv",
        /// One object a line
        Json = "json",
    }
}

/// The inner error says why there can be no such report.
pub(crate) fn write_report(
    out: &mut impl Write,
    class: &ClassWork,
    marker: &mut Marker<'_>,
    by: By,
    format: Format,
) -> io::Result<Result<(), String>> {
    match (by, format) {
        (By::Answer, Format::Csv) => answers::write_csv(out, class, marker)?,
        (By::Answer, Format::Json) => answers::write_json(out, class, marker)?,
        (By::Answer, Format::Text) => {
            text::write_answers(out, class, marker)?;
            writeln!(out, "\nBy student")?;
            text::write_students(out, class, marker)?;
        }
        (By::Student, Format::Csv) => students::write_csv(out, class, marker)?,
        (By::Student, Format::Json) => students::write_json(out, class, marker)?,
        (By::Student, Format::Text) => text::write_students(out, class, marker)?,
        (By::Question, _) => match (question_results(class, marker), format) {
            (Err(reason), _) => return Ok(Err(reason)),
            (Ok(results), Format::Csv) => questions::write_csv(out, &results)?,
            (Ok(results), Format::Json) => questions::write_json(out, &results)?,
            (Ok(results), Format::Text) => text::write_questions(out, results)?,
        },
    }
    Ok(Ok(()))
}
