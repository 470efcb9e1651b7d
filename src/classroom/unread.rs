//! Lets the teacher wait for the keys that have reached the server, since they may hold answers.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

/// Only a fault could keep a question open for this long.
const MAX_WAIT: Duration = Duration::from_secs(30);

/// Stands for one student's keys, until they have been acted on.
pub(super) struct Unread {
    _holds_channel_open: Sender<()>,
}

/// Nothing is ever sent on its channel. The receiver only learns when the last [`Unread`] has been
/// dropped.
#[derive(Default)]
pub(super) struct UnreadKeys(Mutex<Option<(Sender<()>, Receiver<()>)>>);

impl UnreadKeys {
    pub fn note(&self) -> Unread {
        let mut ends = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let (sender, _) = ends.get_or_insert_with(channel);
        Unread {
            _holds_channel_open: sender.clone(),
        }
    }

    /// Keys that come while it waits are not waited for.
    pub fn wait(&self) {
        let ends = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        if let Some((sender, receiver)) = ends {
            drop(sender);
            let _ = receiver.recv_timeout(MAX_WAIT);
        }
    }
}
