//! How far a student has got in each lesson, and in the exam.

use std::collections::BTreeMap;

use super::exams::Exams;
use super::place::{EXAM, Last, Place, Work};
use crate::lesson::{BUILT_IN, Lesson, SlideId, built_in, numbered_slides};
use crate::question::{Earlier, Event, MAX_EVENTS, Mark};

/// Where a lesson was left. A further place is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Bookmark {
    is_finished: bool,
    /// The slide's index today, if the lesson still has it.
    slide: Option<usize>,
    /// The slide's number in the line that saved it.
    saved_number: usize,
}

#[derive(Clone, Debug, Default)]
struct LessonProgress {
    /// The latest of the places that have a time.
    latest: Option<Bookmark>,
    /// The furthest place at which a file with no times ended, until the student has been seen to
    /// leave it.
    untimed: Option<Bookmark>,
    is_ticked: bool,
    has_answers: bool,
    /// The best mark for each question that has been answered.
    marks: BTreeMap<SlideId, Mark>,
    unfinished: BTreeMap<SlideId, Unfinished>,
}

/// An attempt that was left part way.
#[derive(Clone, Debug, Default)]
struct Unfinished {
    events: Vec<Event>,
    has_missed: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Course {
    lessons: BTreeMap<String, LessonProgress>,
    /// The index of the built-in lesson that was open last.
    last_lesson: Option<usize>,
    last_time: u64,
    /// Whether the exam was open later than any lesson.
    was_last_in_exam: bool,
    pub exams: Exams,
}

fn index_in_course(lesson: &str) -> Option<usize> {
    BUILT_IN.iter().position(|(name, _)| *name == lesson)
}

impl Course {
    /// Takes notice of a line from a file. What is about no lesson or question that could be opened
    /// takes no memory.
    pub(super) fn note_saved(&mut self, mut place: Place, own: Option<&Lesson>) {
        if place.lesson != EXAM {
            let own = own.filter(|own| own.key() == place.lesson);
            let Some(lesson) = built_in(&place.lesson).or(own) else {
                return;
            };
            place.question.take_if(|id| lesson.index_of(id).is_none());
        }
        self.note(place);
    }

    /// Fills in what a new line must say, given all that came before it.
    pub(super) fn complete(&self, place: &mut Place, now: u64) {
        // A clock that has been put back must not make a new place lose to an old one.
        place.time = Some(now.max(self.last_time));
        let saved = self.lessons.get(&place.lesson);
        place.leaves = saved.and_then(|it| it.untimed).map(|it| it.saved_number);
        if let Some(lesson) = built_in(&place.lesson)
            && place.mark.is_some()
        {
            let mut others = lesson
                .questions()
                .filter(|&(slide, _)| Some(&lesson.slides[slide].id) != place.question.as_ref());
            place.finished = others.all(|(slide, _)| self.mark(lesson, slide).is_some());
        }
    }

    /// Lines must come oldest first.
    pub(super) fn note(&mut self, place: Place) {
        self.last_time = self.last_time.max(place.time.unwrap_or(0));
        self.was_last_in_exam = place.exam.is_some();
        if place.lesson == EXAM {
            return self.exams.note(place);
        }
        let index = index_in_course(&place.lesson);
        if place.time.is_some() {
            self.last_lesson = index.or(self.last_lesson);
        } else if place.last == Some(Last::InFile) {
            self.last_lesson = index.max(self.last_lesson);
        }
        self.lessons
            .entry(place.lesson.clone())
            .or_default()
            .note(place);
    }

    pub fn is_begun(&self) -> bool {
        self.exams.best().is_some()
            || self.exams.unfinished().is_some()
            || BUILT_IN
                .iter()
                .any(|(name, _)| self.lessons.contains_key(*name))
    }

    /// Whether the last thing that the student did was to work on an exam that is not finished.
    pub fn is_in_exam(&self) -> bool {
        self.was_last_in_exam && self.exams.unfinished().is_some()
    }

    /// A place with no time may be as late as any.
    pub(super) fn was_in_a_lesson_since(&self, time: u64) -> bool {
        let may_be_later = self.last_time == 0 || self.last_time >= time;
        self.last_lesson.is_some() && !self.was_last_in_exam && may_be_later
    }

    /// What an attempt at a slide's question is resumed from.
    pub fn work_on(&self, lesson: &Lesson, slide: usize) -> (Earlier, &[Event]) {
        let unfinished = self.unfinished(lesson, slide);
        let earlier = if let Some(mark) = self.mark(lesson, slide) {
            Earlier::Marked(mark)
        } else if unfinished.is_some_and(|it| it.has_missed) {
            Earlier::Missed
        } else {
            Earlier::Nothing
        };
        (earlier, unfinished.map_or(&[], |it| &it.events))
    }

