//! When a step is shown as a ride, and how far that ride has got. The time always comes from the
//! host.

use web_time::{Duration, Instant};

use super::keys::input::{Input, Key};

pub(super) const RIDE_TIME: Duration = Duration::from_millis(250);
const FRAMES_IN_A_RIDE: u32 = 12;
/// No finger presses a key twice in this time, so the keyboard is repeating it.
const QUICK_REPEAT: Duration = Duration::from_millis(50);
/// Some keyboards repeat this slowly.
const SLOW_REPEAT: Duration = Duration::from_millis(150);

choice! {
    /// Whether steps are shown as rides.
    #[derive(Default)]
    pub(crate) enum Motion {
        /// Tokens ride from place to place
        #[default]
        On = "on",
        /// A step is one frame
        Off = "off",
    }
}

impl Motion {
    /// The environment variable that sets it.
    pub const VARIABLE: &str = "SHUNT_MOTION";
}

/// One instant of a ride.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ride {
    /// The step whose car is riding. When stepping back, that is the step being undone.
    pub step: usize,
    /// 0 where the car stood before that step, and 1 where it stands after it.
    pub progress: f32,
}

#[derive(Clone, Copy, Debug)]
struct Running {
    step: usize,
    backwards: bool,
    started: Instant,
    frame: u32,
}

/// Starts and ends the rides of one screen.
#[derive(Debug, Default)]
pub(crate) struct RideClock {
    running: Option<Running>,
    last_key: Option<(Key, Instant)>,
    key_is_held: bool,
}

impl RideClock {
    /// Any input ends the ride in progress.
    pub fn note_input(&mut self, input: &Input, now: Instant) {
        let &Input::Key(key) = input else {
            *self = Self::default();
            return;
        };
        let is_hurrying = self.key_is_held || self.running.is_some();
        let longest_gap = if is_hurrying {
            SLOW_REPEAT
        } else {
            QUICK_REPEAT
        };
        self.key_is_held = self
            .last_key
            .is_some_and(|(last, then)| last == key && now - then < longest_gap);
        self.last_key = Some((key, now));
        self.stop();
    }

    /// Starts the ride from one step to another, unless a key is being held down.
    pub fn start(&mut self, from: usize, to: usize, now: Instant) {
        let running = Running {
            step: from.max(to),
            backwards: to < from,
            started: now,
            frame: 0,
        };
        self.running = if self.key_is_held {
            None
        } else {
            Some(running)
        };
    }

    pub fn stop(&mut self) {
        self.running = None;
    }

    /// Moves on to the frame for this time. A host that is late skips the frames between.
    pub fn tick(&mut self, now: Instant) {
        self.key_is_held &= self
            .last_key
            .is_some_and(|(_, then)| now - then < SLOW_REPEAT);
        let Some(running) = &mut self.running else {
            return;
        };
        running.frame = ((now - running.started).as_nanos() / frame_time().as_nanos()) as u32;
        if running.frame >= FRAMES_IN_A_RIDE {
            self.stop();
        }
    }

    /// When the next frame is due, if a ride is running.
    pub fn next_tick(&self) -> Option<Instant> {
        self.running
            .map(|running| running.started + frame_time() * (running.frame + 1))
    }

    pub fn ride(&self) -> Option<Ride> {
        let Running {
            step,
            backwards,
            frame,
            ..
        } = self.running?;
        let done = frame as f32 / FRAMES_IN_A_RIDE as f32;
        Some(Ride {
            step,
            progress: if backwards { 1.0 - done } else { done },
        })
    }
}

fn frame_time() -> Duration {
    RIDE_TIME / FRAMES_IN_A_RIDE
}
