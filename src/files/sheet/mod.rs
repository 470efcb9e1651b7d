//! A class's answers, from a spreadsheet as it was really saved.

mod by_answer;
mod by_student;
mod class_results;
mod key;
mod question_columns;
mod question_text;
mod records;
mod spans;
mod student_columns;
mod task;
mod wording;
mod workbook;

use std::path::Path;

pub(crate) use class_results::ClassMark;
pub(super) use records::unguarded;
use records::{Record, read_csv};

use super::{FileError, Reader, read_bytes};
use crate::choice::Choice;
use crate::diagnosis::{Drill, Question};
use crate::machine::Settings;
use crate::number::{Bindings, Numbers};
use crate::syntax::read_expression;

const MAX_TITLE_ROWS: usize = 100;
/// A longer text is no question about one expression, and says nothing of one as an answer.
const MAX_QUESTION_LENGTH: usize = 2000;

pub(crate) struct Sheet {
    pub answers: Vec<SheetAnswer>,
    /// How it was read, if that took any judgement.
    pub notes: Vec<String>,
    /// Whether answers were left out because their question is not certain.
    pub has_doubts: bool,
}

#[derive(Debug, Default)]
pub(crate) struct SheetAnswer {
    pub line: u64,
    pub student: String,
    pub asked: SheetQuestion,
    pub answer: String,
    /// Whether its row has text beyond the last column, as when an answer's commas were not quoted.
    pub overflows: bool,
    /// If it was marked in class.
    pub class_mark: Option<ClassMark>,
}

/// What the sheet says of a question. A name is empty where it says nothing.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct SheetQuestion {
    pub expression: String,
    pub from: String,
    pub to: String,
    pub drill: String,
    pub numbers: Option<Numbers>,
    pub values: Bindings,
}

impl SheetQuestion {
    /// Fails if a column has an unknown name.
    pub fn question(&self, settings: &Settings) -> Result<Question, String> {
        let mut settings = Settings {
            from: named("from", &self.from)?.unwrap_or(settings.from),
            to: named("to", &self.to)?.or(settings.to),
            numbers: self.numbers.unwrap_or(settings.numbers),
            ..settings.clone()
        };
        settings.values.extend(self.values.clone());
        Ok(Question::new(
            read_expression(&self.expression, settings.from, &settings.table),
            settings,
        ))
    }

    pub fn drill(&self) -> Result<Option<Drill>, String> {
        named("drill", &self.drill)
    }

    /// Whether it asks for something other than a form or the value of its expression.
    fn is_drill(&self) -> bool {
        matches!(
            self.drill(),
            Ok(Some(Drill::Moves | Drill::Errors | Drill::Depth))
        )
    }
}

fn named<C: Choice>(column: &str, cell: &str) -> Result<Option<C>, String> {
    (!cell.is_empty())
        .then(|| C::parse(cell))
        .transpose()
        .map_err(|reason| format!("in the column {column}, {reason}"))
}

/// Reads the `bytes` of the file at `path`. With a `key`, its rows are the questions of the sheet's columns.
pub(crate) fn read_sheet(
    reader: Reader,
    bytes: &[u8],
    path: &Path,
    key: Option<&[SheetQuestion]>,
    settings: &Settings,
) -> Result<Sheet, FileError> {
    let is_header = |row: &Record| by_answer::missing_columns(row).is_empty();
    read_table(reader, bytes, path, is_header, |records| {
        read_answers(records, key, settings)
    })
}

/// The questions of a worksheet's CSV.
pub(crate) fn read_key(reader: Reader, path: &Path) -> Result<Vec<SheetQuestion>, FileError> {
    let is_header = |row: &Record| row.headings().iter().any(|heading| heading == "expression");
    let read = |records: &[Record]| match records
        .iter()
        .position(is_header)
        .map(|place| &records[place..])
    {
        Some([header, rows @ ..]) if !rows.is_empty() => by_answer::read(header, rows),
        _ => Err("a key needs a column called expression, and a row for each question".to_owned()),
    };
    let sheet = read_table(reader, &read_bytes(path)?, path, is_header, read)?;
    Ok(sheet.answers.into_iter().map(|row| row.asked).collect())
}

/// What `read` makes of a text's rows, or of the first sheet of a workbook that it accepts.
fn read_table(
    reader: Reader,
    bytes: &[u8],
    path: &Path,
    is_header: impl Fn(&Record) -> bool,
    read: impl Fn(&[Record]) -> Result<Sheet, String>,
) -> Result<Sheet, FileError> {
    let unreadable = |reason| FileError::unreadable(path.display(), reason);
    if !workbook::is_archive(bytes) {
        return read_csv(&reader.decoded(bytes, path)?, is_header)
            .and_then(|records| read(&records))
            .map_err(unreadable);
    }
    let mut sheets = workbook::read_workbook(bytes).map_err(unreadable)?;
    sheets.retain(|(_, records)| !records.is_empty());
    let mut first_refusal = None;
    for (name, records) in &sheets {
        match read(records) {
            Ok(mut sheet) => {
                sheet.notes.extend(
                    (sheets.len() > 1)
                        .then(|| format!("only the workbook's sheet \"{name}\" is marked")),
                );
                return Ok(sheet);
            }
            Err(reason) => _ = first_refusal.get_or_insert(reason),
        }
    }
    Err(unreadable(
        first_refusal.unwrap_or("all its sheets are empty".to_owned()),
    ))
}

/// The header is the first row that makes sense as one.
fn read_answers(
    records: &[Record],
    key: Option<&[SheetQuestion]>,
    settings: &Settings,
) -> Result<Sheet, String> {
    let missing = records
        .iter()
        .take(MAX_TITLE_ROWS)
        .map(by_answer::missing_columns)
        .enumerate();
    let (place, missing) = missing
        .min_by_key(|(_, missing)| missing.len())
        .unwrap_or((0, by_answer::NEEDED.to_vec()));
    if missing.is_empty() {
        let (header, rows) = (&records[place], &records[place + 1..]);
        return if key.is_some() {
            Err("each of its rows has its own expression, so leave out --key".to_owned())
        } else if class_results::is_header(header) {
            Ok(Sheet {
                answers: class_results::read(header, rows)?,
                notes: Vec::new(),
                has_doubts: false,
            })
        } else {
            by_answer::read(header, rows)
        };
    }
    // A header with two of the three names was surely meant to have the third.
    if (missing.len() > 1 || key.is_some())
        && let Some(sheet) = by_student::read(records, key, settings)?
    {
        return Ok(sheet);
    }
    Err(format!(
        "it needs a header row with student, expression and answer (missing: {}), or one row for each student and a \
         column for each question, whose expression is in its text or in a --key",
        missing.join(", ")
    ))
}

/// What a spreadsheet did to a cell, if it did not keep what was typed.
pub(crate) fn lost_to_spreadsheet(cell: &str) -> Option<String> {
    match cell {
        workbook::DATE => Some("for a date or a time".to_owned()),
        _ => {
            is_formula_error(cell).then(|| format!("for a formula, and saved {cell} in its place"))
        }
    }
}

/// Whether a cell is what a spreadsheet shows for a formula that fails, in any language: `#NAME?`, `#WERT!`, `Err:509`.
fn is_formula_error(cell: &str) -> bool {
    let is_named =
        cell.starts_with('#') && cell.ends_with(['?', '!']) && cell.contains(char::is_uppercase);
    is_named
        || cell == "#N/A"
        || cell
            .strip_prefix("Err:")
            .is_some_and(|code| code.parse::<u16>().is_ok())
}
