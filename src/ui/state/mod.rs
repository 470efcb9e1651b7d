//! What the layers share: the visualizer, the student's progress, and the host's limits.

#[cfg(feature = "classroom")]
mod bookmarks;
mod history;
mod homework;
mod learner;
mod reading;
mod slideshow;
mod staged;
mod visualizer;

use std::cell::Cell;
use web_time::{Duration, Instant};

use history::History;
pub(crate) use homework::{DropBox, Homework};
pub(crate) use learner::Learner;
pub(super) use reading::other_meaning;
pub(crate) use slideshow::Slideshow;
pub(super) use staged::Staged;
pub(crate) use visualizer::Stride;

use super::host::Host;
use super::motion::{Motion, Ride, RideClock};
use super::views::Scrolled;
use super::widgets::prose::text_page::TextWindow;
use crate::lesson::Lesson;
use crate::practice::Situation;
use crate::progress::Line;

/// A second press of a key within this time is taken for a slip of the finger.
const DOUBLE_PRESS: Duration = Duration::from_millis(400);

/// What a screen had no room for, and can be scrolled to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum OutOfSight {
    #[default]
    Nothing,
    OfView(Scrolled),
    OfText(TextWindow),
}

impl OutOfSight {
    /// The window on a page of text. If no text was drawn, it has nowhere to scroll to.
    pub(super) fn of_text(self) -> TextWindow {
        match self {
            Self::OfText(window) => window,
            Self::Nothing | Self::OfView(_) => TextWindow::default(),
        }
    }
}

pub(crate) struct Shared {
    pub(super) slideshow: Slideshow,
    pub(super) learner: Learner,
    pub(super) host: Host,
    pub(super) motion: Motion,
    pub(super) rides: RideClock,
    /// When the input that is being handled came.
    pub(super) input_time: Option<Instant>,
    pub(super) history: History,
    /// The place in its menu of the way in which an expression was last tried.
    pub(super) last_way_to_try: usize,
    /// What was out of sight when the visualizer was last drawn, unless a key has been handled
    /// since.
    pub(super) out_of_sight: Cell<OutOfSight>,
}

impl Shared {
    pub fn new(slideshow: Slideshow, learner: Learner, host: Host, motion: Motion) -> Self {
        Self {
            slideshow,
            learner,
            host,
            motion,
            rides: RideClock::default(),
            input_time: None,
            history: History::new(host.max_chars),
            last_way_to_try: 0,
            out_of_sight: Cell::default(),
        }
    }

    pub(super) fn ride(&self) -> Option<Ride> {
        self.rides.ride()
    }

    /// Takes notice of something that the student has done, and has it saved.
    pub(super) fn save(&mut self, line: Line) {
        let now = self.time();
        self.learner.save(line, now);
    }

    /// Whether the input that is being handled came too soon after an earlier one to be meant.
    pub(super) fn is_double_press(&self, earlier: Option<Instant>) -> bool {
        match (earlier, self.input_time) {
            (Some(earlier), Some(now)) => now < earlier + DOUBLE_PRESS,
            _ => false,
        }
    }

    /// What the choice of a problem goes by.
    pub(super) fn situation(&self) -> Situation<'_> {
        Situation {
            progress: &self.learner.progress,
            plan: &self.learner.plan,
            is_repeatable: self.learner.repeatable,
            now: self.time(),
        }
    }

    /// Seconds since 1970.
    pub(super) fn time(&self) -> u64 {
        (self.host.clock)()
    }

    /// Opens a lesson where the student left it.
    pub(super) fn resume_lesson(&mut self, lesson: &Lesson) {
        self.leave_expression().open_lesson(lesson.clone());
        if let Some(slide) = self.learner.progress.course.stopped_at(lesson) {
            self.slideshow.open_slide(slide);
        }
    }

    /// The visualizer, about to show something else. What it shows now goes to the editor's
    /// history.
    pub(super) fn leave_expression(&mut self) -> &mut Slideshow {
        self.history
            .add(self.slideshow.visualizer.run().expression.source());
        &mut self.slideshow
    }
}
