//! Keeps one student's screen up to date for as long as their link lasts, whatever kind of link
//! that is.
//!
//! A frame is drawn only when the last has been sent, and always of the latest presentation. So a
//! student who stalls has nothing queued, and skips what they missed. Their input is acted on
//! meanwhile, so that their answer counts.

use std::future::poll_fn;
use std::pin::Pin;
use std::sync::Arc;
use std::task::Poll;

use ratatui::layout::Size;
use tokio::sync::watch;
use tokio::time::{Instant, Timeout, sleep_until, timeout};

use super::caps::limits::MAX_TIME_TO_SEND;
use super::hub::Signals;
use super::input_queue::InputReceiver;
use super::state::ServerState;
use super::visit::{Guest, Visit};
use crate::ui::Flow;

/// Someone whose input takes more turns in a row than this is flooding, and no question waits for
/// them.
const MAX_TURNS_WAITED_FOR: u32 = 8;
const MAX_PACKETS_IN_A_TURN: usize = 32;

/// What a student is told when a panic has ended their session, which ends no other.
pub(super) const AFTER_A_FAULT: &str = "A fault in shunt ended your session. Please join again.";

/// Sends something, and says whether that worked.
pub(super) type Sending = Pin<Box<dyn Future<Output = bool> + Send>>;

/// All in which the ways to reach a student differ.
pub(super) trait Link: Send {
    /// What arrives from the student.
    type Packet: Send;
    type Guest: Guest;

    fn read(&mut self, packet: Self::Packet, visit: &mut Visit<Self::Guest>);

    /// When [`Link::time_out`] is to be called, if nothing has arrived by then.
    fn deadline(&self) -> Option<Instant> {
        None
    }

    fn time_out(&mut self, _visit: &mut Visit<Self::Guest>) {}

    /// Is given the changes to the frame. `None` if there is nothing to send.
    fn write(&mut self, changes: <Self::Guest as Guest>::Output) -> Option<Sending>;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum EndReason {
    Quit,
    ServerClosed,
    LinkLost,
    /// The student's browser has taken their seat to another tab.
    Replaced,
}

pub(super) struct Session<L: Link> {
    pub server: Arc<ServerState>,
    pub link: L,
    pub input: InputReceiver<L::Packet>,
    /// The connection drops its end when it goes, which a write may never notice.
    pub size: watch::Receiver<Size>,
    pub signals: Arc<Signals>,
}

/// The one frame that may be on its way.
#[derive(Default)]
struct Outbox(Option<Pin<Box<Timeout<Sending>>>>);

impl Outbox {
    fn put(&mut self, sending: Sending) {
        self.0 = Some(Box::pin(timeout(MAX_TIME_TO_SEND, sending)));
    }

    fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Waits until it is empty, and says whether the link still works.
    async fn flush(&mut self) -> bool {
        let Some(sending) = &mut self.0 else {
            return true;
        };
        let sent = sending.await;
        self.0 = None;
        sent == Ok(true)
    }

    /// Sends as much as needs no waiting, and says whether the link still works.
    async fn try_flush(&mut self) -> bool {
        let mut flush = std::pin::pin!(self.flush());
        let progress = poll_fn(|context| Poll::Ready(flush.as_mut().poll(context))).await;
        progress != Poll::Ready(false)
    }
}

impl<L: Link> Session<L> {
    /// Serves the screen until the link ends. It gives the visit back once the last frame has been
    /// sent or never will be.
    pub async fn run(mut self, mut visit: Visit<L::Guest>) -> (Visit<L::Guest>, EndReason) {
        let mut presentation = self.server.presentation.clone();
        visit.start_afresh(*self.size.borrow_and_update());
        let mut is_first_turn = true;
        let presence = visit.join(self.server.options.hub.as_ref(), &self.signals);
        let mut turns_in_a_row = 0;
        let mut is_out_of_date = true;
        let mut outbox = Outbox::default();
        let end_reason = loop {
            if !std::mem::take(&mut is_first_turn) && !visit.has_input() {
                tokio::select! {
                    biased;
                    // Input comes first, so that an answer counts even if its student hangs up
                    // straight after it.
                    packet = self.input.packets.recv() => {
                        let Some(first) = packet else { break EndReason::LinkLost };
                        self.read(first, &mut visit);
                    }
                    resized = self.size.changed() => match resized {
                        Ok(()) => visit.start_afresh(*self.size.borrow()),
                        Err(_) => break EndReason::LinkLost,
                    },
                    _ = presentation.changed() => {}
                    () = self.signals.wake.notified() => {}
                    is_sent = outbox.flush(), if !outbox.is_empty() => {
                        if !is_sent {
                            break EndReason::LinkLost;
                        } else if !is_out_of_date {
                            continue;
                        }
                    }
                    () = at(self.link.deadline()) => self.link.time_out(&mut visit),
                    () = at(visit.next_tick()) => visit.queue_tick(),
                }
            }
            let Some(broadcast) = presentation.borrow_and_update().clone() else {
                break EndReason::ServerClosed;
            };
            visit.watch(&broadcast);
            if visit.is_replaced() {
                break EndReason::Replaced;
            }
            let workers = &self.server.workers;
            if visit.has_input() {
                let flow;
                (visit, flow) = visit.on_a_worker(workers, Visit::handle_inputs).await;
                if flow == Flow::Quit {
                    break EndReason::Quit;
                }
            }
            if !visit.has_input() && self.input.packets.is_empty() {
                turns_in_a_row = 0;
            } else {
                turns_in_a_row += 1;
            }
            if turns_in_a_row > MAX_TURNS_WAITED_FOR {
                self.input.stop_holding_up();
            } else if !visit.has_input() {
                self.input.caught_up();
            }
            if !outbox.try_flush().await {
                break EndReason::LinkLost;
            }
            is_out_of_date = visit.frame_waits() || !outbox.is_empty();
            if !is_out_of_date {
                let changes;
                (visit, changes) = visit.redraw(broadcast, workers).await;
                if let Some(write) = self.link.write(changes) {
                    outbox.put(write);
                }
                if !outbox.try_flush().await {
                    break EndReason::LinkLost;
                }
            }
        };
        drop((self.input, presence));
        if end_reason != EndReason::LinkLost {
            tokio::select! { _ = outbox.flush() => {}, () = closed(self.size) => {} }
        }
        (visit, end_reason)
    }

    /// Takes a packet, and those that have come straight after it.
    fn read(&mut self, first: L::Packet, visit: &mut Visit<L::Guest>) {
        self.link.read(first, visit);
        for _ in 1..MAX_PACKETS_IN_A_TURN {
            let Ok(packet) = self.input.packets.try_recv() else {
                break;
            };
            self.link.read(packet, visit);
        }
    }
}

async fn closed(mut size: watch::Receiver<Size>) {
    while size.changed().await.is_ok() {}
}

async fn at(deadline: Option<Instant>) {
    match deadline {
        Some(deadline) => sleep_until(deadline).await,
        None => std::future::pending().await,
    }
}
