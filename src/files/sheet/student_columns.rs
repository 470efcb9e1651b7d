//! Which columns say who a row belongs to.

use std::collections::{HashMap, HashSet};

use super::records::Record;

const WHOLE_NAME: [&str; 6] = ["student", "name", "full name", "student name", "your name", "display name"];
const FIRST_NAME: [&str; 4] = ["first name", "firstname", "given name", "forename"];
const LAST_NAME: [&str; 4] = ["last name", "lastname", "surname", "family name"];
const IDENTIFIER: [&str; 9] =
    ["email address", "email", "e-mail", "username", "id number", "student id", "student number", "sis_id", "id"];

pub(super) struct StudentColumns {
    pub name: Vec<usize>,
    /// Tells apart two students who share a name.
    identifier: Option<usize>,
    shared_names: HashSet<String>,
}

impl StudentColumns {
    /// Only the columns before `first_question` are guessed at, if no heading is known.
    pub fn find(header: &Record, rows: &[&Record], first_question: usize) -> Self {
        let headings = header.headings();
        let is_filled = |column: usize| rows.is_empty() || rows.iter().any(|row| !row.cell(column).is_empty());
        let column = |names: &[&str]| {
            let called =
                |name: &&str| (0..headings.len()).find(|&column| headings[column] == *name && is_filled(column));
            names.iter().find_map(called)
        };
        let identifier = column(&IDENTIFIER);
        let name = match (column(&FIRST_NAME), column(&LAST_NAME), column(&WHOLE_NAME)) {
            (Some(first), Some(last), _) => vec![first, last],
            (first, last, whole) => match whole.or(last).or(first).or(identifier) {
                Some(only) => vec![only],
                None => guess(rows, first_question),
            },
        };
        let mut found = Self { name, identifier, shared_names: HashSet::new() };
        let mut first_seen = HashMap::new();
        for row in rows {
            let (name, identifier) = (found.name_in(row).to_lowercase(), identifier.map(|column| row.cell(column)));
            if *first_seen.entry(name.clone()).or_insert(identifier) != identifier {
                found.shared_names.insert(name);
            }
        }
        found
    }

    pub fn student_in(&self, row: &Record) -> String {
        let name = self.name_in(row);
        match self.identifier.filter(|_| self.shared_names.contains(&name.to_lowercase())) {
            Some(column) => format!("{name} ({})", row.cell(column)),
            None if self.name.is_empty() => format!("line {}", row.line),
            None => name,
        }
    }

    fn name_in(&self, row: &Record) -> String {
        self.name.iter().map(|&column| row.cell(column)).collect::<Vec<_>>().join(" ").trim().to_owned()
    }
}

pub(super) fn names_a_student(header: &Record) -> bool {
    let known = [&WHOLE_NAME[..], &FIRST_NAME, &LAST_NAME, &IDENTIFIER].concat();
    header.headings().iter().any(|heading| known.contains(&heading.as_str()))
}

/// For headings in another language: the first two columns that hold words, and not times or numbers.
fn guess(rows: &[&Record], first_question: usize) -> Vec<usize> {
    let holds_words = |&column: &usize| rows.iter().any(|row| row.cell(column).starts_with(char::is_alphabetic));
    (0..first_question).filter(holds_words).take(2).collect()
}
