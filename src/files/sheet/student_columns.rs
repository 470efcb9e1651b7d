//! Which columns say who a row belongs to.

use std::collections::{HashMap, HashSet};

use super::body::Body;
use super::cells::Record;
use super::headings::{
    ADDRESS, BARE_ID, FIRST_NAME, LAST_NAME, NUMBER, WHOLE_NAME, is_student_heading,
};

/// Canvas's report on a quiz has these headings.
const CANVAS: [&str; 4] = ["id", "sis_id", "section", "attempt"];

#[derive(Default)]
pub(super) struct StudentColumns {
    pub name: Vec<usize>,
    addresses: Vec<usize>,
    numbers: Vec<usize>,
    bare_id: Option<usize>,
    /// The columns that a gradebook may want, each with its heading.
    pub kept: Vec<(usize, String)>,
    pub is_from_canvas: bool,
}

impl StudentColumns {
    /// Finds the columns in a sheet with a row for each student. Only the columns before
    /// `first_question` are guessed at.
    pub fn find(body: &Body<'_>, first_question: usize) -> Self {
        let mut found = Self::identifiers(body);
        found.bare_id = first_filled(body, &[BARE_ID]);
        found.name = found.name_columns(body, first_question);
        if found.addresses.is_empty() {
            // A heading in another language may stand over the students' addresses, or over their
            // tutors'.
            let theirs = (0..first_question).find(|&column| {
                holds_addresses(body, column) && found.names_by(body, column).is_some()
            });
            found.addresses.extend(theirs);
        }
        found.is_from_canvas = CANVAS
            .iter()
            .all(|it| body.header.column_called(it).is_some());
        if found.is_from_canvas {
            found.numbers.splice(..0, found.bare_id);
        }
        found.keep(body);
        found
    }

    /// Finds the columns in a sheet with a row for each answer, whose column of names is known.
    pub fn named_by(body: &Body<'_>, name: Option<usize>) -> Self {
        let mut found = Self::identifiers(body);
        found.name.extend(name);
        let bare_id = body.header.column_called(BARE_ID);
        found.bare_id = bare_id.filter(|&id| found.is_numbered_by(body, id));
        found.keep(body);
        found
    }

    fn identifiers(body: &Body<'_>) -> Self {
        Self {
            addresses: filled_columns(body, &ADDRESS),
            numbers: filled_columns(body, &NUMBER),
            ..Self::default()
        }
    }

    fn identifier_columns(&self) -> impl Iterator<Item = usize> {
        let known = self.addresses.iter().chain(&self.numbers);
        known.copied().chain(self.bare_id)
    }

    fn name_columns(&self, body: &Body<'_>, first_question: usize) -> Vec<usize> {
        let first = first_filled(body, &FIRST_NAME);
        let last = first_filled(body, &LAST_NAME);
        if let (Some(first), Some(last)) = (first, last) {
            return vec![first, last];
        }
        let headings = body.header.headings();
        let asks_name = (0..first_question)
            .find(|&column| headings[column].ends_with(" name") && is_filled(body, column));
        if let Some(only) = first_filled(body, &WHOLE_NAME)
            .or(last)
            .or(first)
            .or(asks_name)
        {
            return vec![only];
        }
        let identifier = self.identifier_columns().find(|&it| varies(body, it));
        match identifier {
            Some(only) => vec![only],
            None => guess(body, first_question),
        }
    }

