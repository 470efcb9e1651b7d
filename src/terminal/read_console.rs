//! Reads the keyboard on Windows, where the console gives key events and not bytes.

use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyModifiers};

use super::console_keys::{KeysDown, with_paste_joined};
use super::events::{Events, HANG_UP, Message};
use super::modes::current_size;
use crate::ui::{Input, key_from_event};

/// Nobody types keys that are closer together than this.
const PASTE_GAP: Duration = Duration::from_millis(3);

/// Starts the thread that reads keys. It is never joined, since it spends its life waiting for one.
pub(super) fn start(events: &Events) {
    let sender = events.sender.clone();
    std::thread::spawn(move || {
        let mut keys_down = KeysDown::default();
        while let Ok(first) = event::read() {
            let mut burst = Vec::new();
            burst.extend(input_of(first, &mut keys_down));
            while let Some(event) = next_in_burst() {
                burst.extend(input_of(event, &mut keys_down));
            }
            for input in with_paste_joined(burst) {
                if sender.send(Message::Input(input)).is_err() {
                    return;
                }
            }
        }
        let _ = sender.send(Message::Stop(HANG_UP));
    });
}

fn next_in_burst() -> Option<Event> {
    if event::poll(PASTE_GAP).ok()? {
        event::read().ok()
    } else {
        None
    }
}

fn input_of(event: Event, keys_down: &mut KeysDown) -> Option<Input> {
    match event {
        Event::Key(key) if keys_down.types(key) => {
            key_from_event!(key, KeyCode, KeyModifiers, Esc, F).map(Input::Key)
        }
        Event::Resize(..) => Some(Input::Resize(current_size())),
        _ => None,
    }
}
