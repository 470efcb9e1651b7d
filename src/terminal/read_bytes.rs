//! Reads the keyboard on Unix, where it is a stream of bytes.

use std::io::{self, ErrorKind};
use std::os::fd::AsRawFd;
use std::time::Duration;

use filedescriptor::{Error, POLLIN, poll, pollfd};
use rustix::io::Errno;

use super::MAX_TYPED_CHARS;
use super::events::{Events, HANG_UP, Message};
use crate::keyboard::Keyboard;
use crate::ui::Input;

/// Starts the thread that reads keys. It is never joined, since it spends its life waiting for one.
pub(super) fn start(events: &Events) {
    let sender = events.sender.clone();
    std::thread::spawn(move || {
        let mut keyboard = Keyboard::new(MAX_TYPED_CHARS);
        while let Some(inputs) = next_inputs(&mut keyboard) {
            for input in inputs {
                if sender.send(Message::Input(input)).is_err() {
                    return;
                }
            }
            if keyboard.take_wheel_report() {
                let _ = sender.send(Message::WheelSendsArrows);
            }
        }
        // SIGHUP goes only to the terminal's own session, so this may be the only sign that it has
        // gone.
        let _ = sender.send(Message::Stop(HANG_UP));
    });
}

/// Waits for keys. It gives `None` once the terminal has gone.
fn next_inputs(keyboard: &mut Keyboard) -> Option<Vec<Input>> {
    match wait_for_bytes(keyboard.patience()) {
        Ok(Waited::BytesCame) => {}
        Ok(Waited::TimeRanOut) => return Some(keyboard.give_up()),
        Err(Error::Poll(error) | Error::Io(error)) if error.kind() == ErrorKind::Interrupted => {
            return Some(Vec::new());
        }
        Err(_) => return None,
    }
    let mut bytes = [0; 4096];
    // `Stdin` would keep some bytes back in a buffer, where `poll` cannot see them.
    match rustix::io::read(io::stdin(), &mut bytes) {
        Ok(count @ 1..) => Some(keyboard.feed(&bytes[..count])),
        Err(Errno::INTR | Errno::AGAIN) => Some(Vec::new()),
        Ok(0) | Err(_) => None,
    }
}

enum Waited {
    BytesCame,
    TimeRanOut,
}

/// The system's `poll` fails on macOS for `/dev/tty`, so the one that is used here calls `select`
/// there.
fn wait_for_bytes(patience: Option<Duration>) -> Result<Waited, Error> {
    let terminal = pollfd {
        fd: io::stdin().as_raw_fd(),
        events: POLLIN,
        revents: 0,
    };
    match poll(&mut [terminal], patience)? {
        0 => Ok(Waited::TimeRanOut),
        _ => Ok(Waited::BytesCame),
    }
}
