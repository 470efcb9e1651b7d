//! Rows of cells, each with the line that it starts on.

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

    /// A header's cells, in small letters and without the punctuation round them.
    pub fn headings(&self) -> Vec<String> {
        self.cells.iter().map(|cell| cell.trim_matches(|c: char| !c.is_alphanumeric()).to_lowercase()).collect()
    }

    pub fn is_wider_than(&self, header: &Self) -> bool {
        self.cells.iter().skip(header.cells.len()).any(|cell| !cell.is_empty())
    }

    /// Whether it has anything to mark. Sheets that were joined end to end repeat their header.
    pub fn is_entry_under(&self, header: &Self) -> bool {
        self.cells.iter().any(|cell| !cell.is_empty()) && self.headings() != header.headings()
    }
}

pub(super) fn read_records(
    text: &str,
    delimiter: u8,
    lines_before: u64,
) -> impl Iterator<Item = Result<Record, String>> {
    let mut reader =
        csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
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
        if row.iter().any(|cell| cell.trim_end().contains('\n') && !is_quoted_in(raw, cell)) {
            return Some(Err(format!("line {line}: a quotation mark is not closed, so later rows run into this one")));
        }
        Some(Ok(Record { line, cells: row.iter().map(unguarded).collect() }))
    })
}

/// The reader forgives quotes that do not pair up, but then the cell cannot be found as a program would write it.
fn is_quoted_in(raw: &str, cell: &str) -> bool {
    raw.contains(&format!("\"{}\"", cell.replace('"', "\"\"")))
}

/// A cell without the `'` that keeps it text, or the quotes that a space after the delimiter left on it.
fn unguarded(cell: &str) -> String {
    let cell = cell.trim();
    let cell = cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell);
    cell.strip_prefix('\'').unwrap_or(cell).replace(";'", ";")
}
