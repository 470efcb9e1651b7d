//! A sheet with one row for each answer, under the headings student, expression and answer.

use super::records::Record;
use super::{SheetAnswer, SheetQuestion};

pub(super) const NEEDED: [&str; 3] = ["student", "expression", "answer"];

pub(super) fn missing_columns(header: &Record) -> Vec<&'static str> {
    let headings = header.headings();
    NEEDED.into_iter().filter(|name| !headings.iter().any(|heading| heading == name)).collect()
}

/// The first record is the header.
pub(super) fn read(records: &[Record]) -> Result<Vec<SheetAnswer>, String> {
    let Some((header, rows)) = records.split_first() else { return Ok(Vec::new()) };
    let headings = header.headings();
    if let Some(twice) = NEEDED.iter().find(|&name| headings.iter().filter(|heading| heading == name).count() > 1) {
        return Err(format!("line {}: there are two columns called {twice}", header.line));
    }
    let read_row = |row: &Record| {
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
    Ok(rows.iter().filter(|row| row.is_entry_under(header)).map(read_row).collect())
}
