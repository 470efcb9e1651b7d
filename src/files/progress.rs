//! The files of a student's progress. Lines are only ever added, so no crash, second copy or older
//! version can lose one.

use std::fs::{self, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use super::append::LineQueue;
use super::data_folder::data_path;
use super::decode::{decode, sniff};
use super::error::FileError;
use super::reader::read_bytes;
use crate::progress::{ANSWERS_FILE, COURSE_FILE, History, Line};

/// The two files in the data folder.
#[derive(Default)]
pub(crate) struct ProgressFiles {
    /// Lines that could not be saved yet. They go with the next ones.
    unsaved_answers: LineQueue,
    unsaved_course: LineQueue,
}

impl ProgressFiles {
    pub fn paths() -> Result<[PathBuf; 2], String> {
        Ok([data_path(ANSWERS_FILE)?, data_path(COURSE_FILE)?])
    }

    /// All that can be read of them, and why the rest cannot. A file that is not there is empty.
    pub fn read() -> (History, Option<String>) {
        let mut text = String::new();
        let mut trouble = None;
        for name in [ANSWERS_FILE, COURSE_FILE] {
            match read_own(name) {
                Ok(more) => text = text + &more + "\n",
                Err(reason) => trouble = Some(reason),
            }
        }
        (History::parse(&text), trouble)
    }

    /// Saves these lines in their order, after any that could not be saved before. What fails is
    /// kept for next time.
    pub fn append(&mut self, lines: &[Line]) -> Result<(), String> {
        let mut outcome = Ok(());
        for lines in lines.chunk_by(|one, next| one.file() == next.file()) {
            let name = lines[0].file();
            for line in lines {
                self.queue(name)
                    .waiting
                    .extend((line.json() + "\n").bytes());
            }
            outcome = outcome.and(write(name, self.queue(name)));
        }
        outcome?;
        write(ANSWERS_FILE, &mut self.unsaved_answers)?;
        write(COURSE_FILE, &mut self.unsaved_course)
    }

    fn queue(&mut self, name: &str) -> &mut LineQueue {
        if name == ANSWERS_FILE {
            &mut self.unsaved_answers
        } else {
            &mut self.unsaved_course
        }
    }
}

fn write(name: &str, queue: &mut LineQueue) -> Result<(), String> {
    if queue.waiting.is_empty() {
        return Ok(());
    }
    let path = data_path(name)?;
    append_to(&path, queue).map_err(|error| format!("{error}: {}", path.display()))
}

fn append_to(path: &Path, queue: &mut LineQueue) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let mut file = OpenOptions::new()
        .read(true)
        .append(true)
        .create(true)
        .open(path)?;
    queue.append_to(&mut file, b"")
}

fn read_own(name: &str) -> Result<String, String> {
    let path = data_path(name)?;
    // A device holds no progress, and reading one may never end.
    if fs::metadata(&path).is_ok_and(|it| !it.is_file() && !it.is_dir()) {
        return Ok(String::new());
    }
    match fs::read(&path) {
        Ok(bytes) => Ok(text_of(&bytes)),
        Err(error)
            if matches!(
                error.kind(),
                io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
            ) =>
        {
            Ok(String::new())
        }
        Err(error) => Err(format!(
            "Progress cannot be read: {error}: {}",
            path.display()
        )),
    }
}

/// Progress from elsewhere, such as a page's download.
pub(crate) fn read_history(path: &Path) -> Result<History, FileError> {
    Ok(History::parse_file(&text_of(&read_bytes(path)?)))
}

fn text_of(bytes: &[u8]) -> String {
    match decode(bytes, None) {
        Ok((text, _)) if text.contains("\"format\"") => text + &appended_to_utf16(bytes),
        // Zeros left by a crash can make it look like no text at all.
        _ => String::from_utf8_lossy(bytes).into_owned(),
    }
}

/// Reads a file that an editor has saved as UTF-16. The lines that were added since then are still
/// UTF-8.
fn appended_to_utf16(bytes: &[u8]) -> String {
    let is_utf16 = sniff(bytes, None).is_ok_and(|(encoding, _)| encoding != encoding_rs::UTF_8);
    match bytes.iter().rposition(|&byte| byte == 0) {
        Some(last_zero) if is_utf16 => {
            format!("\n{}", String::from_utf8_lossy(&bytes[last_zero + 1..]))
        }
        _ => String::new(),
    }
}
