//! A header, and which of the rows under it have something to mark.

use super::answer_cells::{evidence, is_score};
use super::cells::{Record, Table, heading_of};
use super::headings::{is_about_marks, is_answer_heading, is_student_heading};
use super::notes::Notes;

/// What the columns hold is decided from the first rows: so many, or as many as have so many cells.
const MAX_SAMPLE_ROWS: usize = 2000;
const MAX_SAMPLE_CELLS: usize = 200_000;

/// What a row that sums up the others has in place of a name.
const TOTALS: [&str; 28] = [
    "max",
    "max marks",
    "maximum",
    "marks",
    "points",
    "out of",
    "% correct",
    "number correct",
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

pub(super) struct Body<'a> {
    pub table: &'a Table,
    pub header: Record<'a>,
    /// The second row of a header that has two, as when each question stands over "Answer" and
    /// "Points".
    pub subheader: Option<Record<'a>>,
    /// The place in the table of the first row under the header.
    start: usize,
    /// The first entries.
    pub sample: Vec<Record<'a>>,
}

impl<'a> Body<'a> {
    pub fn under(table: &'a Table, place: usize) -> Self {
        let mut body = Self {
            table,
            header: table.row(place),
            subheader: None,
            start: place + 1,
            sample: Vec::new(),
        };
        if body.start < table.len() && is_subheader(&table.row(body.start), &body.header) {
            body.take_subheader();
        }
        let mut cell_count = 0;
        for place in body.start..table.len() {
            let row = table.row(place);
            cell_count += row.width().max(body.header.width());
            if body.is_entry(&row) && total_in(&row).is_none() {
                body.sample.push(row);
            }
            let is_full = body.sample.len() == MAX_SAMPLE_ROWS || cell_count > MAX_SAMPLE_CELLS;
            if is_full {
                break;
            }
        }
        body
    }

    /// The headings that name a student come up from it, and so does any that has none above it.
    fn take_subheader(&mut self) {
        let below = self.table.row(self.start);
        let mut cells = Vec::new();
        for column in 0..self.header.width().max(below.width()) {
            let upper = self.header.cell(column);
            let lower = below.cell(column);
            let comes_up = upper.is_empty() || is_student_heading(&heading_of(lower));
            cells.push(if comes_up { lower } else { upper });
        }
        self.header = Record::new(self.header.line, cells);
        self.subheader = Some(below);
        self.start += 1;
    }

