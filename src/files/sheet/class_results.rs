//! The file that `shunt serve` saves. Its answers were marked in class, when all of each question's settings were known.

use std::collections::BTreeMap;

use super::records::Record;
use super::{SheetAnswer, SheetQuestion};

pub(crate) const CLASS_COLUMNS: [&str; 8] =
    ["time", "expression", "step", "question", "student", "answer", "correct", "mistake"];
/// Follows the question in the rows that were saved before the class answered it again.
pub(crate) const FIRST_ROUND: &str = " (first round)";

#[derive(Debug)]
pub(crate) struct ClassMark {
    pub is_right: bool,
    pub mistakes: Vec<String>,
    /// Empty if nobody gave it.
    pub right_answer: String,
}

pub(super) fn is_header(header: &Record) -> bool {
    header.headings().starts_with(&CLASS_COLUMNS.map(str::to_owned))
}

/// Of a student's rows for one question, the last stands.
pub(super) fn read(header: &Record, rows: &[Record]) -> Result<Vec<SheetAnswer>, String> {
    let mut standing: BTreeMap<_, (&Record, bool)> = BTreeMap::new();
    let mut right_answers = BTreeMap::new();
    for row in rows.iter().filter(|row| row.is_entry_under(header)) {
        let [_, _, _, _, student, answer, correct, _] = cells(row);
        let is_right = match correct.to_lowercase().as_str() {
            "true" => true,
            "false" => false,
            // Nobody answered this question.
            "" if student.is_empty() && answer.is_empty() => continue,
            _ => return Err(format!("line {}: the column correct must have true or false", row.line)),
        };
        if is_right {
            right_answers.entry(question_of(row)).or_insert(answer);
        }
        standing.insert((question_of(row), student), (row, is_right));
    }
    let entry = |(row, is_right): (&Record, bool)| {
        let [_, expression, _, _, student, answer, _, mistakes] = cells(row);
        let right_answer = right_answers.get(&question_of(row)).copied().unwrap_or_default().to_owned();
        SheetAnswer {
            line: row.line,
            student: student.to_owned(),
            asked: SheetQuestion { expression: expression.to_owned(), ..SheetQuestion::default() },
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

fn cells(row: &Record) -> [&str; 8] {
    std::array::from_fn(|column| row.cell(column))
}

/// What all the rows of one question share.
fn question_of(row: &Record) -> [&str; 4] {
    let [time, expression, step, question, ..] = cells(row);
    [time, expression, step, question.strip_suffix(FIRST_ROUND).unwrap_or(question)]
}
