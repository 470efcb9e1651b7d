//! Rows of cells, each with the line that it starts on.

use super::{MAX_QUESTION_LENGTH, MAX_TITLE_ROWS, is_formula_error};
use crate::explain::text::clip_middle;

const DELIMITERS: [u8; 3] = *b",;\t";

/// What a row that sums up the others has in place of a name.
const TOTALS: [&str; 20] = [
    "total",
    "totals",
    "grand total",
    "sum",
    "average",
    "mean",
    "median",
    "overall average",
    "group average",
    "class average",
    "points possible",
    "summe",
    "gesamt",
    "mittelwert",
    "durchschnitt",
    "gesamtdurchschnitt",
    "promedio",
    "moyenne",
    "итого",
    "合计",
];

pub(super) struct Record {
    pub line: u64,
    /// Never empty.
    pub cells: Vec<String>,
}

impl Record {
    /// Empty past the end of a short row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// Moodle writes a dash for nothing, be it an answer or the question of an attempt that is not finished.
    pub fn answer(&self, column: usize) -> &str {
        if self.cell(column) == "-" {
            ""
        } else {
            self.cell(column)
        }
    }

    /// The answer, if anything can be learnt from it about its question.
    pub fn evidence(&self, column: usize) -> Option<&str> {
        Some(self.answer(column)).filter(|cell| {
            (1..=MAX_QUESTION_LENGTH).contains(&cell.len()) && !is_formula_error(cell)
        })
    }

    /// Some of a header's cells, for a note.
    pub fn listed(&self, columns: &[usize]) -> String {
        let quoted = |&column: &usize| {
            format!(
                "\"{}\"",
                clip_middle(&self.cell(column).replace('\n', " "), 40)
            )
        };
        columns.iter().map(quoted).collect::<Vec<_>>().join(", ")
    }

    /// A header's cells, in small letters and without the punctuation round them.
    pub fn headings(&self) -> Vec<String> {
        self.cells
            .iter()
            .map(|cell| {
                cell.trim_matches(|c: char| !c.is_alphanumeric())
                    .to_lowercase()
            })
            .collect()
    }

    pub fn is_wider_than(&self, header: &Self) -> bool {
        self.cells
            .iter()
            .skip(header.cells.len())
            .any(|cell| !cell.is_empty())
    }

    /// Whether it has anything to mark. Sheets that were joined end to end repeat their header.
    pub fn is_entry_under(&self, header: &Self) -> bool {
        self.cells.iter().any(|cell| !cell.is_empty()) && self.headings() != header.headings()
    }

    /// What it calls itself, if it sums up the other rows.
    fn total(&self) -> Option<&str> {
        let mut filled = self.cells.iter().filter(|cell| !cell.is_empty());
        let first = filled.next()?;
        (TOTALS.contains(&first.trim_end_matches(':').to_lowercase().as_str())
            && filled.all(|cell| cell == "-" || is_score(cell)))
        .then_some(first)
    }

    /// Two stray quotation marks make one cell of all the rows between them. Then each of its lines is as wide as a row.
    fn swallowed_lines(&self, header: &Self) -> Option<u64> {
        let is_made_of_rows = |&delimiter: &u8| {
            let (delimiter, width) = (char::from(delimiter), header.cells.len());
            self.cells
                .join(&delimiter.to_string())
                .lines()
                .filter(|line| !line.is_empty())
                .all(|line| line.split(delimiter).count() >= width)
        };
        let breaks = self
            .cells
            .iter()
            .map(|cell| cell.matches('\n').count() as u64)
            .sum();
        (breaks > 0 && DELIMITERS.iter().any(is_made_of_rows)).then_some(breaks)
    }
}

/// The rows that have something to mark, and notes on the others.
pub(super) fn entries_under<'a>(
    header: &Record,
    rows: &'a [Record],
) -> (Vec<&'a Record>, Vec<String>) {
    let (mut entries, mut notes) = (Vec::new(), Vec::new());
    for row in rows.iter().filter(|row| row.is_entry_under(header)) {
        match row.total() {
            Some(name) => notes.push(format!(
                "line {}, \"{name}\", is left out, since it is not a student",
                row.line
            )),
            None => entries.push(row),
        }
        notes.extend(row.swallowed_lines(header).map(|more| {
            format!(
                "a quotation mark on line {} makes one cell of the rows up to line {}, so those are not marked by themselves",
                row.line,
                row.line + more
            )
        }));
    }
    (entries, notes)
}

/// Whether a cell is like `1`, `0,5`, `80%` or `1.00 / 2`.
pub(super) fn is_score(cell: &str) -> bool {
    cell.split('/').all(|part| {
        part.trim()
            .trim_end_matches('%')
            .replace(',', ".")
            .parse::<f32>()
            .is_ok()
    })
}

/// The rows of a text, from its header on if that has the usual names. A title above it may have stray quotation marks.
pub(super) fn read_csv(
    text: &str,
    is_header: impl Fn(&Record) -> bool,
) -> Result<Vec<Record>, String> {
    let mut start = 0;
    for (lines_before, line) in (0..).zip(text.split_inclusive('\n').take(MAX_TITLE_ROWS)) {
        let heads = |&delimiter: &u8| {
            read_records(line, delimiter, 0)
                .flatten()
                .any(|record| is_header(&record))
        };
        if let Some(delimiter) = DELIMITERS.into_iter().find(heads) {
            return read_records(&text[start..], delimiter, lines_before).collect();
        }
        start += line.len();
    }
    let cells = |&delimiter: &u8| -> usize {
        read_records(text, delimiter, 0)
            .take(MAX_TITLE_ROWS)
            .flatten()
            .map(|record| record.cells.len() - 1)
            .sum()
    };
    let delimiter = DELIMITERS
        .into_iter()
        .rev()
        .max_by_key(cells)
        .unwrap_or(b',');
    read_records(text, delimiter, 0).collect()
}

fn read_records(
    text: &str,
    delimiter: u8,
    lines_before: u64,
) -> impl Iterator<Item = Result<Record, String>> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let (mut row, mut next_line, mut start) = (csv::StringRecord::new(), lines_before + 1, 0);
    std::iter::from_fn(move || {
        match reader.read_record(&mut row) {
            Ok(true) => {}
            Ok(false) => return None,
            Err(error) => return Some(Err(error.to_string())),
        }
        let raw = &text[start..reader.position().byte() as usize];
        let line = next_line + (raw.len() - raw.trim_start_matches('\n').len()) as u64;
        next_line += raw.matches('\n').count() as u64;
        start += raw.len();
        // An open quote would swallow the rows after it, and no row may be dropped.
        if row
            .iter()
            .any(|cell| cell.trim_end().contains('\n') && !is_quoted_in(raw, cell))
        {
            return Some(Err(format!(
                "line {line}: a quotation mark is not closed, so later rows run into this one"
            )));
        }
        Some(Ok(Record {
            line,
            cells: row.iter().map(unguarded).collect(),
        }))
    })
}

/// The reader forgives quotes that do not pair up, but then the cell cannot be found as a program would write it.
fn is_quoted_in(raw: &str, cell: &str) -> bool {
    raw.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
}

/// A cell without the `'` that keeps it text, or the quotes that a space after the delimiter left on it.
pub(in crate::files) fn unguarded(cell: &str) -> String {
    let cell = cell.trim();
    let cell = cell
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(cell);
    cell.strip_prefix('\'').unwrap_or(cell).replace(";'", ";")
}