    /// The heading of each column that stands nearest to its cells.
    pub fn lowest_headings(&self) -> Record<'a> {
        let mut headings = Vec::new();
        for column in 0..self.header.width() {
            headings.push(match self.subheader.as_ref().map(|it| it.cell(column)) {
                None | Some("") => self.header.cell(column),
                Some(lower) => lower,
            });
        }
        Record::new(self.header.line, headings)
    }

    /// The sample's answers in one column.
    pub fn evidence(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.sample
            .iter()
            .filter_map(move |row| evidence(row.cell(column)))
    }

    /// The places in the table of all the entries. It notes the rows that it leaves out.
    pub fn entries(&self, notes: &mut Notes) -> Vec<u32> {
        let mut entries = Vec::with_capacity(self.table.len() - self.start);
        for place in self.start..self.table.len() {
            let row = self.table.row(place);
            if !self.is_entry(&row) {
                continue;
            }
            let line = row.line;
            if let Some(more) = self.swallowed_lines(&row) {
                notes.on_row(format!(
                    "a quotation mark on line {line} makes one cell of the rows up to line {}, so \
                     those are not marked by themselves",
                    line + more
                ));
            }
            if let Some(name) = total_in(&row) {
                notes.on_row(format!(
                    "line {line}, \"{name}\", is left out, since it is not a student"
                ));
            } else if self.is_cut_short(place, &row) {
                notes.on_broken_row(line);
            } else {
                entries.push(place as u32);
            }
        }
        let footer = entries.split_off(self.start_of_footer(&entries));
        for row in footer
            .into_iter()
            .map(|place| self.table.row(place as usize))
        {
            let line = row.line;
            notes.on_row(format!(
                "line {line} is left out, since it seems to be a note under the table"
            ));
        }
        if let Some(line) = self.table.broken_line {
            notes.on_broken_row(line);
        }
        entries
    }

    /// A note under the table stands after a gap, and each of its rows has one cell.
    fn start_of_footer(&self, entries: &[u32]) -> usize {
        let mut start = entries.len();
        for entry in (1..entries.len()).rev() {
            let above = self.table.row(entries[entry - 1] as usize);
            let row = self.table.row(entries[entry] as usize);
            if row.filled_cells().count() > 1 {
                break;
            }
            if row.line > above.line + line_breaks(&above) + 1 {
                start = entry;
            }
        }
        start
    }

    /// Whether it has anything to mark. A note beside the table is under no heading.
    fn is_entry(&self, row: &Record<'_>) -> bool {
        let mut pairs = self.header.cells().zip(row.cells());
        let is_filled = pairs.any(|(heading, cell)| !heading.is_empty() && !cell.is_empty());
        // A line that is ruled under a table has no letter or digit.
        let has_words = row.cells().any(|it| it.contains(char::is_alphanumeric));
        is_filled && has_words && !self.is_repeated_header(row) && !self.is_merged_note(row)
    }

    /// Sheets that were joined end to end have one.
    fn is_repeated_header(&self, row: &Record<'_>) -> bool {
        let mut pairs = self.header.cells().zip(row.cells());
        row.width() >= self.header.width()
            && pairs.all(|(heading, cell)| heading_of(heading) == heading_of(cell))
    }

    fn is_merged_note(&self, row: &Record<'_>) -> bool {
        self.table.is_workbook && row.width() > 1 && row.cells().all(|cell| cell == row.cell(0))
    }

    /// Whether the text stops in this row, and it has fewer cells than its header and the row
    /// before it.
    fn is_cut_short(&self, place: usize, row: &Record<'_>) -> bool {
        let table = self.table;
        let is_last = place + 1 == table.len() && table.broken_line.is_none();
        is_last
            && table.stops_in_a_row
            && row.width() < self.header.width().min(table.row(place - 1).width())
    }

    /// Two stray quotation marks make one cell of all the rows between them. Then each of its lines
    /// is as wide as a row.
    fn swallowed_lines(&self, row: &Record<'_>) -> Option<u64> {
        let breaks = line_breaks(row);
        if breaks == 0 || self.table.is_workbook {
            return None;
        }
        for delimiter in [",", ";", "\t"] {
            let text = row.cells().collect::<Vec<_>>().join(delimiter);
            let mut lines = text.lines().filter(|line| !line.is_empty());
            if lines.all(|line| line.split(delimiter).count() >= self.header.width()) {
                return Some(breaks);
            }
        }
        None
    }
}

fn line_breaks(row: &Record<'_>) -> u64 {
    row.cells()
        .map(|cell| cell.matches('\n').count() as u64)
        .sum()
}

/// Whether a row has only headings, of which one is that of a question's part, or is merged with a
/// heading above it.
fn is_subheader(row: &Record<'_>, header: &Record<'_>) -> bool {
    let mut pairs = header.cells().zip(row.cells());
    if pairs.any(|(upper, lower)| upper == lower && is_student_heading(&heading_of(upper))) {
        return true;
    }
    let headings = row.headings();
    let are_all_known = headings.iter().all(|it| {
        it.is_empty() || is_answer_heading(it) || is_about_marks(it) || is_student_heading(it)
    });
    let names_a_student = headings.iter().any(|it| is_student_heading(it));
    headings.iter().any(|it| is_answer_heading(it)) && (names_a_student || are_all_known)
}

/// What a row calls itself, if it sums up the other rows.
fn total_in<'a>(row: &Record<'a>) -> Option<&'a str> {
    let mut filled = row.filled_cells();
    let first = filled.next()?;
    let is_called_total = TOTALS.contains(&first.trim_end_matches(':').to_lowercase().as_str());
    if is_called_total && filled.all(|cell| cell == first || cell == "-" || is_score(cell)) {
        Some(first)
    } else {
        None
    }
}
