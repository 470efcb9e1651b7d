//! A line of `course.jsonl`: something that a student did at one place in a lesson or in the exam.

use serde::{Deserialize, Serialize};

use super::exam_paper::{ExamScore, SetQuestion};
use super::record::FORMAT;
use crate::lesson::{Lesson, SlideId, numbered_slides};
use crate::question::{Event, Mark, Response};

/// What stands for the mock exam where a lesson's name would.
pub(super) const EXAM: &str = "exam";

/// A mark on the line that came last. Of the lines with no time, only the file's order says which
/// that was, and this keeps it when files are mixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(super) enum Last {
    InLesson,
    InFile,
}

/// One of the events that an unfinished attempt is resumed from.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) struct Work {
    pub index: usize,
    pub event: Event,
    /// Whether the attempt has had a wrong try.
    pub missed: bool,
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
    /// The id of that slide. In a line with none, the number is one from before the course had
    /// slides of text.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) at: Option<SlideId>,
    pub(super) finished: bool,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) last: Option<Last>,
    /// The slide of a place with no time, which the student had already been at and has now left.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) leaves: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) question: Option<SlideId>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) mark: Option<Mark>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) work: Option<Box<Work>>,
    /// The id of the exam that the line is about. Its `slide` is the number of a question.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) exam: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) paper: Option<Vec<SetQuestion>>,
    /// The row of a table that `answer` is for, counted from 0.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) row: Option<usize>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) answer: Option<Box<Response>>,
    /// An exam's whole marks.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) score: Option<usize>,
    /// The tenths of a mark that it has besides.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) tenths: Option<usize>,
}

impl Place {
    fn new(lesson: &str, slide_index: usize) -> Self {
        Self {
            format: FORMAT,
            lesson: lesson.to_owned(),
            slide: slide_index + 1,
            ..Self::default()
        }
    }

    pub fn in_lesson(lesson: &Lesson, slide_index: usize) -> Self {
        Self {
            at: Some(lesson.slides[slide_index].id.clone()),
            ..Self::new(&lesson.key(), slide_index)
        }
    }

    /// This place, with the lesson or the exam finished.
    pub fn finishing(self) -> Self {
        Self {
            finished: true,
            ..self
        }
    }

    /// The index that its slide has today, if the lesson still has that slide.
    pub(super) fn slide_in(&self, lesson: &Lesson) -> Option<usize> {
        match (&self.at, self.slide) {
            (Some(id), _) => lesson.index_of(id),
            // Whoever was at the start stays there, whatever now stands first.
            (None, 0 | 1) => Some(0),
            (None, number) => numbered_slides(lesson).get(number - 1).copied(),
        }
    }

    fn at_question(lesson: &Lesson, slide_index: usize) -> Self {
        Self {
            question: Some(lesson.slides[slide_index].id.clone()),
            ..Self::in_lesson(lesson, slide_index)
        }
    }

    /// A slide's question has been answered.
    pub fn of_answer(lesson: &Lesson, slide_index: usize, mark: Mark) -> Self {
        Self {
            mark: Some(mark),
            ..Self::at_question(lesson, slide_index)
        }
    }

    /// A slide's question is being worked on.
    pub fn of_work(
        lesson: &Lesson,
        slide_index: usize,
        index: usize,
        event: Event,
        missed: bool,
    ) -> Self {
        Self {
            work: Some(Box::new(Work {
                index,
                event,
                missed,
            })),
            ..Self::at_question(lesson, slide_index)
        }
    }

    /// The student has turned to a question of an exam.
    pub fn in_exam(id: &str, question_index: usize) -> Self {
        Self {
            exam: Some(id.to_owned()),
            ..Self::new(EXAM, question_index)
        }
    }

    pub fn of_paper(id: &str, paper: &[SetQuestion]) -> Self {
        Self {
            paper: Some(paper.to_vec()),
            ..Self::in_exam(id, 0)
        }
    }

    /// Any answer but a table has only row 0.
    pub fn of_exam_answer(id: &str, question_index: usize, row: usize, answer: Response) -> Self {
        Self {
            row: Some(row),
            answer: Some(Box::new(answer)),
            ..Self::in_exam(id, question_index)
        }
    }

    pub fn of_hand_in(id: &str, score: ExamScore) -> Self {
        Self {
            finished: true,
            score: Some(score.whole),
            tenths: Some(score.tenths),
            ..Self::in_exam(id, 0)
        }
    }

    /// Whether it holds text that is still being typed, so that the next key is likely to replace
    /// it.
    pub fn is_draft(&self) -> bool {
        let is_typed = self.answer.is_some()
            || self
                .work
                .as_ref()
                .is_some_and(|work| matches!(work.event, Event::Draft(_)));
        // No later line would say again which place it leaves.
        is_typed && self.leaves.is_none()
    }

    /// Whether a draft need not be saved, now that this has come after it.
    pub fn replaces(&self, draft: &Self) -> bool {
        let is_same_question =
            (&self.lesson, &self.exam, self.slide) == (&draft.lesson, &draft.exam, draft.slide);
        let is_same_slot = match (&self.work, &draft.work) {
            (Some(new), Some(old)) => new.index == old.index,
            (None, Some(_)) => self.mark.is_some(),
            (_, None) => self.row == draft.row,
        };
        is_same_question && is_same_slot
    }
}
