//! Signals, as messages for the terminal's loop.

use std::io;
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH};
use signal_hook::iterator::Signals;

use super::events::{Events, Message};
use super::modes::current_size;
use crate::ui::Input;

/// How long the loop gets to end by itself. It may be stuck on a terminal that takes no more
/// output.
const GRACE: Duration = Duration::from_secs(5);

/// From here on these signals wait to be forwarded.
pub(super) fn catch() -> io::Result<Signals> {
    Signals::new([SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGWINCH])
}

pub(super) fn forward(mut signals: Signals, events: &Events) {
    let sender = events.sender.clone();
    thread::spawn(move || {
        for signal in signals.forever() {
            if signal == SIGWINCH {
                let _ = sender.send(Message::Input(Input::Resize(current_size())));
                continue;
            }
            if signal == SIGCONT {
                let _ = sender.send(Message::Continued);
                continue;
            }
            if sender.send(Message::Stop(signal)).is_ok() {
                thread::sleep(GRACE);
            }
            let _ = crossterm::terminal::disable_raw_mode();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
}
