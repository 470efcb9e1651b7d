//! A row of CSV or JSON for each answer.

use std::io::{self, Write};

use serde::Serialize;

use crate::choice::Choice;
use crate::explain::text::to_ascii;
use crate::export::Marked;
use crate::export::escape::{CsvRows, json_line};
use crate::grading::class_work::ClassWork;
use crate::grading::marker::Marker;

const COLUMNS: [&str; 9] = [
    "student",
    "expression",
    "answer",
    "correct",
    "expected",
    "mistakes",
    "status",
    "feedback",
    "slips",
];

#[derive(Serialize)]
pub(super) struct AnswerRow<'a> {
    pub student: &'a str,
    pub expression: &'a str,
    pub answer: &'a str,
    #[serde(flatten)]
    pub marked: &'a Marked,
}

pub(super) fn for_each_answer(
    class: &ClassWork,
    marker: &mut Marker<'_>,
    mut write: impl FnMut(AnswerRow<'_>) -> io::Result<()>,
) -> io::Result<()> {
    for row in class.marked_rows() {
        let student = class.name_in(row);
        for mark in marker.mark_row(&class.rows, row) {
            write(AnswerRow {
                student: &student,
                expression: mark.asked.expression(),
                answer: &mark.answer,
                marked: mark.marked(),
            })?;
        }
    }
    Ok(())
}

pub(super) fn write_json(
    out: &mut impl Write,
    class: &ClassWork,
    marker: &mut Marker<'_>,
) -> io::Result<()> {
    for_each_answer(class, marker, |row| json_line(out, &row))
}

pub(super) fn write_csv(
    out: &mut impl Write,
    class: &ClassWork,
    marker: &mut Marker<'_>,
) -> io::Result<()> {
    let mut csv = CsvRows::new(out);
    csv.write(&COLUMNS)?;
    for_each_answer(class, marker, |row| {
        let marked = row.marked;
        csv.write(&[
            row.student,
            row.expression,
            row.answer,
            &marked.correct.to_string(),
            &marked.expected,
            &marked.mistakes.join(" "),
            marked.status.name(),
            &to_ascii(&marked.feedback),
            &marked.slips.join(" "),
        ])
    })?;
    csv.finish()
}
