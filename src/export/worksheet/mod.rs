//! A worksheet in each format.

mod gift;
mod options;
mod paper;
mod rows;
mod tables;
mod typed_forms;

use std::io::{self, Write};

use crate::practice::Worksheet;
use crate::question::RowQuestion;

pub(crate) use options::{AnswerKey, WorksheetFormat};

pub(crate) fn write_worksheet(
    sheet: &Worksheet,
    out: &mut impl Write,
    format: WorksheetFormat,
    key: AnswerKey,
) -> io::Result<()> {
    match format {
        WorksheetFormat::Markdown => paper::write_markdown(sheet, out, key),
        WorksheetFormat::Latex => paper::write_latex(sheet, out, key),
        WorksheetFormat::Csv => rows::write_csv(sheet, out, key),
        WorksheetFormat::Gift => gift::write_gift(sheet, out),
        WorksheetFormat::Json => rows::write_json(sheet, out),
    }
}

/// A worksheet's questions as `grade` takes them, each in the words that Moodle shows.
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
