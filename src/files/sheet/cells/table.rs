//! Rows of cells, packed into one string so that they take little more room than their file does.

use std::borrow::Cow;

use crate::explain::text::clip_middle;

/// No spreadsheet has more.
pub(super) const MAX_COLUMNS: usize = 16_384;
/// Stands for a cell that a workbook holds as a date or a time, as it may do with the answer `3/4`.
pub(super) const DATE: &str = "#DATE!";
/// Stands for a formula that a workbook holds with no value.
pub(super) const FORMULA: &str = "#FORMULA!";

const END_OF_CELL: char = '\u{1f}';
/// This mark and the next start a cell that is not held as text.
const NUMBER_MARK: char = '\u{1e}';
const FORMULA_MARK: char = '\u{1d}';

/// How a spreadsheet holds a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Held {
    #[default]
    Text,
    Number,
    /// As the value of a formula that starts with a sign, which is what becomes of `+1*23` when it
    /// is typed.
    Formula,
}

#[derive(Default)]
pub(in crate::files::sheet) struct Table {
    text: String,
    rows: Vec<RowPlace>,
    pub is_workbook: bool,
    /// Whether its text stops without a line end, as that of a file which was cut short does.
    pub stops_in_a_row: bool,
    /// The line of a last row that stops inside quotation marks. That row is not in the table.
    pub broken_line: Option<u64>,
}

struct RowPlace {
    /// Where it ends in the text.
    end: u32,
    line: u32,
}

impl Table {
    pub fn with_capacity(bytes: usize, rows: usize) -> Self {
        Self {
            text: String::with_capacity(bytes),
            rows: Vec::with_capacity(rows),
            ..Self::default()
        }
    }

    pub fn push_cell(&mut self, cell: &str, held: Held) {
        match held {
            Held::Text => {}
            Held::Number => self.text.push(NUMBER_MARK),
            Held::Formula => self.text.push(FORMULA_MARK),
        }
        let marks = [END_OF_CELL, NUMBER_MARK, FORMULA_MARK];
        if cell.contains(marks) {
            self.text += &cell.replace(marks, "\u{fffd}");
        } else {
            self.text += cell;
        }
        self.text.push(END_OF_CELL);
    }

    /// Makes a row of the cells that have been pushed since the last one.
    pub fn end_row(&mut self, line: u64) {
        self.rows.push(RowPlace {
            end: self.text.len() as u32,
            line: line as u32,
        });
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn row(&self, place: usize) -> Record<'_> {
        Record {
            line: self.rows[place].line.into(),
            cells: self.cells_of(place).collect(),
        }
    }

    /// One cell of a row, for when the others are not wanted.
    pub fn cell(&self, place: usize, column: usize) -> &str {
        unmarked(self.cells_of(place).nth(column).unwrap_or(""))
    }

    fn cells_of(&self, place: usize) -> impl Iterator<Item = &str> {
        let start = place.checked_sub(1).map_or(0, |it| self.rows[it].end);
        self.text[start as usize..self.rows[place].end as usize].split_terminator(END_OF_CELL)
    }
}

fn unmarked(cell: &str) -> &str {
    cell.strip_prefix([NUMBER_MARK, FORMULA_MARK])
        .unwrap_or(cell)
}

#[derive(Clone)]
pub(in crate::files::sheet) struct Record<'a> {
    /// The line that it starts on.
    pub line: u64,
    cells: Vec<&'a str>,
}

impl<'a> Record<'a> {
    pub fn new(line: u64, cells: Vec<&'a str>) -> Self {
        Self { line, cells }
    }

    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// The text of a cell. It is empty past the end of a short row.
    pub fn cell(&self, column: usize) -> &'a str {
        unmarked(self.cells.get(column).unwrap_or(&""))
    }

    /// The text of a cell in a column that the sheet may not have.
    pub fn cell_in(&self, column: Option<usize>) -> &'a str {
        column.map_or("", |column| self.cell(column))
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a str> {
        self.cells.iter().map(|cell| unmarked(cell))
    }

    pub fn filled_cells(&self) -> impl Iterator<Item = &'a str> {
        self.cells().filter(|cell| !cell.is_empty())
    }

    pub fn held(&self, column: usize) -> Held {
        match self.cells.get(column).and_then(|it| it.chars().next()) {
            Some(NUMBER_MARK) => Held::Number,
            Some(FORMULA_MARK) => Held::Formula,
            _ => Held::Text,
        }
    }

    /// Some of a header's cells, for a note.
    pub fn listed(&self, columns: &[usize]) -> String {
        let mut quoted = Vec::new();
        for &column in columns {
            quoted.push(format!("\"{}\"", clip_middle(self.cell(column), 40)));
        }
        quoted.join(", ")
    }

    pub fn headings(&self) -> Vec<String> {
        self.cells().map(heading_of).collect()
    }

    /// The first column of a header that has this heading.
    pub fn column_called(&self, name: &str) -> Option<usize> {
        self.cells().position(|cell| heading_of(cell) == name)
    }
}

/// A cell in small letters, and without the punctuation round it.
pub(in crate::files::sheet) fn heading_of(cell: &str) -> String {
    cell.trim_matches(|c: char| !c.is_alphanumeric())
        .to_lowercase()
}

/// A cell without the `'` that keeps it text, or the quotes that a space after the delimiter left
/// on it.
pub(crate) fn unguarded(cell: &str) -> Cow<'_, str> {
    let cell = cell.trim();
    let cell = cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(cell);
    let cell = cell.strip_prefix('\'').unwrap_or(cell);
    if cell.contains(';') {
        return cell.replace(";'", ";").into();
    }
    cell.into()
}

/// What a spreadsheet took a cell for, if it kept nothing of what was typed.
pub(crate) fn lost_to_spreadsheet(cell: &str) -> Option<String> {
    match cell {
        DATE => Some("for a date or a time".to_owned()),
        FORMULA => Some("for a formula".to_owned()),
        error if is_formula_error(error) => {
            Some(format!("for a formula, and saved {cell} in its place"))
        }
        _ => None,
    }
}

/// Whether a cell is what a spreadsheet shows for a formula that fails, in any language: `#NAME?`,
/// `#WERT!`, `Err:509`.
fn is_formula_error(cell: &str) -> bool {
    let is_named =
        cell.starts_with('#') && cell.ends_with(['?', '!']) && cell.contains(char::is_uppercase);
    is_named
        || cell == "#N/A"
        || cell
            .strip_prefix("Err:")
            .is_some_and(|code| code.parse::<u16>().is_ok())
}
