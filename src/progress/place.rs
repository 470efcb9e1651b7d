//! A line of `course.jsonl`: something that a student did at one place in a lesson or in the exam.

use serde::{Deserialize, Serialize};

use super::record::FORMAT;
use crate::lesson::{Lesson, QuestionId};
use crate::question::Mark;

/// What stands for the mock exam where a lesson's name would.
pub(super) const EXAM: &str = "exam";

/// Of the lines with no time, only the file's order says which came last. This keeps that when files are mixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Last {
    InLesson,
    InFile,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Place {
    pub(super) format: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) id: Option<String>,
    /// Tells apart lines that have no id and are alike, counting from 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) copy: Option<usize>,
    /// Seconds since 1970.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) time: Option<u64>,
    pub(super) lesson: String,
    /// Counted from 1.
    pub(super) slide: usize,
    pub(super) finished: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) last: Option<Last>,
    /// The slide of a place with no time, which the student had already been at and has now left.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) leaves: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) question: Option<QuestionId>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) mark: Option<Mark>,
    /// An exam's whole marks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) score: Option<usize>,
}

impl Place {
    pub fn new(lesson: &str, slide_index: usize, finished: bool) -> Self {
        Self {
            format: FORMAT,
            lesson: lesson.to_owned(),
            slide: slide_index + 1,
            finished,
            ..Self::default()
        }
    }

    fn at_question(lesson: &Lesson, slide_index: usize) -> Self {
        let question = lesson.slides[slide_index].question.as_ref();
        Self {
            question: question.map(|question| question.id.clone()),
            ..Self::new(&lesson.key(), slide_index, false)
        }
    }

    /// A slide's question has been answered.
    pub fn of_answer(lesson: &Lesson, slide_index: usize, mark: Mark) -> Self {
        Self {
            mark: Some(mark),
            ..Self::at_question(lesson, slide_index)
        }
    }

    pub fn of_exam(score: usize) -> Self {
        Self {
            score: Some(score),
            ..Self::new(EXAM, 0, true)
        }
    }
}
