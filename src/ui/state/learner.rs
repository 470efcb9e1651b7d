//! Who is learning, how far they have got, and what is still to be saved of that.

use std::sync::Arc;

use super::homework::Homework;
use crate::exam::{Exam, Results};
use crate::lesson::Lesson;
use crate::practice::{Plan, Round, Trials};
use crate::progress::{History, Line, Progress};

#[derive(Default)]
pub(crate) struct Learner {
    pub progress: Progress,
    /// What they asked to practise.
    pub plan: Plan,
    pub seed: u64,
    /// Whether the seed was asked for, so that earlier progress must not change the problems.
    pub repeatable: bool,
    /// Why their saved progress was not all read.
    pub warning: Option<String>,
    /// The round of practice that they have left for now.
    pub round: Option<Round>,
    pub trials: Trials,
    /// The results of the exam that the student has just handed in.
    pub exam_results: Option<Arc<Results>>,
    /// Whether they have asked for a new exam, and not begun it yet.
    pub wants_new_exam: bool,
    pub homework: Option<Homework>,
    /// Lines that the host has not been given yet.
    unsaved: Vec<Line>,
}

impl Learner {
    /// `own` is the lesson that they have opened, and `random` a number that nobody else has.
    pub fn new(history: History, own: &Lesson, random: u64) -> Self {
        Self {
            warning: history.warning(),
            progress: Progress::new(history, Some(own), random),
            seed: random,
            ..Self::default()
        }
    }

    /// The round or the trials that they have put aside stay.
    pub fn take_up(&mut self, history: History, own: &Lesson) {
        self.warning = history.warning();
        self.progress.replace(history, own);
    }

    pub fn is_new(&self) -> bool {
        !self.progress.course.is_begun() && self.progress.mastery.answer_count() == 0
    }

    pub(super) fn save(&mut self, line: Line, now: u64) {
        let line = self.progress.note(line, now);
        if let (Line::Place(new), Some(Line::Place(last))) = (&line, self.unsaved.last())
            && last.is_draft()
            && new.replaces(last)
        {
            self.unsaved.pop();
        }
        self.unsaved.push(line);
    }

    pub(in crate::ui) fn has_only_a_draft_unsaved(&self) -> bool {
        matches!(&self.unsaved[..], [Line::Place(only)] if only.is_draft())
    }

    /// The exam that was left half done, or else a new one.
    pub(in crate::ui) fn open_exam(&mut self) -> Exam {
        if !self.wants_new_exam
            && let Some(sheet) = self.progress.course.exams.unfinished()
            && let Some(exam) = Exam::resume(sheet)
        {
            return exam;
        }
        Exam::new(self.progress.new_id(), self.seed)
    }

    pub(in crate::ui) fn take_unsaved(&mut self) -> Vec<Line> {
        std::mem::take(&mut self.unsaved)
    }

    /// The seed for something new, which is not that of anything before it.
    pub(in crate::ui) fn next_seed(&mut self) -> u64 {
        self.seed = self.seed.wrapping_add(1);
        self.seed
    }
}
