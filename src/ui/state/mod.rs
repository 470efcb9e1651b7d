//! What the layers share: the visualizer, the student's progress, and the host's limits.

mod history;
mod staged;
mod visualizer;

pub(super) use history::History;
pub(super) use staged::Staged;
pub(crate) use visualizer::{Page, Visualizer};

use super::Host;
use super::motion::{Motion, Ride, RideClock};
use crate::lesson::Course;
use crate::practice::{Mastery, Plan};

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

pub(crate) struct Shared {
    pub(super) visualizer: Visualizer,
    pub(super) learner: Learner,
    pub(super) host: Host,
    pub(super) motion: Motion,
    pub(super) rides: RideClock,
    pub(super) history: History,
}

impl Shared {
    pub fn new(visualizer: Visualizer, learner: Learner, host: Host, motion: Motion) -> Self {
        Self { visualizer, learner, host, motion, rides: RideClock::default(), history: History::new(host.most_chars) }
    }

    pub(super) fn ride(&self) -> Option<Ride> {
        self.rides.ride()
    }

    /// Seconds since 1970.
    pub(super) fn time(&self) -> u64 {
        (self.host.clock)()
    }

    /// The visualizer, about to show something else. What it shows now goes to the editor's history.
    pub(super) fn leave_expression(&mut self) -> &mut Visualizer {
        self.history.add(self.visualizer.run().expression.source());
        &mut self.visualizer
    }
}
