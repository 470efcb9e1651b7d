//! A worksheet in each format.

mod gift;
mod paper;
mod rows;
mod tables;
mod typed_forms;

use std::io::{self, Write};

use crate::practice::Worksheet;
use crate::question::RowQuestion;

choice! {
    /// How a worksheet is written.
    #[derive(Default)]
    pub(crate) enum WorksheetFormat {
        /// A numbered list
        #[default]
        Markdown = "markdown",
        /// A document to print
        Latex = "latex",
        /// A sheet to fill in and give to `shunt grade`
        Csv = "csv",
        /// Questions for Moodle
        Gift = "gift",
        /// One object a line
        Json = "json",
    }
}

pub(crate) fn write_worksheet(
    sheet: &Worksheet,
    out: &mut impl Write,
    format: WorksheetFormat,
    answers: bool,
) -> io::Result<()> {
    match format {
        WorksheetFormat::Markdown => paper::write_markdown(sheet, out, answers),
        WorksheetFormat::Latex => paper::write_latex(sheet, out, answers),
        WorksheetFormat::Csv => rows::write_csv(sheet, out, answers),
        WorksheetFormat::Gift => gift::write_gift(sheet, out),
        WorksheetFormat::Json => rows::write_json(sheet, out),
    }
}

/// Its questions as `grade` takes them, each in the words that Moodle shows.
pub(crate) fn key_of(sheet: &Worksheet) -> Vec<RowQuestion> {
    let mut key = Vec::new();
    for item in &sheet.items {
        key.push(RowQuestion {
            lesson: String::new(),
            id: item.id.clone(),
            words: gift::MoodleQuestion::of(item).text,
            particulars: item.particulars(),
        });
    }
    key
}
