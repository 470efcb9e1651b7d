//! A student's terminal, at the other end of an SSH channel.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::time::Instant;

use crate::classroom::limits::MAX_CHARS;
use crate::classroom::session::{AFTER_A_FAULT, EndReason, Link, Sending, Session};
use crate::classroom::visit::Visit;
use crate::keyboard::Keyboard;
use crate::ui::Frame;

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
        let keyboard = Keyboard::new(MAX_CHARS);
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

    fn read(&mut self, bytes: Vec<u8>, visit: &mut Visit) {
        visit.queue(self.keyboard.feed(&bytes), None);
        self.last_keys = Instant::now();
    }

    fn deadline(&self) -> Option<Instant> {
        self.keyboard
            .patience()
            .map(|patience| self.last_keys + patience)
    }

    fn time_out(&mut self, visit: &mut Visit) {
        visit.queue(self.keyboard.give_up(), None);
    }

    fn write(&mut self, changes: Arc<[u8]>, _: &mut Visit) -> Option<Sending> {
        let mut bytes = Vec::new();
        if !std::mem::replace(&mut self.has_entered, true) {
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

/// Shows the visit, and then restores the terminal and says goodbye.
pub(super) async fn host(session: Session<SshLink>, visit: Visit) {
    let output = session.link.output.clone();
    let has_turned_wheel_off = session.link.has_turned_wheel_off.clone();
    let (farewell, status) = match tokio::spawn(session.run(visit)).await {
        Ok((_, EndReason::LinkLost)) => return,
        Ok((visit, end_reason)) => (
            visit.farewell(end_reason == EndReason::Quit).join("\r\n"),
            0,
        ),
        Err(_) => (AFTER_A_FAULT.to_owned(), 1),
    };
    let wheel = if has_turned_wheel_off.load(Ordering::SeqCst) {
        Frame::WHEEL_ON
    } else {
        ""
    };
    let _ = output
        .data_bytes(format!("{wheel}{}{farewell}\r\n", Frame::LEAVE).into_bytes())
        .await;
    let _ = (
        output.exit_status(status).await,
        output.eof().await,
        output.close().await,
    );
}
