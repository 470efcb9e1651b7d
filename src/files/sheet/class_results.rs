//! The file that `shunt serve` saves. Its answers were marked in class, when all of each question's settings were known.

use std::collections::BTreeMap;

use super::records::Record;
use super::{SheetAnswer, SheetQuestion};
use crate::question::FIRST_ROUND;

pub(crate) const CLASS_COLUMNS: [&str; 8] = [
    "time",
    "expression",
    "step",
    "question",
    "student",
    "answer",
    "correct",
    "mistake",
];
#[derive(Debug)]
pub(crate) struct ClassMark {
    pub is_right: bool,
    pub mistakes: Vec<String>,
    /// Empty if nobody gave it.
    pub right_answer: String,
}

pub(super) fn is_header(header: &Record) -> bool {
    let headings = header.headings();
    CLASS_COLUMNS
        .iter()
        .all(|name| headings.iter().any(|heading| heading == name))
}

/// Of a student's rows for one question, the last stands.
pub(super) fn read(header: &Record, rows: &[Record]) -> Result<Vec<SheetAnswer>, String> {
    // A spreadsheet's user may have moved the columns.
    let headings = header.headings();
    let columns = CLASS_COLUMNS.map(|name| {
        headings
            .iter()
            .position(|heading| heading == name)
            .unwrap_or(usize::MAX)
    });
    let mut standing: BTreeMap<_, (&Record, bool)> = BTreeMap::new();
    let mut right_answers = BTreeMap::new();
    for row in rows.iter().filter(|row| row.is_entry_under(header)) {
        let [_, _, _, _, student, answer, correct, _] = cells(row, columns);
        let is_right = match correct.to_lowercase().as_str() {
            "true" => true,
            "false" => false,
            // Nobody answered this question.
            "" if student.is_empty() && answer.is_empty() => continue,
            _ => {
                return Err(format!(
                    "line {}: the column correct must have true or false",
                    row.line
                ));
            }
        };
        if is_right {
            right_answers
                .entry(question_of(row, columns))
                .or_insert(answer);
        }
        standing.insert((question_of(row, columns), student), (row, is_right));
    }
    let entry = |(row, is_right): (&Record, bool)| {
        let [_, expression, _, _, student, answer, _, mistakes] = cells(row, columns);
        let right_answer = right_answers
            .get(&question_of(row, columns))
            .copied()
            .unwrap_or_default()
            .to_owned();
        SheetAnswer {
            line: row.line,
            student: student.to_owned(),
            asked: SheetQuestion {
                expression: expression.to_owned(),
                ..SheetQuestion::default()
            },
            answer: answer.to_owned(),
            overflows: false,
            class_mark: Some(ClassMark {
                is_right,
                mistakes: mistakes.split_whitespace().map(str::to_owned).collect(),
                right_answer,
            }),
        }
    };
    let mut entries: Vec<_> = standing.into_values().map(entry).collect();
    entries.sort_by_key(|entry| entry.line);
    Ok(entries)
}

fn cells(row: &Record, columns: [usize; 8]) -> [&str; 8] {
    columns.map(|column| row.cell(column))
}

/// What all the rows of one question share.
fn question_of(row: &Record, columns: [usize; 8]) -> [&str; 4] {
    let [time, expression, step, question, ..] = cells(row, columns);
    [
        time,
        expression,
        step,
        question.strip_suffix(FIRST_ROUND).unwrap_or(question),
    ]
}
