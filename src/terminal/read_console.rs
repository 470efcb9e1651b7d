//! Reads the keyboard on Windows, where the console gives key events and not bytes.

use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyModifiers};

use super::console_keys::{KeysDown, with_paste_joined};
use super::events::{Events, HANG_UP, Message};
use super::modes::current_size;
use crate::ui::{Input, key_from_event};

/// Nobody types keys that are closer together than this.
const PASTE_GAP: Duration = Duration::from_millis(3);

/// The thread is never joined, since it spends its life waiting for a key.
pub(super) fn start(events: &Events) {
    let sender = events.sender.clone();
    std::thread::spawn(move || {
        let mut keys_down = KeysDown::default();
        while let Ok(first) = event::read() {
            let rest = std::iter::from_fn(|| event::poll(PASTE_GAP).ok()?.then(event::read)?.ok());
            let input_of = |event| match event {
                Event::Key(key) if keys_down.types(key) => {
                    key_from_event!(key, KeyCode, KeyModifiers, Esc, F).map(Input::Key)
                }
                Event::Resize(..) => Some(Input::Resize(current_size())),
                _ => None,
            };
            let burst = with_paste_joined(
                std::iter::once(first)
                    .chain(rest)
                    .filter_map(input_of)
                    .collect(),
            );
            if burst
                .into_iter()
                .any(|input| sender.send(Message::Input(input)).is_err())
            {
                return;
            }
        }
        let _ = sender.send(Message::Stop(HANG_UP));
    });
}
