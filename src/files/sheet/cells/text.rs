//! The rows of a text whose cells are separated by commas, semicolons or tabs.

use std::io::Read;

use csv::StringRecord;

use super::table::{Held, MAX_COLUMNS, Record, Table, unguarded};
use crate::syntax::MAX_EXPRESSION_BYTES;

/// A header is looked for in this many rows.
pub(in crate::files::sheet) const MAX_TITLE_ROWS: usize = 100;
const DELIMITERS: [u8; 3] = *b",;\t";
const MAX_ROW_BYTES: usize = MAX_EXPRESSION_BYTES;

/// What a header that has the usual names says of the rows under it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::files::sheet) enum HeaderKind {
    Plain,
    /// No cell holds a line break, so a quotation mark that a crash left open need spoil only its
    /// own row.
    OneLineEach,
}

/// The rows from the header on, if that has the usual names. A title above it may have stray
/// quotation marks.
pub(in crate::files::sheet) fn read_text(
    text: String,
    kind_of_header: fn(&Record<'_>) -> Option<HeaderKind>,
) -> Result<Table, String> {
    let mut start = 0;
    for (lines_before, line) in (0..).zip(text.split_inclusive('\n').take(MAX_TITLE_ROWS)) {
        for delimiter in DELIMITERS {
            let alone = read_rows(line, delimiter, 0, 1).unwrap_or_default();
            if alone.len() == 0 {
                continue;
            }
            let rest = match kind_of_header(&alone.row(0)) {
                None => continue,
                Some(HeaderKind::Plain) => {
                    return read_rows(&text[start..], delimiter, lines_before, usize::MAX);
                }
                Some(HeaderKind::OneLineEach) => without_open_quotes(&text[start..]),
            };
            drop(text);
            return read_rows(&rest, delimiter, lines_before, usize::MAX);
        }
        start += line.len();
    }
    read_rows(&text, likeliest_delimiter(&text), 0, usize::MAX)
}

/// A line whose quotation marks do not pair up becomes a row of one cell.
fn without_open_quotes(text: &str) -> String {
    let mut sound = String::with_capacity(text.len() + 1);
    for line in text.split_inclusive('\n') {
        let is_open = line.matches('"').count() % 2 == 1;
        sound += if is_open { "cut\n" } else { line };
    }
    sound
}

/// The one that cuts the first rows into the most cells.
fn likeliest_delimiter(text: &str) -> u8 {
    let best = DELIMITERS
        .into_iter()
        .rev()
        .max_by_key(|&delimiter| count_cuts(text, delimiter));
    best.unwrap_or(b',')
}

/// How many times a delimiter parts two cells in the first few rows.
fn count_cuts(text: &str, delimiter: u8) -> usize {
    let mut rows = Rows::new(text, delimiter, 0);
    let mut cuts = 0;
    for _ in 0..MAX_TITLE_ROWS {
        match rows.next() {
            Ok(Some(_)) => cuts += rows.cells.len() - 1,
            Ok(None) | Err(Fault::TooLong(_)) => break,
            Err(_) => {}
        }
    }
    cuts
}

fn read_rows(text: &str, delimiter: u8, lines_before: u64, most: usize) -> Result<Table, String> {
    let filled_lines = text.lines().filter(|line| !line.is_empty()).count();
    let mut table = Table::with_capacity(text.len() + 1, filled_lines);
    table.stops_in_a_row = !text.ends_with('\n');
    let mut rows = Rows::new(text, delimiter, lines_before);
    while table.len() < most {
        let line = match rows.next() {
            Ok(Some(line)) => line,
            Ok(None) => break,
            Err(Fault::StopsInQuotes(line)) => {
                table.broken_line = Some(line);
                continue;
            }
            Err(Fault::OpenQuote(line)) => {
                return Err(format!(
                    "line {line}: a quotation mark is not closed, so later rows run into this one"
                ));
            }
            Err(Fault::TooLong(line)) => {
                return Err(format!(
                    "line {line}: a quotation mark is not closed, or the row is longer than the \
                     limit of {} MiB",
                    MAX_ROW_BYTES >> 20
                ));
            }
        };
        for cell in rows.cells.iter().take(MAX_COLUMNS) {
            table.push_cell(&unguarded(cell), Held::Text);
        }
        table.end_row(line);
    }
    Ok(table)
}

/// Each has the line that its row starts on.
enum Fault {
    OpenQuote(u64),
    StopsInQuotes(u64),
    TooLong(u64),
}

/// Reads one row after another into `cells`.
struct Rows<'a> {
    text: &'a str,
    delimiter: char,
    reader: csv::Reader<std::io::Take<&'a [u8]>>,
    cells: StringRecord,
    next_line: u64,
}

impl<'a> Rows<'a> {
    fn new(text: &'a str, delimiter: u8, lines_before: u64) -> Self {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(text.as_bytes().take(0));
        Self {
            text,
            delimiter: delimiter.into(),
            reader,
            cells: StringRecord::new(),
            next_line: lines_before + 1,
        }
    }

    /// Reads the next row, and gives the line that it starts on.
    fn next(&mut self) -> Result<Option<u64>, Fault> {
        let start = self.reader.position().byte() as usize;
        self.reader.get_mut().set_limit(MAX_ROW_BYTES as u64);
        let read = self.reader.read_record(&mut self.cells);
        if self.reader.get_ref().limit() == 0 {
            return Err(Fault::TooLong(self.next_line));
        }
        // Text that is sound UTF-8 gives no other error.
        if !read.unwrap_or(false) {
            return Ok(None);
        }
        let raw = &self.text[start..self.reader.position().byte() as usize];
        let line = self.next_line + (raw.len() - raw.trim_start_matches('\n').len()) as u64;
        self.next_line += raw.matches('\n').count() as u64;
        if !raw.contains('"') {
            return Ok(Some(line));
        }
        // An open quote would swallow the rows after it, and no row may be dropped.
        let runs_on = self
            .cells
            .iter()
            .any(|cell| cell.trim_end().contains('\n') && !is_quoted_in(raw, cell));
        if runs_on {
            return Err(Fault::OpenQuote(line));
        }
        if self.stops_in_quotes(raw) {
            return Err(Fault::StopsInQuotes(line));
        }
        Ok(Some(line))
    }

    fn stops_in_quotes(&self, raw: &str) -> bool {
        let last = self.cells.iter().next_back().unwrap_or("");
        let opened = format!("\"{}", last.replace('"', "\"\""));
        let Some(before) = raw.strip_suffix(&opened) else {
            return false;
        };
        !raw.ends_with('\n')
            && (before.is_empty() || before.ends_with(self.delimiter))
            && raw.matches('"').count() % 2 == 1
    }
}

/// The reader forgives quotes that do not pair up, but then the cell cannot be found as a program
/// would write it.
fn is_quoted_in(raw: &str, cell: &str) -> bool {
    raw.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
}
