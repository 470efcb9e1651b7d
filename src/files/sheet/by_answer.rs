//! A sheet with one row for each answer, under the headings student, expression and answer.

use std::collections::HashMap;

use super::records::{Record, entries_under};
use super::{Sheet, SheetAnswer, SheetQuestion};

pub(super) const NEEDED: [&str; 3] = ["student", "expression", "answer"];

pub(super) fn missing_columns(header: &Record) -> Vec<&'static str> {
    let headings = header.headings();
    NEEDED
        .into_iter()
        .filter(|name| !headings.iter().any(|heading| heading == name))
        .collect()
}

pub(super) fn read(header: &Record, rows: &[Record]) -> Result<Sheet, String> {
    let headings = header.headings();
    if let Some(twice) = NEEDED
        .iter()
        .find(|&name| headings.iter().filter(|heading| heading == name).count() > 1)
    {
        return Err(format!(
            "line {}: there are two columns called {twice}",
            header.line
        ));
    }
    let read_row = |row: &&Record| {
        let cell = |name: &str| {
            let column = headings.iter().position(|heading| heading == name);
            column.map_or("", |column| row.cell(column)).to_owned()
        };
        SheetAnswer {
            line: row.line,
            student: cell("student"),
            asked: SheetQuestion {
                expression: cell("expression"),
                from: cell("from"),
                to: cell("to"),
                drill: cell("drill"),
                ..SheetQuestion::default()
            },
            answer: cell("answer"),
            overflows: row.is_wider_than(header),
            class_mark: None,
        }
    };
    let (rows, mut notes) = entries_under(header, rows);
    let answers: Vec<_> = rows.iter().map(read_row).collect();
    notes.extend(repeat_note(&answers));
    Ok(Sheet {
        answers,
        notes,
        has_doubts: false,
    })
}

/// One name that answers a question twice may be two students.
fn repeat_note(answers: &[SheetAnswer]) -> Option<String> {
    let mut lines = HashMap::new();
    answers.iter().find_map(|SheetAnswer { line, student, asked, .. }| {
        let first = lines.insert((student.to_lowercase(), [&asked.expression, &asked.from, &asked.to, &asked.drill]), line)?;
        Some(format!("lines {first} and {line} answer one question under one name, and all rows with one name count as one student"))
    })
}
