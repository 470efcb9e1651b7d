//! Reads the keyboard on Unix, where it is a stream of bytes.

use std::io;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;

use super::MAX_TYPED_CHARS;
use super::events::{Events, HANG_UP, Message};
use crate::keyboard::Keyboard;
use crate::ui::Input;

/// The thread is never joined, since it spends its life waiting for a key.
pub(super) fn start(events: &Events) {
    let sender = events.sender.clone();
    std::thread::spawn(move || {
        let mut keyboard = Keyboard::new(MAX_TYPED_CHARS);
        while let Some(inputs) = next_inputs(&mut keyboard) {
            if inputs
                .into_iter()
                .any(|input| sender.send(Message::Input(input)).is_err())
            {
                return;
            }
            if keyboard.take_wheel_report() {
                let _ = sender.send(Message::WheelSendsArrows);
            }
        }
        // SIGHUP goes only to the terminal's own session, so this may be the only sign that it has gone.
        let _ = sender.send(Message::Stop(HANG_UP));
    });
}

/// `None` once the terminal has gone.
fn next_inputs(keyboard: &mut Keyboard) -> Option<Vec<Input>> {
    let (terminal, mut bytes) = (io::stdin(), [0; 4096]);
    let patience = keyboard
        .patience()
        .and_then(|patience| Timespec::try_from(patience).ok());
    let read = match poll(
        &mut [PollFd::new(&terminal, PollFlags::IN)],
        patience.as_ref(),
    ) {
        Ok(0) => return Some(keyboard.give_up()),
        // `Stdin` would keep some bytes back in a buffer, where `poll` cannot see them.
        Ok(_) => rustix::io::read(&terminal, &mut bytes),
        Err(error) => Err(error),
    };
    match read {
        Ok(count @ 1..) => Some(keyboard.feed(&bytes[..count])),
        Err(Errno::INTR | Errno::AGAIN) => Some(Vec::new()),
        Ok(0) | Err(_) => None,
    }
}
