//! The one channel that the terminal's loop blocks on.

use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use ratatui::layout::Size;

use super::modes::current_size;
use crate::ui::{Input, Key, key_from_event};

pub(super) const HANG_UP: i32 = 1;

pub(super) enum Message {
    Input(Input),
    /// Something that the screen shows has changed elsewhere.
    #[cfg_attr(not(feature = "classroom"), expect(dead_code))]
    Redraw,
    Suspend,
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
        move || _ = sender.send(Message::Redraw)
    }

    pub(super) fn wait_until(&self, deadline: Option<Instant>) -> Result<Message, RecvTimeoutError> {
        match deadline {
            Some(deadline) => self.receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())),
            None => Ok(self.receiver.recv()?),
        }
    }

    pub(super) fn waiting(&self) -> impl Iterator<Item = Message> {
        self.receiver.try_iter()
    }

    /// The thread is never joined: after a hang-up, crossterm's read may never return.
    pub(super) fn read_keyboard(&self, size_drawn: Size) {
        let sender = self.sender.clone();
        std::thread::spawn(move || {
            // Crossterm hears of resizes only from its first poll on, so one may have been missed.
            if event::poll(Duration::ZERO).is_ok() && current_size() != size_drawn {
                let _ = sender.send(Message::Input(Input::Resize(current_size())));
            }
            while let Ok(event) = event::read() {
                if translate(event).is_some_and(|message| sender.send(message).is_err()) {
                    return;
                }
            }
            let _ = sender.send(Message::Stop(HANG_UP));
        });
    }
}

fn translate(event: Event) -> Option<Message> {
    Some(Message::Input(match event {
        // Windows reports releases too.
        Event::Key(event) if event.kind != KeyEventKind::Release => {
            match key_from_event!(event, KeyCode, KeyModifiers, Esc, F)? {
                Key::Ctrl('z') => return Some(Message::Suspend),
                key => Input::Key(key),
            }
        }
        Event::Paste(text) => Input::Paste(text),
        Event::Resize(width, height) => Input::Resize(Size::new(width, height)),
        _ => return None,
    }))
}
