//! Who is learning, how far they have got, and what is still to be saved of that.

use crate::lesson::Lesson;
use crate::practice::Plan;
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

    pub fn is_new(&self) -> bool {
        !self.progress.course.is_begun() && self.progress.mastery.answer_count() == 0
    }

    pub(super) fn save(&mut self, line: Line, now: u64) {
        let line = self.progress.note(line, now);
        self.unsaved.push(line);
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
