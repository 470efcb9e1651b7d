//! A row of results as a browser keeps it, and the button that downloads those of a lesson.

use serde::Serialize;

use super::json::to_json;
use super::parts::{Button, Tap};
use crate::export::escape::csv_line;
use crate::lesson::Lesson;
use crate::question::{RESULT_COLUMNS, ResultRow, result_column};

/// The student's name goes between its two halves, which are CSV.
#[derive(Serialize)]
pub(super) struct AnswerRow {
    lesson: String,
    id: String,
    /// A question that its author has changed keeps its id, and needs a first answer of its own.
    version: String,
    before: String,
    after: String,
}

impl AnswerRow {
    pub fn of(row: &ResultRow) -> Self {
        let cells = row.cells();
        let place = result_column("student");
        let (before, rest) = cells.split_at(place.unwrap_or_default());
        Self {
            lesson: row.question.lesson.clone(),
            id: row.question.id.clone(),
            version: to_json(&row.question.particulars),
            before: csv_line(before),
            after: csv_line(&rest[1..]),
        }
    }
}

pub(super) fn download_button(lesson: &Lesson) -> Button {
    let mut ids = Vec::new();
    for (slide, _) in lesson.questions() {
        ids.push(lesson.slides[slide].id.0.clone());
    }
    let tap = Tap::Download {
        ids,
        lesson: lesson.name_or_title().to_owned(),
        header: RESULT_COLUMNS.join(","),
    };
    Button::new("Download my answers", tap)
}
