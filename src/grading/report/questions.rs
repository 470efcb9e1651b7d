//! A row of CSV or JSON for each question.

use std::io::{self, Write};

use serde::Serialize;

use crate::export::escape::{CsvRows, json_line};
use crate::grading::by_question::QuestionResult;
use crate::grading::by_student::Counts;

const COLUMNS: [&str; 11] = [
    "question",
    "expected",
    "right",
    "wrong",
    "blank",
    "unreadable",
    "commonest_wrong",
    "mistakes",
    "given_by",
    "task",
    "lesson",
];

#[derive(Serialize)]
struct QuestionRow<'a> {
    question: &'a str,
    expected: &'a str,
    #[serde(flatten)]
    counts: Counts,
    commonest_wrong: Option<&'a str>,
    mistakes: &'a [&'static str],
    /// How many gave the commonest wrong answer.
    given_by: usize,
    task: &'a str,
    lesson: Option<&'a str>,
}

impl<'a> QuestionRow<'a> {
    fn of(result: &'a QuestionResult) -> Self {
        let wrong = result.commonest_wrong();
        Self {
            question: &result.question,
            expected: &result.expected,
            counts: result.counts,
            commonest_wrong: wrong.map(|it| it.text.as_str()),
            mistakes: wrong.map_or(&[], |it| &it.mistakes),
            given_by: wrong.map_or(0, |it| it.count),
            task: &result.task,
            lesson: result.lesson(),
        }
    }
}

pub(super) fn write_json(out: &mut impl Write, results: &[QuestionResult]) -> io::Result<()> {
    results
        .iter()
        .try_for_each(|result| json_line(out, &QuestionRow::of(result)))
}

pub(super) fn write_csv(out: &mut impl Write, results: &[QuestionResult]) -> io::Result<()> {
    let mut csv = CsvRows::new(out).guarding_dates();
    csv.write(&COLUMNS)?;
    for result in results {
        let row = QuestionRow::of(result);
        csv.write(&[
            row.question,
            row.expected,
            &row.counts.right.to_string(),
            &row.counts.wrong.to_string(),
            &row.counts.blank.to_string(),
            &row.counts.unreadable.to_string(),
            row.commonest_wrong.unwrap_or_default(),
            &result
                .commonest_wrong()
                .map(|it| it.cause())
                .unwrap_or_default(),
            &row.given_by.to_string(),
            row.task,
            row.lesson.unwrap_or_default(),
        ])?;
    }
    csv.finish()
}
