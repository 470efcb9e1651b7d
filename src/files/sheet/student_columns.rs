//! Which columns say who a row belongs to.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::records::Record;
use crate::explain::text::clip_end;

const WHOLE_NAME: [&str; 6] = [
    "student",
    "name",
    "full name",
    "student name",
    "your name",
    "display name",
];
const FIRST_NAME: [&str; 4] = ["first name", "firstname", "given name", "forename"];
const LAST_NAME: [&str; 4] = ["last name", "lastname", "surname", "family name"];
const IDENTIFIER: [&str; 9] = [
    "email address",
    "email",
    "e-mail",
    "username",
    "id number",
    "student id",
    "student number",
    "sis_id",
    "id",
];

pub(super) struct StudentColumns {
    pub name: Vec<usize>,
    /// Every column that has a known heading.
    known: Vec<usize>,
    /// For each row whose name is not its own, by its line: its name, with what tells it apart.
    told_apart: BTreeMap<u64, String>,
}

impl StudentColumns {
    /// Only the columns before `first_question` are guessed at, if no heading is known.
    pub fn find(header: &Record, rows: &[&Record], first_question: usize) -> Self {
        let headings = header.headings();
        let is_filled = |&column: &usize| {
            rows.is_empty() || rows.iter().any(|row| !row.cell(column).is_empty())
        };
        // A form that does not know who answered has "anonymous" in every row.
        let varies = |&column: &usize| {
            rows.len() < 2
                || rows
                    .iter()
                    .any(|row| row.cell(column) != rows[0].cell(column))
        };
        let called = |names: &[&str]| -> Vec<usize> {
            names
                .iter()
                .filter_map(|name| headings.iter().position(|heading| heading == name))
                .collect()
        };
        let filled = |names: &[&str]| called(names).into_iter().find(is_filled);
        let identifiers: Vec<_> = called(&IDENTIFIER).into_iter().filter(is_filled).collect();
        let asks_name = (0..first_question)
            .filter(is_filled)
            .find(|&column| headings[column].ends_with(" name"));
        let name = match (filled(&FIRST_NAME), filled(&LAST_NAME), filled(&WHOLE_NAME)) {
            (Some(first), Some(last), _) => vec![first, last],
            (first, last, whole) => {
                match whole
                    .or(last)
                    .or(first)
                    .or(asks_name)
                    .or(identifiers.iter().copied().find(varies))
                {
                    Some(only) => vec![only],
                    None => guess(rows, first_question),
                }
            }
        };
        let known = called(&known_headings());
        let mut found = Self {
            name,
            known,
            told_apart: BTreeMap::new(),
        };
        let mut by_name: HashMap<String, Vec<&Record>> = HashMap::new();
        for row in rows.iter().filter(|row| found.is_named(row)) {
            by_name
                .entry(found.name_in(row).to_lowercase())
                .or_default()
                .push(row);
        }
        for namesakes in by_name.into_values().filter(|rows| rows.len() > 1) {
            let differs = |&&column: &&usize| {
                let cells: HashSet<_> = namesakes
                    .iter()
                    .map(|row| row.cell(column).to_lowercase())
                    .collect();
                cells.len() == namesakes.len() && !cells.contains("")
            };
            let identifier = identifiers.iter().find(differs);
            for row in &namesakes {
                let own = identifier.map_or(format!("line {}", row.line), |&column| {
                    row.cell(column).to_owned()
                });
                found
                    .told_apart
                    .insert(row.line, format!("{} ({own})", found.name_in(row)));
            }
        }
        found
    }

    pub fn columns(&self) -> Vec<usize> {
        [&self.name[..], &self.known].concat()
    }

    pub fn is_named(&self, row: &Record) -> bool {
        !self.name_in(row).is_empty()
    }

    pub fn student_in(&self, row: &Record) -> String {
        match self.told_apart.get(&row.line) {
            Some(name) => name.clone(),
            None if self.is_named(row) => self.name_in(row),
            None => format!("line {}", row.line),
        }
    }

    pub fn note(&self) -> Option<String> {
        let names: Vec<_> = self.told_apart.values().map(String::as_str).collect();
        (!names.is_empty()).then(|| {
            format!(
                "rows with the same name are kept apart: {}",
                clip_end(&names.join(", "), 400)
            )
        })
    }

    fn name_in(&self, row: &Record) -> String {
        self.name
            .iter()
            .map(|&column| row.cell(column))
            .collect::<Vec<_>>()
            .join(" ")
            .trim()
            .to_owned()
    }
}

fn known_headings() -> Vec<&'static str> {
    [&WHOLE_NAME[..], &FIRST_NAME, &LAST_NAME, &IDENTIFIER].concat()
}

pub(super) fn names_a_student(header: &Record) -> bool {
    let known = known_headings();
    header
        .headings()
        .iter()
        .any(|heading| known.contains(&heading.as_str()))
}

/// For headings in another language: the first two columns that hold words, and not times or numbers.
fn guess(rows: &[&Record], first_question: usize) -> Vec<usize> {
    let holds_words = |&column: &usize| {
        rows.iter()
            .any(|row| row.cell(column).starts_with(char::is_alphabetic))
    };
    (0..first_question).filter(holds_words).take(2).collect()
}
