//! What the layers share: the visualizer, the student's progress, and the host's limits.

mod history;
mod reading;
mod slideshow;
mod staged;
mod visualizer;

use std::cell::Cell;
use std::time::Instant;

use history::History;
pub(super) use reading::other_meaning;
pub(crate) use slideshow::Slideshow;
pub(super) use staged::Staged;
pub(crate) use visualizer::Stride;

use super::motion::{Motion, Ride, RideClock};
use super::views::Scrolled;
use super::{Host, Request};
use crate::lesson::{Course, Place};
use crate::practice::{Log, Mastery, Plan, Record};

/// Who is learning, and how far they have got.
#[derive(Clone, Debug, Default)]
pub(crate) struct Learner {
    pub course: Course,
    pub mastery: Mastery,
    /// What they asked to practise.
    pub plan: Plan,
    pub seed: u64,
    /// Whether the seed was asked for, so that earlier progress must not change the problems.
    pub repeatable: bool,
    /// Why progress is not being saved, or was not all read.
    pub warning: Option<String>,
}

impl Learner {
    /// From the text of the two files of progress.
    pub fn from_saved(answers: &str, course: &str) -> Self {
        let log = Log::parse(answers);
        let mastery = Mastery::from_records(&log.records);
        Self {
            course: Course::parse(course),
            mastery,
            warning: log.warning(),
            ..Self::default()
        }
    }

    pub(super) fn reach(&mut self, place: Place) -> Request {
        self.course.note(place.clone());
        Request::SavePlace(place)
    }

    pub(super) fn answer(&mut self, record: Record) -> Request {
        self.mastery.note(&record);
        Request::SaveAnswer(record)
    }

    /// The seed for something new, which is not that of anything before it.
    pub(super) fn next_seed(&mut self) -> u64 {
        self.seed = self.seed.wrapping_add(1);
        self.seed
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
    /// What the open view had out of sight when it was drawn, unless a key has been handled since.
    pub(super) scrolled: Cell<Option<Scrolled>>,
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
            scrolled: Cell::new(None),
        }
    }

    pub(super) fn ride(&self) -> Option<Ride> {
        self.rides.ride()
    }

    /// Seconds since 1970.
    pub(super) fn time(&self) -> u64 {
        (self.host.clock)()
    }

    /// The visualizer, about to show something else. What it shows now goes to the editor's history.
    pub(super) fn leave_expression(&mut self) -> &mut Slideshow {
        self.history
            .add(self.slideshow.visualizer.run().expression.source());
        &mut self.slideshow
    }
}
