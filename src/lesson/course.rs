//! How far a student has got in the built-in lessons. The saved format is in `docs/practice.md`.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::builtin::BUILT_IN;

const FORMAT: u64 = 1;

/// A slide that was opened, or the end of a lesson. Each is saved as a line of JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Place {
    format: u64,
    lesson: String,
    /// Counted from 1.
    slide: usize,
    finished: bool,
}

impl Place {
    pub fn new(lesson: &str, slide_index: usize, finished: bool) -> Self {
        Self { format: FORMAT, lesson: lesson.to_owned(), slide: slide_index + 1, finished }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Course {
    /// The latest place in each lesson, the most recent last.
    places: Vec<Place>,
    finished: BTreeSet<String>,
}

impl Course {
    /// A line that is damaged, or from a newer shunt, is passed over. It could cost no more than a bookmark.
    pub fn parse(text: &str) -> Self {
        let mut course = Self::default();
        let places = text.split(['\n', '\r', '\0']).filter_map(|line| serde_json::from_str::<Place>(line).ok());
        for place in places.filter(|place| place.format == FORMAT) {
            course.note(place);
        }
        course
    }

    pub fn note(&mut self, place: Place) {
        if place.finished {
            self.finished.insert(place.lesson.clone());
        }
        self.places.retain(|earlier| earlier.lesson != place.lesson);
        self.places.push(place);
    }

    pub fn is_begun(&self) -> bool {
        !self.places.is_empty()
    }

    /// Going through a lesson again never undoes this.
    pub fn has_finished(&self, lesson: &str) -> bool {
        self.finished.contains(lesson)
    }

    /// The index of the slide at which a lesson was left, if that was part way through.
    pub fn stopped_at(&self, lesson: &str) -> Option<usize> {
        let place = self.places.iter().find(|place| place.lesson == lesson && !place.finished)?;
        place.slide.checked_sub(1).filter(|&index| index > 0)
    }

    /// The first unfinished lesson from the one that was open last, going round to the start.
    pub fn next_lesson(&self) -> Option<&'static str> {
        let last = self.places.last().and_then(|place| BUILT_IN.iter().position(|(name, _)| *name == place.lesson));
        let (earlier, later) = BUILT_IN.split_at(last.unwrap_or(0));
        later.iter().chain(earlier).map(|&(name, _)| name).find(|name| !self.has_finished(name))
    }
}
