//! Adding to a file that others may be adding to, without harm to what it holds.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom, Write};

/// Appends whole lines under a lock, after `header` if the file is empty. It must be open to read and to append.
pub(crate) fn append_lines(file: &mut File, header: &[u8], lines: &[u8]) -> io::Result<()> {
    // Some network file systems have no locks. One appending write is still the best that can be done there.
    let locked = file.lock().is_ok();
    let appended = append_locked(file, header, lines);
    if locked {
        file.unlock()?;
    }
    appended
}

fn append_locked(file: &mut File, header: &[u8], lines: &[u8]) -> io::Result<()> {
    let length = file.metadata()?.len();
    let mut last = [b'\n'];
    if length > 0 {
        file.seek(SeekFrom::Start(length - 1))?;
        file.read_exact(&mut last)?;
    }
    // A line that a crash cut short must not take the new one down with it.
    let opening: &[u8] = match last {
        _ if length == 0 => header,
        [b'\n'] => b"",
        _ => b"\n",
    };
    file.write_all(&[opening, lines].concat())?;
    file.sync_data().or_else(|error| if error.kind() == io::ErrorKind::InvalidInput { Ok(()) } else { Err(error) })
}
