//! Signals and hang-ups, as messages for the terminal's loop.

use std::io;
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
use signal_hook::iterator::Signals;

use super::events::{Events, HANG_UP, Message};

/// How long the loop gets to end by itself. It may be stuck on a terminal that takes no more output.
const GRACE: Duration = Duration::from_secs(5);

/// From here on these signals wait to be forwarded.
pub(super) fn catch() -> io::Result<Signals> {
    Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])
}

pub(super) fn forward(mut signals: Signals, events: &Events) {
    let sender = events.sender.clone();
    thread::spawn(move || {
        if let Some(signal) = signals.forever().next() {
            if sender.send(Message::Stop(signal)).is_ok() {
                thread::sleep(GRACE);
            }
            let _ = crossterm::terminal::disable_raw_mode();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    // SIGHUP goes only to the terminal's own session, so watch the terminal itself as well.
    let sender = events.sender.clone();
    thread::spawn(move || {
        let keyboard = io::stdin();
        let mut watched = [PollFd::new(&keyboard, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            let _ = sender.send(Message::Stop(HANG_UP));
        }
    });
}
