//! How far a student has got in the built-in lessons. The saved format is in `docs/practice.md`.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::Lesson;
use super::builtin::BUILT_IN;

const FORMAT: u64 = 1;
/// What stands for the mock exam where a lesson's name would.
const EXAM: &str = "exam";

/// How a question went. A better mark is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mark {
    Wrong,
    SecondTry,
    Right,
}

/// A slide that was opened or answered, or the end of a lesson. Each is saved as a line of JSON.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Place {
    format: u64,
    lesson: String,
    /// Counted from 1.
    slide: usize,
    finished: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    question: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    mark: Option<Mark>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    score: Option<usize>,
}

impl Place {
    pub fn new(lesson: &str, slide_index: usize, finished: bool) -> Self {
        Self {
            format: FORMAT,
            lesson: lesson.to_owned(),
            slide: slide_index + 1,
            finished,
            question: None,
            mark: None,
            score: None,
        }
    }

    pub fn of_answer(lesson: &Lesson, slide_index: usize, mark: Mark) -> Self {
        Self {
            question: lesson.slides[slide_index]
                .question
                .as_ref()
                .map(|it| it.id.0.clone()),
            mark: Some(mark),
            ..Self::new(&lesson.key(), slide_index, false)
        }
    }

    pub fn of_exam(score: usize) -> Self {
        Self {
            score: Some(score),
            ..Self::new(EXAM, 0, true)
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Course {
    /// The latest place in each lesson, the most recent last.
    places: Vec<Place>,
    finished: BTreeSet<String>,
    /// The best mark for each question of each lesson.
    marks: BTreeMap<(String, String), Mark>,
    best_exam: Option<usize>,
}

impl Course {
    /// A line that is damaged, or from a newer shunt, is passed over. It stays in the file.
    pub fn parse(text: &str) -> Self {
        let mut course = Self::default();
        let places = text
            .split(['\n', '\r', '\0'])
            .filter_map(|line| serde_json::from_str::<Place>(line).ok());
        for place in places.filter(|place| place.format == FORMAT) {
            course.note(place);
        }
        course
    }

    pub fn note(&mut self, place: Place) {
        self.best_exam = self.best_exam.max(place.score);
        if let Some((question, mark)) = place.question.clone().zip(place.mark) {
            let best = self
                .marks
                .entry((place.lesson.clone(), question))
                .or_insert(mark);
            *best = mark.max(*best);
        }
        if place.finished {
            self.finished.insert(place.lesson.clone());
        }
        self.places.retain(|earlier| earlier.lesson != place.lesson);
        self.places.push(place);
    }

    pub fn is_begun(&self) -> bool {
        !self.places.is_empty()
    }

    pub fn best_exam(&self) -> Option<usize> {
        self.best_exam
    }

    pub fn mark(&self, lesson: &Lesson, slide: usize) -> Option<Mark> {
        self.marks
            .get(&(
                lesson.key(),
                lesson.slides[slide].question.as_ref()?.id.0.clone(),
            ))
            .copied()
    }

    /// One for each of the lesson's questions.
    pub fn marks(&self, lesson: &Lesson) -> Vec<Option<Mark>> {
        lesson
            .questions()
            .map(|(slide, _)| self.mark(lesson, slide))
            .collect()
    }

    /// The place of the first slide whose question has not been answered.
    pub fn first_unanswered(&self, lesson: &Lesson) -> Option<usize> {
        lesson
            .questions()
            .map(|(slide, _)| slide)
            .find(|&slide| self.mark(lesson, slide).is_none())
    }

    /// Whether it is ticked, or any of its questions has been answered.
    pub fn has_worked_on(&self, lesson: &str) -> bool {
        self.has_finished(lesson) || self.marks.keys().any(|(name, _)| name == lesson)
    }

    /// Going through a lesson again never undoes this.
    pub fn has_finished(&self, lesson: &str) -> bool {
        self.finished.contains(lesson)
    }

    /// The index of the slide at which a lesson was left, if that was part way through and it still has that slide.
    pub fn stopped_at(&self, lesson: &Lesson) -> Option<usize> {
        let place = self
            .places
            .iter()
            .find(|place| Some(&*place.lesson) == lesson.name && !place.finished)?;
        place
            .slide
            .checked_sub(1)
            .filter(|index| (1..lesson.slides.len()).contains(index))
    }

    /// The first unfinished lesson from the one that was open last, going round to the start.
    pub fn next_lesson(&self) -> Option<&'static str> {
        let last = self
            .places
            .last()
            .and_then(|place| BUILT_IN.iter().position(|(name, _)| *name == place.lesson));
        let (earlier, later) = BUILT_IN.split_at(last.unwrap_or(0));
        later
            .iter()
            .chain(earlier)
            .map(|&(name, _)| name)
            .find(|name| !self.has_finished(name))
    }
}
