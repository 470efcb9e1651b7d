//! What a student's history adds up to, kept up to date as they work.

use super::course::Course;
use super::history::History;
use super::line::Line;
use super::mastery::Mastery;
use crate::lesson::Lesson;

const ID_DIGITS: usize = 7;

#[derive(Clone, Debug, Default)]
pub(crate) struct Progress {
    pub mastery: Mastery,
    pub course: Course,
    /// A random number, which keeps this program's ids apart from those of any other copy.
    device: u64,
    /// The greatest number in any id so far.
    last_number: u32,
}

impl Progress {
    /// Sums up a history. Of the lessons that are not built in, only `own` is taken notice of.
    pub fn new(history: History, own: Option<&Lesson>, device: u64) -> Self {
        let mut progress = Self {
            device,
            ..Self::default()
        };
        for line in history.into_lines() {
            progress.last_number = progress.last_number.max(number_in_id(&line).unwrap_or(0));
            match line {
                Line::Record(record) => progress.mastery.note(&record),
                Line::Place(place) => progress.course.note_saved(place, own),
            }
        }
        progress
    }

    /// Goes on from another history, with ids that it has not given before.
    pub fn replace(&mut self, history: History, own: &Lesson) {
        let last_number = self.last_number;
        *self = Self::new(history, Some(own), self.device);
        self.last_number = self.last_number.max(last_number);
    }

    /// An id that nothing else has. Those of one student count up, so that they can order what one
    /// second holds.
    pub fn new_id(&mut self) -> String {
        self.last_number += 1;
        format!(
            "{:0ID_DIGITS$}-{:010x}",
            self.last_number,
            self.device >> 24
        )
    }

    /// Takes notice of something that the student has just done, and gives the line to save for it.
    pub fn note(&mut self, line: Line, now: u64) -> Line {
        match line {
            Line::Record(mut record) => {
                record.id = record.id.or_else(|| Some(self.new_id()));
                record.time = now;
                record.stars = Some(self.mastery.stars_after(&record));
                self.mastery.note(&record);
                Line::Record(record)
            }
            Line::Place(mut place) => {
                place.id = Some(self.new_id());
                self.course.complete(&mut place, now);
                self.course.note(place.clone());
                Line::Place(place)
            }
        }
    }
}

fn number_in_id(line: &Line) -> Option<u32> {
    let id = match line {
        Line::Record(record) => &record.id,
        Line::Place(place) => &place.id,
    };
    id.as_ref()?.get(..ID_DIGITS)?.parse().ok()
}
