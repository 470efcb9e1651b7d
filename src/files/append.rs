//! Adding lines to a file that others may be adding to, so that none is lost and none is written
//! twice.

use std::fs::{File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::time::Duration;

/// Another copy of shunt holds the lock for a moment only. Whatever holds it longer is not waited
/// for.
const LOCK_TRIES: u32 = 10;
const PAUSE_BETWEEN_TRIES: Duration = Duration::from_millis(10);

/// What appending needs of a file, which must be open to read and to append. Tests supply faulty
/// ones.
pub(crate) trait Appendable: Read + Write + Seek {
    fn try_lock(&self) -> Result<(), TryLockError>;
    fn unlock(&self) -> io::Result<()>;
    fn sync(&self) -> io::Result<()>;
}

impl Appendable for File {
    fn try_lock(&self) -> Result<(), TryLockError> {
        File::try_lock(self)
    }

    fn unlock(&self) -> io::Result<()> {
        File::unlock(self)
    }

    fn sync(&self) -> io::Result<()> {
        self.sync_data()
    }
}

/// Lines that wait to be appended. Each byte leaves the queue as soon as the file has taken it.
#[derive(Default)]
pub(crate) struct LineQueue {
    pub waiting: Vec<u8>,
    /// If a write stopped within the first line: how much of it went, and the file's length then.
    cut_short: Option<(usize, u64)>,
}

impl LineQueue {
    /// `header` goes first if the file is empty. After an error, what was not written still waits.
    pub fn append_to(&mut self, file: &mut impl Appendable, header: &[u8]) -> io::Result<()> {
        // Without the lock, one appending write is still the best that can be done.
        let is_locked = lock_soon(file);
        let written = self.write(file, header);
        if is_locked {
            // Closing the file unlocks it too.
            let _ = file.unlock();
        }
        written.and_then(|()| sync_if_possible(file))
    }

    /// Sees to it that a line which was cut short is only finished: if a file that holds `held`
    /// ends with the start of the first line that waits, only the rest will be written.
    #[cfg(feature = "classroom")]
    pub fn finish_last_line_of(&mut self, held: &[u8]) {
        let whole_lines = memchr::memrchr(b'\n', held).map_or(0, |end| end + 1);
        let last = &held[whole_lines..];
        if !last.is_empty() && self.waiting.starts_with(last) {
            self.cut_short = Some((last.len(), held.len() as u64));
        }
    }

    /// Appends with no lock and no sync, for a file that has one writer.
    pub fn write(&mut self, file: &mut impl Appendable, header: &[u8]) -> io::Result<()> {
        let length = file.seek(SeekFrom::End(0))?;
        let mut sent = match self.cut_short {
            Some((sent, length_then)) if length_then == length => sent,
            _ => {
                start_a_line(file, length, header)?;
                0
            }
        };
        let outcome = loop {
            match file.write(&self.waiting[sent..]) {
                Ok(count) if sent + count == self.waiting.len() => {
                    sent += count;
                    break Ok(());
                }
                Ok(0) => break Err(io::ErrorKind::WriteZero.into()),
                Ok(count) => sent += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => break Err(error),
            }
        };
        let whole_lines = memchr::memrchr(b'\n', &self.waiting[..sent]).map_or(0, |end| end + 1);
        self.waiting.drain(..whole_lines);
        self.cut_short = match file.seek(SeekFrom::End(0)) {
            Ok(length) if sent > whole_lines => Some((sent - whole_lines, length)),
            _ => None,
        };
        outcome
    }
}

fn lock_soon(file: &impl Appendable) -> bool {
    for _ in 0..LOCK_TRIES {
        match file.try_lock() {
            Ok(()) => return true,
            Err(TryLockError::WouldBlock) => std::thread::sleep(PAUSE_BETWEEN_TRIES),
            // Some network file systems have no locks.
            Err(TryLockError::Error(_)) => return false,
        }
    }
    false
}

/// Writes the header of an empty file, or ends a line that a crash cut short, which would spoil the
/// next one.
fn start_a_line(file: &mut impl Appendable, length: u64, header: &[u8]) -> io::Result<()> {
    let Some(last_place) = length.checked_sub(1) else {
        return file.write_all(header);
    };
    let mut last = [0];
    file.seek(SeekFrom::Start(last_place))?;
    file.read_exact(&mut last)?;
    if last == *b"\n" {
        Ok(())
    } else {
        file.write_all(b"\n")
    }
}

/// Syncs a file. A pipe or a network share on macOS cannot be synced, which is no sign that
/// anything was lost.
pub(crate) fn sync_if_possible(file: &impl Appendable) -> io::Result<()> {
    match file.sync() {
        Err(error) if cannot_sync(&error) => Ok(()),
        outcome => outcome,
    }
}

fn cannot_sync(error: &io::Error) -> bool {
    #[cfg(unix)]
    if let Some(rustix::io::Errno::NOTSUP | rustix::io::Errno::NOTTY) =
        rustix::io::Errno::from_io_error(error)
    {
        return true;
    }
    matches!(
        error.kind(),
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput
    )
}