    /// The name that goes with each value in a column. `None` if some value has two.
    fn names_by<'a>(&self, body: &Body<'a>, column: usize) -> Option<HashMap<&'a str, String>> {
        let mut name_of = HashMap::new();
        for row in body
            .sample
            .iter()
            .filter(|row| !row.cell(column).is_empty())
        {
            let name = self.name_in(row).to_lowercase();
            if *name_of.entry(row.cell(column)).or_insert(name.clone()) != name {
                return None;
            }
        }
        Some(name_of)
    }

    /// Whether each value in a column goes with one name, and is no mere count of the rows.
    fn is_numbered_by(&self, body: &Body<'_>, column: usize) -> bool {
        let Some(name_of) = self.names_by(body, column) else {
            return false;
        };
        let names: HashSet<_> = name_of.values().collect();
        let is_a_question_s = body.header.column_called("until").is_some();
        !is_a_question_s && (names.len() == name_of.len() || name_of.len() < body.sample.len())
    }

    fn keep(&mut self, body: &Body<'_>) {
        let identifiers: Vec<_> = self.identifier_columns().collect();
        for (column, heading) in body.header.headings().iter().enumerate() {
            let heading = heading.as_str();
            let is_whole_name = self.name == [column] && !identifiers.contains(&column);
            let is_kept = identifiers.contains(&column)
                || self.name.contains(&column)
                || (is_student_heading(heading) && heading != BARE_ID)
                || (self.is_from_canvas && heading == "section");
            if is_kept && !is_whole_name && heading != "student" {
                self.kept
                    .push((column, body.header.cell(column).to_owned()));
            }
        }
    }

    /// All the columns that say who a student is.
    pub fn columns(&self) -> Vec<usize> {
        let kept = self.kept.iter().map(|(column, _)| *column);
        self.name.iter().copied().chain(kept).collect()
    }

    pub fn name_in(&self, row: &Record<'_>) -> String {
        let parts: Vec<_> = self.name.iter().map(|&column| row.cell(column)).collect();
        parts.join(" ").trim().to_owned()
    }

    /// The address or the number that shows whose a row is. A form may have "anonymous" or 0 in
    /// every row.
    pub fn identifier_in<'a>(&self, row: &Record<'a>) -> Option<&'a str> {
        let mut addresses = self.addresses.iter().map(|&column| row.cell(column));
        let mut numbers = self.numbers.iter().map(|&column| row.cell(column));
        addresses
            .find(|cell| is_address(cell))
            .or(numbers.find(|cell| is_someone_s_number(cell)))
    }

    /// The row's cell under a bare "ID". It shows whose a row is only together with the name.
    pub fn bare_id_in<'a>(&self, row: &Record<'a>) -> &'a str {
        row.cell_in(self.bare_id)
    }
}

fn holds_addresses(body: &Body<'_>, column: usize) -> bool {
    body.evidence(column).filter(|it| is_address(it)).count() * 2 > body.sample.len()
}

fn is_address(cell: &str) -> bool {
    let has_two_parts = cell
        .split_once('@')
        .is_some_and(|(user, host)| !user.is_empty() && !host.is_empty());
    has_two_parts && !cell.contains(' ')
}

/// The columns with these headings, in their order, but for any that is empty.
fn filled_columns(body: &Body<'_>, names: &[&str]) -> Vec<usize> {
    let called = names.iter().filter_map(|it| body.header.column_called(it));
    called.filter(|&column| is_filled(body, column)).collect()
}

fn is_filled(body: &Body<'_>, column: usize) -> bool {
    body.sample.is_empty() || body.sample.iter().any(|row| !row.cell(column).is_empty())
}

fn varies(body: &Body<'_>, column: usize) -> bool {
    let rows = &body.sample;
    rows.len() < 2
        || rows
            .iter()
            .any(|row| row.cell(column) != rows[0].cell(column))
}

pub(super) fn names_a_student(header: &Record<'_>) -> bool {
    header.headings().iter().any(|it| is_student_heading(it))
}

/// Guesses the columns of names under headings in another language: the first two that hold words,
/// and not times or numbers.
fn guess(body: &Body<'_>, first_question: usize) -> Vec<usize> {
    let with_words = (0..first_question).filter(|&column| {
        body.evidence(column)
            .any(|it| it.starts_with(char::is_alphabetic))
    });
    with_words.take(2).collect()
}

fn first_filled(body: &Body<'_>, names: &[&str]) -> Option<usize> {
    filled_columns(body, names).first().copied()
}

fn is_someone_s_number(cell: &str) -> bool {
    let is_nobody = ["anonymous", "n/a", "none", "unknown"].contains(&cell.to_lowercase().as_str());
    !is_nobody && cell.contains(|c: char| c.is_alphanumeric() && c != '0')
}
