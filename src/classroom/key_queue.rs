//! A student's keys on their way from the connection to their screen. A question does not close while any are waiting.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::mpsc;

use crate::ui::class::{Attendance, Unread};

/// Packets of keys that may wait for a busy session. Later ones are dropped.
const MOST_WAITING: usize = 256;

type Slot = Arc<Mutex<Option<Unread>>>;

pub(super) struct KeySender {
    packets: mpsc::Sender<Vec<u8>>,
    unread: Slot,
    attendance: Option<Attendance>,
}

pub(super) struct KeyReceiver {
    pub packets: mpsc::Receiver<Vec<u8>>,
    unread: Slot,
}

pub(super) fn key_queue(attendance: Option<Attendance>) -> (KeySender, KeyReceiver) {
    let ((sender, receiver), unread) = (mpsc::channel(MOST_WAITING), Slot::default());
    (KeySender { packets: sender, unread: unread.clone(), attendance }, KeyReceiver { packets: receiver, unread })
}

fn lock(slot: &Slot) -> MutexGuard<'_, Option<Unread>> {
    slot.lock().unwrap_or_else(PoisonError::into_inner)
}

impl KeySender {
    pub fn send(&self, bytes: &[u8]) {
        let mut unread = lock(&self.unread);
        if self.packets.try_send(bytes.to_vec()).is_ok() && unread.is_none() {
            *unread = self.attendance.as_ref().map(Attendance::note_unread);
        }
    }
}

impl KeyReceiver {
    /// Says that every packet which was taken has been acted on.
    pub fn caught_up(&self) {
        lock(&self.unread).take_if(|_| self.packets.is_empty());
    }

    /// Lets a question close though keys are waiting.
    pub fn stop_holding_up(&self) {
        lock(&self.unread).take();
    }
}

impl Drop for KeyReceiver {
    fn drop(&mut self) {
        self.packets.close();
        self.stop_holding_up();
    }
}
