//! A student's input on its way from the connection to their screen. A question does not close
//! while any is waiting.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::mpsc;

use super::hub::Hub;
use super::unread::Unread;

/// Packets that may wait for a busy session. Later ones are dropped.
const MAX_WAITING: usize = 256;

type Slot = Arc<Mutex<Option<Unread>>>;

pub(super) struct InputSender<Packet> {
    packets: mpsc::Sender<Packet>,
    unread: Slot,
    hub: Option<Arc<Hub>>,
}

pub(super) struct InputReceiver<Packet> {
    pub packets: mpsc::Receiver<Packet>,
    unread: Slot,
}

pub(super) fn input_queue<Packet>(
    hub: Option<Arc<Hub>>,
) -> (InputSender<Packet>, InputReceiver<Packet>) {
    let (sender, receiver) = mpsc::channel(MAX_WAITING);
    let unread = Slot::default();
    (
        InputSender {
            packets: sender,
            unread: unread.clone(),
            hub,
        },
        InputReceiver {
            packets: receiver,
            unread,
        },
    )
}

fn lock(slot: &Slot) -> MutexGuard<'_, Option<Unread>> {
    slot.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<Packet> InputSender<Packet> {
    /// Adds a packet to the queue, and says whether there was room for it.
    pub fn send(&self, packet: Packet) -> bool {
        let mut unread = lock(&self.unread);
        let has_room = self.packets.try_send(packet).is_ok();
        if has_room && unread.is_none() {
            *unread = self.hub.as_ref().map(|hub| hub.unread.note());
        }
        has_room
    }

    /// Waits for room and then adds a packet, so that nothing is dropped.
    #[cfg(feature = "web")]
    pub async fn send_when_ready(&self, packet: Packet) {
        // Nobody else sends, so the room is still there afterwards.
        if self.packets.reserve().await.is_ok() {
            self.send(packet);
        }
    }
}

impl<Packet> InputReceiver<Packet> {
    /// Says that every packet which was taken has been acted on.
    pub fn caught_up(&self) {
        let mut unread = lock(&self.unread);
        if self.packets.is_empty() {
            *unread = None;
        }
    }

    /// Lets a question close though input is waiting.
    pub fn stop_holding_up(&self) {
        lock(&self.unread).take();
    }
}

impl<Packet> Drop for InputReceiver<Packet> {
    fn drop(&mut self) {
        self.packets.close();
        self.stop_holding_up();
    }
}
