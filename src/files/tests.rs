//! Appending to files that fail in each way that they can.

use std::fs::TryLockError;
use std::io::{self, Cursor, ErrorKind, Read, Seek, SeekFrom, Write};

use super::append::{Appendable, LineQueue};

#[derive(Default)]
struct Faulty {
    bytes: Cursor<Vec<u8>>,
    /// The disk is full at this length.
    max_bytes: Option<usize>,
    sync_fails_with: Option<ErrorKind>,
    is_locked_by_another: bool,
}

impl Faulty {
    fn text(&self) -> &str {
        str::from_utf8(self.bytes.get_ref()).unwrap()
    }
}

impl Read for Faulty {
    fn read(&mut self, room: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(room)
    }
}

impl Seek for Faulty {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.bytes.seek(place)
    }
}

impl Write for Faulty {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let held = self.bytes.get_mut();
        let taken = self
            .max_bytes
            .map_or(bytes.len(), |most| bytes.len().min(most - held.len()));
        held.extend(&bytes[..taken]);
        if taken == 0 {
            Err(ErrorKind::StorageFull.into())
        } else {
            Ok(taken)
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl Appendable for Faulty {
    fn try_lock(&self) -> Result<(), TryLockError> {
        if self.is_locked_by_another {
            Err(TryLockError::WouldBlock)
        } else {
            Ok(())
        }
    }

    fn unlock(&self) -> io::Result<()> {
        Err(ErrorKind::Other.into())
    }

    fn sync(&self) -> io::Result<()> {
        self.sync_fails_with.map_or(Ok(()), |kind| Err(kind.into()))
    }
}

fn append(queue: &mut LineQueue, file: &mut Faulty, lines: &str) -> bool {
    queue.waiting.extend(lines.as_bytes());
    queue.append_to(file, b"head\n").is_ok()
}

#[test]
fn a_failed_sync_doubles_nothing_and_is_reported_only_if_it_could_have_worked() {
    for (kind, is_fine) in [(ErrorKind::Unsupported, true), (ErrorKind::Other, false)] {
        let mut queue = LineQueue::default();
        let mut file = Faulty {
            sync_fails_with: Some(kind),
            ..Faulty::default()
        };
        assert_eq!(
            ["1\n", "2\n", "3\n"].map(|line| append(&mut queue, &mut file, line)),
            [is_fine; 3]
        );
        assert_eq!(file.text(), "head\n1\n2\n3\n");
    }
}

#[test]
fn a_disk_that_fills_at_any_byte_loses_and_doubles_nothing() {
    for most in 5..13 {
        let mut queue = LineQueue::default();
        let mut file = Faulty {
            max_bytes: Some(most),
            ..Faulty::default()
        };
        assert!(
            !append(&mut queue, &mut file, "one\ntwo\n")
                && !append(&mut queue, &mut file, "three\n")
        );
        file.max_bytes = None;
        assert!(append(&mut queue, &mut file, "four\n"));
        assert_eq!(
            file.text(),
            "head\none\ntwo\nthree\nfour\n",
            "full at {most}"
        );
    }
}

#[test]
fn a_line_that_was_cut_short_is_written_whole_if_another_came_between() {
    let mut queue = LineQueue::default();
    let mut file = Faulty {
        max_bytes: Some(11),
        ..Faulty::default()
    };
    append(&mut queue, &mut file, "one\ntwo\n");
    file.max_bytes = None;
    assert!(
        append(&mut LineQueue::default(), &mut file, "other\n")
            && append(&mut queue, &mut file, "three\n")
    );
    assert_eq!(file.text(), "head\none\ntw\nother\ntwo\nthree\n");
}

#[test]
fn a_lock_that_is_never_given_up_holds_nothing_up() {
    let mut file = Faulty {
        is_locked_by_another: true,
        ..Faulty::default()
    };
    assert!(append(&mut LineQueue::default(), &mut file, "1\n"));
    assert_eq!(file.text(), "head\n1\n");
}
