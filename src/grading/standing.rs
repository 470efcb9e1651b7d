//! Which row counts, where a student has several for one quiz or for one question.

use std::collections::HashSet;

use super::marker::Marker;
use super::rows::Rows;
use super::students::Students;
use crate::explain::text::counted;
use crate::files::{Groups, Notes, Order, Origin, Sheet, SheetRow};
use crate::question::RowQuestion;

/// How many rows of a sheet are enough to show which quiz it is for.
const MAX_ROWS_COMPARED: usize = 200;

choice! {
    /// Which of a student's finished attempts counts.
    #[derive(Default)]
    pub(crate) enum WhichAttempt {
        /// The latest
        #[default]
        Last = "last",
        /// The earliest
        First = "first",
        /// The one with the most right answers, or the latest of those
        Best = "best",
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    Counts,
    /// The row is marked, but is in no sum.
    OtherAttempt,
    /// Another row of results stands in its place.
    Replaced,
    NotHandedIn,
}

/// What one student's rows compete for.
#[derive(PartialEq, Eq, Hash)]
enum Slot<'a> {
    /// A quiz, by the place of the first sheet that has it.
    Quiz(usize),
    Listed(RowQuestion),
    InClass(&'a str, RowQuestion),
    Alone {
        lesson: String,
        id: String,
    },
}

pub(super) struct Standings<'a> {
    pub rows: &'a Rows,
    pub students: &'a Students,
    pub attempt: WhichAttempt,
}

