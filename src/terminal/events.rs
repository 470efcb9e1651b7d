//! The one channel that the terminal's loop blocks on.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::Instant;

use crate::ui::Input;

pub(super) const HANG_UP: i32 = 1;

pub(super) enum Message {
    Input(Input),
    /// Something that the screen shows has changed elsewhere.
    #[cfg_attr(not(feature = "classroom"), expect(dead_code))]
    Redraw,
    /// The terminal has said that its wheel sends arrows.
    #[cfg(unix)]
    WheelSendsArrows,
    /// The program was stopped and now runs again. A shell may have had the terminal in between.
    #[cfg(unix)]
    Continued,
    Stop(i32),
}

pub(crate) struct Events {
    pub(super) sender: Sender<Message>,
    receiver: Receiver<Message>,
}

impl Events {
    pub fn new() -> Self {
        let (sender, receiver) = channel();
        Self { sender, receiver }
    }

    /// A function that any thread may call to have the screen drawn again.
    #[cfg(feature = "classroom")]
    pub fn redrawer(&self) -> impl Fn() + Send + Sync + 'static {
        let sender = self.sender.clone();
        move || {
            let _ = sender.send(Message::Redraw);
        }
    }

    pub(super) fn wait_until(
        &self,
        deadline: Option<Instant>,
    ) -> Result<Message, RecvTimeoutError> {
        match deadline {
            Some(deadline) => self
                .receiver
                .recv_timeout(deadline.saturating_duration_since(Instant::now())),
            None => Ok(self.receiver.recv()?),
        }
    }

    pub(super) fn waiting(&self) -> impl Iterator<Item = Message> {
        self.receiver.try_iter()
    }
}
