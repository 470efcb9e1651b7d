//! Raw mode and the alternate screen, undone on return, on an error and on a panic.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::terminal::{disable_raw_mode, enable_raw_mode};
use ratatui::layout::Size;

use crate::ui::Frame;

static IS_RAW: AtomicBool = AtomicBool::new(false);
static HAS_TURNED_WHEEL_OFF: AtomicBool = AtomicBool::new(false);

pub(super) struct RawScreen;

impl RawScreen {
    pub fn new() -> io::Result<Self> {
        let report = std::panic::take_hook();
        let owner = std::thread::current().id();
        std::panic::set_hook(Box::new(move |panic| {
            // A panic on another thread, such as one student's, must not wreck this screen.
            if std::thread::current().id() == owner || !IS_RAW.load(Ordering::SeqCst) {
                leave();
                report(panic);
            }
        }));
        // It is made first, so that dropping it undoes an `enter` that fails half way.
        let raw_screen = Self;
        enter()?;
        Ok(raw_screen)
    }

    /// Gives the terminal back to the shell, until that resumes the program.
    pub fn suspend(&self) -> io::Result<()> {
        leave();
        #[cfg(unix)]
        rustix::process::kill_current_process_group(rustix::process::Signal::TSTP)?;
        enter()
    }

    /// Sets every mode again. It leaves first, since crossterm does nothing if it believes that raw
    /// mode is still on.
    #[cfg(unix)]
    pub fn take_back(&self) -> io::Result<()> {
        leave();
        enter()
    }

    /// Stops the wheel from taking steps by accident, until the terminal is given back.
    #[cfg(unix)]
    pub fn turn_wheel_off(&self) -> io::Result<()> {
        HAS_TURNED_WHEEL_OFF.store(true, Ordering::SeqCst);
        io::stdout().write_all(Frame::WHEEL_OFF.as_bytes())
    }
}

impl Drop for RawScreen {
    fn drop(&mut self) {
        leave();
    }
}

/// Asks a Windows console to act on escape codes, which it otherwise prints. Says whether it will.
pub(crate) fn accept_escape_codes() -> bool {
    #[cfg(windows)]
    return crossterm::ansi_support::supports_ansi();
    #[cfg(not(windows))]
    true
}

fn enter() -> io::Result<()> {
    enable_raw_mode()?;
    IS_RAW.store(true, Ordering::SeqCst);
    io::stdout().write_all(Frame::ENTER.as_bytes())
}

/// Gives the terminal back. Errors are ignored, since they mean that it is gone.
fn leave() {
    if IS_RAW.swap(false, Ordering::SeqCst) {
        if HAS_TURNED_WHEEL_OFF.swap(false, Ordering::SeqCst) {
            let _ = io::stdout().write_all(Frame::WHEEL_ON.as_bytes());
        }
        let _ = io::stdout()
            .write_all(Frame::LEAVE.as_bytes())
            .and_then(|()| io::stdout().flush());
        let _ = disable_raw_mode();
    }
}

/// The terminal's size, or 80 by 24 if it reports none, as a serial line or a new pseudo-terminal
/// may.
pub(super) fn current_size() -> Size {
    match crossterm::terminal::size() {
        Ok((0, 0)) | Err(_) => Size::new(80, 24),
        Ok(size) => Size::from(size),
    }
}
