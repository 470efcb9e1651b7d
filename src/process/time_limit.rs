//! How long one run may take.

use std::time::Duration;

/// The limit for the first run, when nothing is known. A program may be compiled each time that it
/// starts.
const FIRST: Duration = Duration::from_secs(15);
const MIN_LIMIT: Duration = Duration::from_secs(2);
/// A run may take this many times as long as the slowest so far.
const MARGIN: u32 = 4;

#[derive(Clone, Copy, Debug)]
pub(crate) enum TimeLimit {
    Fixed(Duration),
    Unmeasured,
    /// No run has ended. The program took this long to print anything.
    Started(Duration),
    /// The slowest run that ended took this long.
    Measured(Duration),
}

impl TimeLimit {
    pub(super) fn current(self) -> Duration {
        match self {
            Self::Fixed(limit) => limit,
            Self::Unmeasured => FIRST,
            Self::Started(time) | Self::Measured(time) => MIN_LIMIT.max(time * MARGIN),
        }
    }

    /// The limit for another try, for a program that is known to end at times.
    pub(super) fn second_chance(self) -> Option<Duration> {
        if matches!(self, Self::Measured(_)) {
            Some(self.current() * 2)
        } else {
            None
        }
    }

    pub(super) fn learn(&mut self, ended_after: Option<Duration>, printed_after: Option<Duration>) {
        *self = match (*self, ended_after) {
            (Self::Measured(slowest), Some(time)) => Self::Measured(slowest.max(time)),
            (Self::Unmeasured | Self::Started(_), Some(time)) => Self::Measured(time),
            (Self::Unmeasured, None) => Self::Started(printed_after.unwrap_or_default()),
            (unchanged, _) => unchanged,
        };
    }
}
