//! A class's answers, from a spreadsheet as it was really saved.

mod by_answer;
mod by_student;
mod class_results;
mod question_text;
mod records;
mod student_columns;
mod task_words;

pub(crate) use class_results::ClassMark;
#[cfg(feature = "classroom")]
pub(crate) use class_results::{CLASS_COLUMNS, FIRST_ROUND};
use records::{Record, read_records};

use crate::machine::Settings;
use crate::number::{Bindings, Numbers};

const DELIMITERS: [u8; 3] = *b",;\t";
const MOST_TITLE_ROWS: usize = 100;

pub(crate) struct Sheet {
    pub answers: Vec<SheetAnswer>,
    /// How it was read, if that took any judgement.
    pub notes: Vec<String>,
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

/// The header is the first row that makes sense as one, under any of the delimiters.
pub(crate) fn read_sheet(text: &str, settings: &Settings) -> Result<Sheet, String> {
    let mut fewest_missing = by_answer::NEEDED.to_vec();
    let mut start = 0;
    for (lines_before, line) in (0..).zip(text.split_inclusive('\n').take(MOST_TITLE_ROWS)) {
        for delimiter in DELIMITERS {
            let Some(Ok(header)) = read_records(line, delimiter, 0).next() else { continue };
            let missing = by_answer::missing_columns(&header);
            if missing.is_empty() {
                let records = read_records(&text[start..], delimiter, lines_before).collect::<Result<Vec<_>, _>>()?;
                let answers = match records.split_first() {
                    Some((header, rows)) if class_results::is_header(header) => class_results::read(header, rows)?,
                    _ => by_answer::read(&records)?,
                };
                return Ok(Sheet { answers, notes: Vec::new() });
            } else if missing.len() < fewest_missing.len() {
                fewest_missing = missing;
            }
        }
        start += line.len();
    }
    // A header with two of the three names was surely meant to have the third.
    if fewest_missing.len() > 1
        && let Some(sheet) = by_student::read(&widest_records(text)?, settings)?
    {
        return Ok(sheet);
    }
    Err(format!(
        "it needs a header row with student, expression and answer (missing: {}), or one row for each student and a \
         column for each question, whose text has the expression",
        fewest_missing.join(", ")
    ))
}

/// Every record, under the delimiter that gives the first ones the most cells.
fn widest_records(text: &str) -> Result<Vec<Record>, String> {
    let cells = |&delimiter: &u8| -> usize {
        read_records(text, delimiter, 0).take(MOST_TITLE_ROWS).flatten().map(|record| record.cells.len() - 1).sum()
    };
    let delimiter = DELIMITERS.into_iter().rev().max_by_key(cells).unwrap_or(b',');
    read_records(text, delimiter, 0).collect()
}

/// Whether a cell is what a spreadsheet shows for a formula that fails, in any language: `#NAME?`, `#WERT!`, `Err:509`.
pub(crate) fn is_formula_error(cell: &str) -> bool {
    let is_named = cell.starts_with('#') && cell.ends_with(['?', '!']) && cell.contains(char::is_uppercase);
    is_named || cell == "#N/A" || cell.strip_prefix("Err:").is_some_and(|code| code.parse::<u16>().is_ok())
}