impl Standings<'_> {
    /// One for each row.
    pub fn decide(&self, marker: &mut Marker<'_>, notes: &mut Notes) -> Vec<Standing> {
        let rows = self.rows;
        let mut standings = vec![Standing::Counts; rows.count];
        for row in (0..rows.count).filter(|&row| rows.is_an_attempt(row)) {
            if let Origin::Attempt {
                is_finished: false, ..
            } = rows.get(row).origin()
            {
                standings[row] = Standing::NotHandedIn;
            }
        }
        let quizzes = quiz_of_each_sheet(rows);
        let rivals = Groups::by(rows.count, |row| {
            if standings[row] != Standing::Counts {
                return None;
            }
            Some((
                self.students.groups.first_of(row),
                self.slot_of(row, &quizzes),
            ))
        });
        let mut is_repeat_noted = false;
        for first in rivals.firsts().filter(|&it| !rivals.is_alone(it)) {
            let members = rivals.members(first);
            let Some((winner, others)) = self.choose(first, members.clone(), marker) else {
                if !is_repeat_noted {
                    notes.add(self.repeat_note(members));
                    is_repeat_noted = true;
                }
                continue;
            };
            for row in members.filter(|&row| row != winner) {
                standings[row] = others;
            }
        }
        self.note(&standings, notes);
        standings
    }

    fn slot_of(&self, number: usize, quizzes: &[usize]) -> Slot<'_> {
        let row = self.rows.get(number);
        match row.origin() {
            Origin::Attempt { .. } => Slot::Quiz(quizzes[self.rows.sheet_of(number)]),
            Origin::Listed => Slot::Listed(last_question(&row)),
            Origin::InClass { time } => Slot::InClass(time, last_question(&row)),
            Origin::Alone { .. } => {
                let asked = last_question(&row);
                if asked.id.is_empty() {
                    return Slot::Listed(asked);
                }
                Slot::Alone {
                    lesson: asked.lesson,
                    id: asked.id,
                }
            }
        }
    }

    /// The row that counts, and how the others stand. `None` if they all count, since they may be
    /// two students'.
    fn choose(
        &self,
        first: usize,
        members: impl Iterator<Item = usize> + Clone,
        marker: &mut Marker<'_>,
    ) -> Option<(usize, Standing)> {
        match self.rows.get(first).origin() {
            Origin::InClass { .. } => return Some((members.last()?, Standing::Replaced)),
            Origin::Alone { .. } => {
                let earliest = members.min_by_key(|&row| match self.rows.get(row).origin() {
                    Origin::Alone { time, .. } => time,
                    _ => "",
                });
                return Some((earliest?, Standing::Replaced));
            }
            Origin::Listed if self.rows.get(first).identifier().is_none() => return None,
            Origin::Listed | Origin::Attempt { .. } => {}
        }
        let is_dated = members.clone().all(|row| self.order_of(row).is_some());
        // Each attempt's time, if all of them have one, and then its place in the sheet.
        let attempts = members.map(|row| {
            let order = if is_dated { self.order_of(row) } else { None };
            (order, row)
        });
        let (_, winner) = match self.attempt {
            WhichAttempt::Last => attempts.max(),
            WhichAttempt::First => attempts.min(),
            WhichAttempt::Best => attempts.max_by_key(|(order, row)| {
                let marks = marker.mark_row(self.rows, *row);
                let score = marks.iter().filter(|it| it.is_right()).count();
                (score, order.clone(), *row)
            }),
        }?;
        Some((winner, Standing::OtherAttempt))
    }

    fn order_of(&self, row: usize) -> Option<Order> {
        match self.rows.get(row).origin() {
            Origin::Attempt { order, .. } => order,
            _ => None,
        }
    }

    /// Whether any row of a student's has the `wanted` standing.
    fn has_row(&self, student: usize, standings: &[Standing], wanted: Standing) -> bool {
        self.students
            .groups
            .members(student)
            .any(|row| standings[row] == wanted)
    }

    fn repeat_note(&self, members: impl Iterator<Item = usize>) -> String {
        let two: Vec<_> = members.take(2).collect();
        let both = if self.rows.sheets.len() == 1 {
            let first = self.rows.get(two[0]).line();
            let second = self.rows.get(two[1]).line();
            format!("lines {first} and {second}")
        } else {
            format!(
                "{} and {}",
                self.rows.place_of(two[0]),
                self.rows.place_of(two[1])
            )
        };
        format!(
            "{both} answer one question under one name, and all rows with one name count as one \
             student"
        )
    }

    fn note(&self, standings: &[Standing], notes: &mut Notes) {
        let rows = self.rows;
        let students = self.students;
        let absent = students
            .all()
            .filter(|&it| !self.has_row(it, standings, Standing::Counts));
        if let Some(list) = students.listed(rows, absent) {
            notes.add(format!("not handed in: {list}"));
        }
        let going_on = students.all().filter(|&it| {
            self.has_row(it, standings, Standing::Counts)
                && self.has_row(it, standings, Standing::NotHandedIn)
        });
        if let Some(list) = students.listed(rows, going_on) {
            notes.add(format!(
                "an attempt that is not finished is left out for {list}"
            ));
        }
        let count = students
            .all()
            .filter(|&it| self.has_row(it, standings, Standing::OtherAttempt))
            .count();
        if count > 0 {
            let is_undated = (0..rows.count).any(|row| {
                standings[row] == Standing::OtherAttempt && self.order_of(row).is_none()
            });
            let how = if is_undated {
                ", going by the order of the rows"
            } else {
                ""
            };
            notes.add(format!(
                "the {} attempt counts for the {} with more than one{how}; --attempt chooses \
                 another",
                self.attempt,
                counted(count, "student")
            ));
        }
        let repeating = students.all().filter(|&it| {
            students.groups.members(it).any(|row| {
                standings[row] == Standing::Replaced
                    && matches!(rows.get(row).origin(), Origin::Alone { .. })
            })
        });
        if let Some(list) = students.listed(rows, repeating) {
            notes.add(format!(
                "only the first answer to each question counts, and later ones are left out for \
                 {list}"
            ));
        }
    }
}

/// The first sheet that is for the same quiz, for each sheet. Two are for one quiz if all the
/// questions of one are in the other.
fn quiz_of_each_sheet(rows: &Rows) -> Vec<usize> {
    let mut sets: Vec<HashSet<RowQuestion>> = Vec::new();
    let mut quizzes = Vec::new();
    for (place, (_, sheet)) in rows.sheets.iter().enumerate() {
        let own = if rows.sheets.len() > 1 {
            first_questions(sheet)
        } else {
            HashSet::new()
        };
        let same_quiz = sets.iter().position(|other| {
            !own.is_empty() && !other.is_empty() && (own.is_subset(other) || own.is_superset(other))
        });
        quizzes.push(same_quiz.map_or(place, |it| quizzes[it]));
        sets.push(own);
    }
    quizzes
}

fn first_questions(sheet: &Sheet) -> HashSet<RowQuestion> {
    let mut questions = HashSet::new();
    if sheet.has_a_row_for_each_student() {
        for entry in 0..sheet.row_count().min(MAX_ROWS_COMPARED) {
            questions.extend(sheet.row(entry).answers().into_iter().map(|it| it.asked));
        }
    }
    questions
}

fn last_question(row: &SheetRow<'_>) -> RowQuestion {
    row.answers().pop().map(|it| it.asked).unwrap_or_default()
}
