//! Hosts the screens on the local terminal, and gives it back in order whatever happens.

#[cfg(any(windows, test))]
mod console_keys;
mod events;
mod modes;
#[cfg_attr(unix, path = "read_bytes.rs")]
#[cfg_attr(not(unix), path = "read_console.rs")]
mod reading;
#[cfg(unix)]
mod signals;
#[cfg(all(test, unix))]
mod tests;

use std::io::{self, Write};
use std::sync::mpsc::RecvTimeoutError;
use std::time::{Duration, Instant};

pub(crate) use events::Events;
use events::Message;
pub(crate) use modes::accept_escape_codes;
use modes::{RawScreen, current_size};
use ratatui::layout::Size;

use crate::ui::{Flow, Frame, Input, Key, REDRAW_KEY, Screen, Theme};

/// Each key reads the whole line again, so longer expressions come from `--file`.
pub(crate) const MAX_TYPED_CHARS: usize = 20_000;

/// Changes from elsewhere come in bursts, such as a class's answers. Those within this time share a
/// frame.
const TIME_TO_GATHER: Duration = Duration::from_millis(15);

/// Why a screen closed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Quit,
    /// A signal, by number, or a hang-up.
    Stopped(i32),
}

/// Shows `screen` until it quits. Nothing runs between events, unless something rides or plays.
pub(crate) fn run(screen: &mut impl Screen, theme: Theme, events: Events) -> io::Result<Ending> {
    #[cfg(unix)]
    let signals = signals::catch()?;
    let raw_screen = RawScreen::new()?;
    let mut size = current_size();
    screen.handle(Input::Resize(size), Instant::now());
    let mut shown = Some(paint(screen, size, theme, None)?);
    reading::start(&events);
    #[cfg(unix)]
    signals::forward(signals, &events);
    loop {
        let first = match events.wait_until(screen.next_tick()) {
            Ok(message) => message,
            Err(RecvTimeoutError::Timeout) => Message::Input(Input::Tick),
            Err(RecvTimeoutError::Disconnected) => Message::Stop(events::HANG_UP),
        };
        if let Message::Redraw = first {
            std::thread::sleep(TIME_TO_GATHER);
        }
        // Everything that has arrived is handled before the next frame, so held keys never queue
        // frames up.
        for message in std::iter::once(first).chain(events.waiting()) {
            let input = match message {
                Message::Input(Input::Key(REDRAW_KEY)) => Input::Resize(current_size()),
                Message::Input(Input::Key(Key::Ctrl('z'))) if cfg!(unix) => {
                    raw_screen.suspend()?;
                    Input::Resize(current_size())
                }
                Message::Input(input) => input,
                Message::Redraw => continue,
                #[cfg(unix)]
                Message::WheelSendsArrows => {
                    raw_screen.turn_wheel_off()?;
                    continue;
                }
                #[cfg(unix)]
                Message::Continued => {
                    raw_screen.take_back()?;
                    Input::Resize(current_size())
                }
                Message::Stop(signal) => return Ok(Ending::Stopped(signal)),
            };
            if let Input::Resize(new) = input {
                size = new;
                shown = None;
            }
            if screen.handle(input, Instant::now()) == Flow::Quit {
                return Ok(Ending::Quit);
            }
        }
        shown = Some(paint(screen, size, theme, shown.as_ref())?);
    }
}

fn paint(
    screen: &impl Screen,
    size: Size,
    theme: Theme,
    shown: Option<&Frame>,
) -> io::Result<Frame> {
    let frame = Frame::render(size, theme, |canvas| screen.draw(canvas));
    let mut out = io::stdout().lock();
    out.write_all(&frame.bytes_over(shown))?;
    out.flush()?;
    Ok(frame)
}