    fn unfinished(&self, lesson: &Lesson, slide: usize) -> Option<&Unfinished> {
        self.lessons
            .get(&lesson.key())?
            .unfinished
            .get(&lesson.slides[slide].id)
    }

    /// How a slide's question went, or `None` until it has been answered.
    pub fn mark(&self, lesson: &Lesson, slide: usize) -> Option<Mark> {
        self.lessons
            .get(&lesson.key())?
            .marks
            .get(&lesson.slides[slide].id)
            .copied()
    }

    /// One for each of the lesson's questions.
    pub fn marks(&self, lesson: &Lesson) -> Vec<Option<Mark>> {
        lesson
            .questions()
            .map(|(slide, _)| self.mark(lesson, slide))
            .collect()
    }

    /// A lesson's score counts first tries, as that of practice does.
    pub fn score(&self, lesson: &Lesson) -> usize {
        let marks = self.marks(lesson).into_iter();
        marks.filter(|&mark| mark == Some(Mark::Right)).count()
    }

    /// The questions that have had a right answer, at any try.
    pub(super) fn solved_count(&self, lesson: &Lesson) -> usize {
        let marks = self.marks(lesson).into_iter();
        marks.filter(|&mark| mark >= Some(Mark::SecondTry)).count()
    }

    /// The index of the first slide whose question has not been answered.
    pub fn first_unanswered(&self, lesson: &Lesson) -> Option<usize> {
        let mut slides = lesson.questions().map(|(slide, _)| slide);
        slides.find(|&slide| self.mark(lesson, slide).is_none())
    }

    /// Whether it is ticked, or any of its questions has been answered.
    pub fn has_worked_on(&self, name: &str) -> bool {
        self.lessons
            .get(name)
            .is_some_and(|it| it.is_ticked || it.has_answers)
    }

    /// Whether all its questions have been answered, in whatever order and on whatever devices.
    /// Nothing undoes this.
    pub fn has_finished(&self, name: &str) -> bool {
        let Some(saved) = self.lessons.get(name) else {
            return false;
        };
        saved.is_ticked || built_in(name).is_some_and(|it| self.first_unanswered(it).is_none())
    }

    /// The index of the slide at which a lesson was left, if that was part way through and it still
    /// has that slide.
    pub fn stopped_at(&self, lesson: &Lesson) -> Option<usize> {
        let saved = self.lessons.get(lesson.name?)?;
        let bookmark = saved.latest.max(saved.untimed)?;
        if bookmark.is_finished || bookmark.slide == Some(0) {
            return None;
        }
        bookmark.slide
    }

    /// The first unfinished lesson from the one that was open last, going round to the start.
    pub fn next_lesson(&self) -> Option<&'static str> {
        let (earlier, later) = BUILT_IN.split_at(self.last_lesson.unwrap_or(0));
        let mut names = later.iter().chain(earlier).map(|&(name, _)| name);
        names.find(|name| !self.has_finished(name))
    }
}

impl LessonProgress {
    /// Whether those of these slides that ask a question have all been answered.
    fn has_marks_for(&self, lesson: &Lesson, indexes: &[usize]) -> bool {
        let mut slides = indexes.iter().map(|&index| &lesson.slides[index]);
        slides.all(|slide| slide.question.is_none() || self.marks.contains_key(&slide.id))
    }

    fn note(&mut self, place: Place) {
        let lesson = built_in(&place.lesson);
        let bookmark = Bookmark {
            is_finished: place.finished,
            slide: lesson.and_then(|lesson| place.slide_in(lesson)),
            saved_number: place.slide,
        };
        if place.time.is_some() {
            self.latest = Some(bookmark);
            self.untimed
                .take_if(|untimed| Some(untimed.saved_number) == place.leaves);
        } else if place.last.is_some() {
            self.untimed = self.untimed.max(Some(bookmark));
        }
        self.is_ticked |= place.finished;
        self.has_answers |= place.mark.is_some();
        let Some(question) = place.question else {
            return;
        };
        if let Some(mark) = place.mark {
            self.unfinished.remove(&question);
            let best = self.marks.entry(question).or_insert(mark);
            *best = mark.max(*best);
            // Questions that have been added since cannot take a tick away.
            if let (Some(lesson), None) = (lesson, &place.at) {
                self.is_ticked |= self.has_marks_for(lesson, numbered_slides(lesson));
            }
        } else if let Some(work) = place.work {
            self.has_answers |= work.missed;
            self.unfinished.entry(question).or_default().note(*work);
        }
    }
}

impl Unfinished {
    fn note(&mut self, work: Work) {
        self.has_missed |= work.missed;
        if work.index <= self.events.len() && work.index < MAX_EVENTS {
            self.events.truncate(work.index);
            self.events.push(work.event);
        }
    }
}
