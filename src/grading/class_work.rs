//! All that a class has handed in: its rows, whose they are, and which of them count.

use std::collections::{BTreeMap, BTreeSet};

use super::marker::Marker;
use super::rows::Rows;
use super::standing::{Standing, Standings, WhichAttempt};
use super::students::Students;
use crate::files::{Notes, Origin, Sheet};

pub(crate) struct ClassWork {
    pub(super) rows: Rows,
    pub(super) students: Students,
    pub(super) standings: Vec<Standing>,
    pub notes: Notes,
}

impl ClassWork {
    /// Each sheet comes with the name of its file.
    pub fn new(
        sheets: Vec<(String, Sheet)>,
        attempt: WhichAttempt,
        marker: &mut Marker<'_>,
    ) -> Self {
        let rows = Rows::of(sheets);
        let mut notes = Notes::default();
        let students = Students::find(&rows, &mut notes);
        let standings = Standings {
            rows: &rows,
            students: &students,
            attempt,
        }
        .decide(marker, &mut notes);
        note_other_lessons(&rows, &students, &mut notes);
        Self {
            rows,
            students,
            standings,
            notes,
        }
    }

    /// The rows whose answers are marked, in the order of the sheets.
    pub(super) fn marked_rows(&self) -> impl Iterator<Item = usize> {
        (0..self.rows.count).filter(|&row| {
            matches!(
                self.standings[row],
                Standing::Counts | Standing::OtherAttempt
            )
        })
    }

    pub fn has_answers(&self) -> bool {
        self.marked_rows()
            .any(|row| !self.rows.get(row).answers().is_empty())
    }

    pub(super) fn counts(&self, row: usize) -> bool {
        self.standings[row] == Standing::Counts
    }

    pub(super) fn name_in(&self, row: usize) -> String {
        self.students.name_in(&self.rows, row)
    }

    /// The headings, from all the sheets, of the columns that say who a student is.
    pub(super) fn identifying_headings(&self) -> Vec<&str> {
        let mut headings: Vec<&str> = Vec::new();
        for heading in self
            .rows
            .sheets
            .iter()
            .flat_map(|it| it.1.identifying_headings())
        {
            if !headings.iter().any(|it| it.eq_ignore_ascii_case(heading)) {
                headings.push(heading);
            }
        }
        headings
    }

    /// The first that any of the student's rows has under this heading.
    pub(super) fn identifying_cell(&self, student: usize, heading: &str) -> &str {
        let rows = self.students.groups.members(student);
        let mut cells = rows.map(|row| self.rows.get(row).identifying_cell(heading));
        cells.find(|cell| !cell.is_empty()).unwrap_or("")
    }

    pub(super) fn is_from_canvas(&self) -> bool {
        self.rows.sheets.iter().any(|it| it.1.is_from_canvas())
    }
}

/// A student may have handed in last week's work.
fn note_other_lessons(rows: &Rows, students: &Students, notes: &mut Notes) {
    let mut workers: BTreeMap<String, BTreeSet<usize>> = BTreeMap::new();
    for number in (0..rows.count).filter(|&it| !rows.is_an_attempt(it)) {
        let row = rows.get(number);
        if let Origin::Alone { .. } = row.origin() {
            for answer in row.answers() {
                workers
                    .entry(answer.asked.lesson)
                    .or_default()
                    .insert(students.groups.first_of(number));
            }
        }
    }
    if workers.len() < 2 {
        return;
    }
    notes.add(
        "the answers are to several lessons, and a score is out of those that its student worked \
         on"
        .to_owned(),
    );
    for (lesson, workers) in workers {
        let names = students
            .listed(rows, workers.into_iter())
            .unwrap_or_default();
        notes.on_row(format!("\"{lesson}\" has answers from {names}"));
    }
}
