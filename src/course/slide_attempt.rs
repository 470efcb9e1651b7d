//! A student's attempt at a slide's question, which is made from their saved work and saves itself
//! as it goes.

use std::sync::Arc;

use crate::lesson::Lesson;
use crate::progress::{Course, Line, Place, Record};
use crate::question::{Attempt, Effect, Event, Quiz, ResultRow};

pub(crate) struct SlideAttempt {
    attempt: Attempt,
    lesson: Arc<Lesson>,
    slide: usize,
}

impl SlideAttempt {
    pub fn resume(quiz: Quiz, lesson: Arc<Lesson>, slide: usize, course: &Course) -> Self {
        let (earlier, events) = course.work_on(&lesson, slide);
        Self {
            attempt: Attempt::resume(Arc::new(quiz), earlier, events),
            lesson,
            slide,
        }
    }

    pub fn attempt(&self) -> &Attempt {
        &self.attempt
    }

    /// The first answer as a row of results, once there is one.
    pub fn result_row(&self, time: u64) -> Option<ResultRow> {
        let answer = self.attempt.first_answer()?;
        Some(ResultRow::alone(
            self.attempt.quiz(),
            &self.lesson,
            self.slide,
            &answer,
            time,
        ))
    }

    /// Takes one event, and gives the lines to save. The slide's line comes first, so that no crash
    /// can give a first try back.
    pub fn handle(&mut self, event: Event) -> Vec<Line> {
        let mut lines = Vec::new();
        for effect in self.attempt.handle(event) {
            match effect {
                Effect::Keep { index, event } => {
                    let missed = self.attempt.has_missed();
                    lines.push(Line::Place(Place::of_work(
                        &self.lesson,
                        self.slide,
                        index,
                        event,
                        missed,
                    )));
                }
                Effect::Finished(mark) => lines.push(Line::Place(Place::of_answer(
                    &self.lesson,
                    self.slide,
                    mark,
                ))),
                Effect::FirstTry { .. } | Effect::FurtherMistakes(_) => {
                    lines.extend(
                        Record::of_effect(self.attempt.quiz().topic, &effect).map(Line::Record),
                    );
                }
            }
        }
        lines
    }
}
