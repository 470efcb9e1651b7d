//! Which rows are one student's, and what that student is called.

use super::rows::Rows;
use crate::explain::text::{clip_end, grouped};
use crate::files::{Groups, Notes, Origin};

/// A note lists at most so many students.
const MAX_LISTED: usize = 40;

/// A student is known by the number of their first row.
pub(super) struct Students {
    pub groups: Groups,
    /// Whether another student has the same name, for each student.
    has_namesake: Vec<bool>,
}

impl Students {
    pub fn find(rows: &Rows, notes: &mut Notes) -> Self {
        let groups = split_shared_numbers(rows, group_by_student(rows), notes);
        let by_name = Groups::by(rows.count, |row| {
            if groups.first_of(row) == row {
                Some(plain_name(rows, row).to_lowercase())
            } else {
                None
            }
        });
        let students = Self {
            has_namesake: (0..rows.count).map(|row| !by_name.is_alone(row)).collect(),
            groups,
        };
        let namesakes = students.all().filter(|&it| students.has_namesake[it]);
        if let Some(list) = students.listed(rows, namesakes) {
            notes.add(format!(
                "students with the same name are kept apart: {list}"
            ));
        }
        students.note_second_names(rows, notes);
        students
    }

    pub fn all(&self) -> impl Iterator<Item = usize> {
        self.groups.firsts()
    }

    /// The name in this row, with what tells its student from any namesake.
    pub fn name_in(&self, rows: &Rows, row: usize) -> String {
        let name = plain_name(rows, row);
        let student = self.groups.first_of(row);
        if !self.has_namesake[student] {
            return name;
        }
        let first = rows.get(student);
        match first.identifier().unwrap_or(first.bare_id()) {
            "" => format!("{name} ({})", rows.place_of(student)),
            own => format!("{name} ({own})"),
        }
    }

    /// The names of some students for a note, or `None` if there are none.
    pub fn listed(&self, rows: &Rows, mut students: impl Iterator<Item = usize>) -> Option<String> {
        let first = students.by_ref().take(MAX_LISTED);
        let names: Vec<_> = first
            .map(|it| clip_end(&self.name_in(rows, it), 100))
            .collect();
        if names.is_empty() {
            return None;
        }
        match students.count() {
            0 => Some(names.join(", ")),
            more => Some(format!("{}, and {} more", names.join(", "), grouped(more))),
        }
    }

    /// Two students may have used one address.
    fn note_second_names(&self, rows: &Rows, notes: &mut Notes) {
        for student in self.all().filter(|&it| !self.groups.is_alone(it)) {
            let first = rows.get(student);
            let Some(identifier) = first.identifier() else {
                continue;
            };
            let name = first.name().to_lowercase();
            let other = self.groups.members(student).find(|&row| {
                let row = rows.get(row);
                row.identifier().is_some()
                    && ![&name, ""].contains(&row.name().to_lowercase().as_str())
            });
            if let Some(other) = other {
                notes.on_row(format!(
                    "{} and {} have different names, but count as one student, since both have \
                     {identifier}",
                    rows.place_of(student),
                    rows.place_of(other)
                ));
            }
        }
    }
}

/// An address or a number decides. Without one the name does, unless two attempts in one sheet have
/// it.
fn group_by_student(rows: &Rows) -> Groups {
    let in_one_sheet = Groups::by(rows.count, |row| {
        if !rows.is_an_attempt(row) {
            return None;
        }
        Some((rows.sheet_of(row), rows.get(row).name().to_lowercase()))
    });
    let is_repeated: Vec<_> = (0..rows.count)
        .map(|it| !in_one_sheet.is_alone(it))
        .collect();
    drop(in_one_sheet);
    Groups::by(rows.count, |number| {
        let row = rows.get(number);
        if let Some(identifier) = row.identifier() {
            return Some((identifier.to_lowercase(), ""));
        }
        let name = plain_name(rows, number).to_lowercase();
        if rows.is_an_attempt(number) && !is_repeated[number] {
            Some((name, ""))
        } else if rows.is_an_attempt(number) && row.bare_id().is_empty() {
            None
        } else {
            Some((name, row.bare_id()))
        }
    })
}

/// A number may be mistyped, or be a word such as "tbc". So it joins rows only if their names could
/// be one person's.
fn split_shared_numbers(rows: &Rows, groups: Groups, notes: &mut Notes) -> Groups {
    let Some(row) = (0..rows.count).find(|&row| other_name(rows, &groups, row).is_some()) else {
        return groups;
    };
    let first = rows.place_of(groups.first_of(row));
    let second = rows.place_of(row);
    notes.add(format!(
        "rows with one number and different names are kept apart, such as {first} and {second}"
    ));
    Groups::by(rows.count, |row| {
        Some((groups.first_of(row), other_name(rows, &groups, row)))
    })
}

/// A row's name, if it shares a number with the first row of its group and is plainly someone
/// else's.
fn other_name(rows: &Rows, groups: &Groups, number: usize) -> Option<String> {
    if groups.first_of(number) == number {
        return None;
    }
    let row = rows.get(number);
    let first = rows.get(groups.first_of(number));
    row.identifier()
        .filter(|it| !it.contains('@'))
        .and(first.identifier())?;
    let name = row.name().to_lowercase();
    let first = first.name().to_lowercase();
    if !has_words_of(&name, &first) && !has_words_of(&first, &name) {
        Some(name)
    } else {
        None
    }
}

fn has_words_of(name: &str, other: &str) -> bool {
    other
        .split([' ', ','])
        .all(|word| word.is_empty() || name.split([' ', ',']).any(|own| own == word))
}

/// A row with no name is known by its address, its line or its file.
fn plain_name(rows: &Rows, number: usize) -> String {
    let row = rows.get(number);
    let name = row.name();
    if !name.is_empty() {
        return name;
    }
    if let Some(identifier) = row.identifier() {
        return identifier.to_owned();
    }
    match row.origin() {
        Origin::Attempt { .. } => rows.place_of(number),
        Origin::Listed if rows.sheets.len() == 1 => name,
        _ => rows.file_of(number).to_owned(),
    }
}
