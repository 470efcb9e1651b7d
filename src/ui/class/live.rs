//! The one class that the teacher's screen and every student's share.

use std::sync::{Arc, MutexGuard};

use crate::class::{Class, Event};

/// A class that is going on. Its host carries out the effects of each event.
pub(crate) trait LiveClass: Send + Sync {
    /// Nobody else can see the class, or send it anything, until this is dropped.
    fn state(&self) -> MutexGuard<'_, Class>;

    fn send(&self, event: Event);

    /// Waits for the keys that have reached the server by now, since they may hold answers.
    fn wait_for_answers(&self);
}

pub(crate) type SharedClass = Arc<dyn LiveClass>;
