//! A student's terminal, at the other end of an SSH channel.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::time::{Instant, timeout};

use super::guest::TerminalGuest;
use super::probe::Probe;
use crate::class::{Event, LinkId};
use crate::classroom::caps::limits::TIME_TO_LEAVE;
use crate::classroom::hub::{Hub, Signals};
use crate::classroom::session::{AFTER_A_FAULT, EndReason, Link, Sending, Session};
use crate::classroom::visit::Visit;
use crate::keyboard::Keyboard;
use crate::ui::class::LiveClass;
use crate::ui::{Frame, Host};

const AFTER_SILENCE: &str = "Someone joined with your name while this connection was silent, so \
    it has been closed. You can join again.";

pub(super) struct SshLink {
    output: Arc<ChannelWriteHalf<Msg>>,
    keyboard: Keyboard,
    last_keys: Instant,
    has_entered: bool,
    /// [`host`] reads this when the link itself has gone.
    has_turned_wheel_off: Arc<AtomicBool>,
}

impl SshLink {
    pub fn new(output: ChannelWriteHalf<Msg>) -> Self {
        let keyboard = Keyboard::new(Host::REMOTE_MAX_CHARS);
        Self {
            output: Arc::new(output),
            keyboard,
            last_keys: Instant::now(),
            has_entered: false,
            has_turned_wheel_off: Arc::default(),
        }
    }
}

impl Link for SshLink {
    type Packet = Vec<u8>;
    type Guest = TerminalGuest;

    fn read(&mut self, bytes: Vec<u8>, visit: &mut Visit<TerminalGuest>) {
        visit.queue(self.keyboard.feed(&bytes));
        self.last_keys = Instant::now();
    }

    fn deadline(&self) -> Option<Instant> {
        self.keyboard
            .patience()
            .map(|patience| self.last_keys + patience)
    }

    fn time_out(&mut self, visit: &mut Visit<TerminalGuest>) {
        visit.queue(self.keyboard.give_up());
    }

    fn write(&mut self, changes: Arc<[u8]>) -> Option<Sending> {
        let mut bytes = Vec::new();
        if !self.has_entered {
            self.has_entered = true;
            bytes.extend(Frame::ENTER.as_bytes());
        }
        if self.keyboard.take_wheel_report() {
            self.has_turned_wheel_off.store(true, Ordering::SeqCst);
            bytes.extend(Frame::WHEEL_OFF.as_bytes());
        }
        bytes.extend(changes.iter());
        if bytes.is_empty() {
            return None;
        }
        let output = self.output.clone();
        Some(Box::pin(
            async move { output.data_bytes(bytes).await.is_ok() },
        ))
    }
}

/// Ends when a probe gets no answer.
async fn answer_probes(probe: Probe, signals: Arc<Signals>, class: Option<(Arc<Hub>, LinkId)>) {
    loop {
        signals.probe.notified().await;
        // It is boxed so that a student who is never probed needs no room for it.
        if !Box::pin(probe.is_alive()).await {
            return;
        }
        if let Some((hub, link)) = &class {
            hub.send(Event::Alive(*link));
        }
    }
}

/// Starts to show the visit. What it gives then restores the terminal and says goodbye.
pub(super) fn host(
    session: Session<SshLink>,
    visit: Visit<TerminalGuest>,
    probe: Probe,
) -> impl Future<Output = ()> {
    let output = session.link.output.clone();
    let has_turned_wheel_off = session.link.has_turned_wheel_off.clone();
    let class = session.server.options.hub.clone().zip(visit.link());
    let probing = answer_probes(probe, session.signals.clone(), class);
    let mut showing = tokio::spawn(session.run(visit));
    async move {
        let (farewell, status) = tokio::select! {
            ended = &mut showing => match ended {
                Ok((_, EndReason::LinkLost)) => return,
                Ok((visit, reason)) => (visit.guest.farewell(reason).join("\r\n"), 0),
                Err(_) => (AFTER_A_FAULT.to_owned(), 1),
            },
            () = probing => {
                showing.abort();
                (AFTER_SILENCE.to_owned(), 1)
            }
        };
        let wheel = if has_turned_wheel_off.load(Ordering::SeqCst) {
            Frame::WHEEL_ON
        } else {
            ""
        };
        let last_bytes = format!("{wheel}{}{farewell}\r\n", Frame::LEAVE);
        let _ = timeout(TIME_TO_LEAVE, Box::pin(close(&output, last_bytes, status))).await;
    }
}

async fn close(
    output: &ChannelWriteHalf<Msg>,
    last_bytes: String,
    status: u32,
) -> Result<(), russh::Error> {
    output.data_bytes(last_bytes.into_bytes()).await?;
    output.exit_status(status).await?;
    output.eof().await?;
    output.close().await
}
