//! The files of a student's progress. Lines are only ever added, so no crash, second copy or older version can lose one.

use std::fs::{self, OpenOptions};
use std::io;
use std::path::PathBuf;

use serde::Serialize;

use super::append::LineQueue;
use super::data_folder::data_path;
use super::decode::{decode, sniff};
use crate::export::escape::json_line;

/// A file in the data folder with one JSON object on each line.
pub(crate) struct ProgressFile {
    name: &'static str,
    /// Lines that could not be saved yet. They go with the next ones.
    unsaved: LineQueue,
}

impl ProgressFile {
    pub const ANSWERS: &str = "progress.jsonl";
    pub const COURSE: &str = "course.jsonl";

    /// Every answer given in practice.
    pub fn answers() -> Self {
        Self {
            name: Self::ANSWERS,
            unsaved: LineQueue::default(),
        }
    }

    /// The places reached in the built-in lessons.
    pub fn course() -> Self {
        Self {
            name: Self::COURSE,
            unsaved: LineQueue::default(),
        }
    }

    pub fn path(&self) -> Result<PathBuf, String> {
        data_path(self.name)
    }

    pub fn exists(&self) -> bool {
        self.path().is_ok_and(|path| path.exists())
    }

    /// Empty if there is no such file.
    pub fn text(&self) -> Result<String, String> {
        let path = self.path()?;
        match fs::read(&path) {
            // Zeros left by a crash can make it look like no text at all.
            Ok(bytes) => Ok(match decode(&bytes, None) {
                Ok((text, _)) if text.contains("\"format\"") => text + &appended_to_utf16(&bytes),
                _ => String::from_utf8_lossy(&bytes).into_owned(),
            }),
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

    pub fn append(&mut self, lines: &[impl Serialize]) -> Result<(), String> {
        for line in lines {
            json_line(&mut self.unsaved.waiting, line).map_err(|error| error.to_string())?;
        }
        self.save_waiting()
    }

    /// Tries again with whatever could not be saved before.
    pub fn save_waiting(&mut self) -> Result<(), String> {
        if self.unsaved.waiting.is_empty() {
            return Ok(());
        }
        let path = self
            .path()
            .map_err(|reason| format!("Not saving progress: {reason}"))?;
        let mut save = || {
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            self.unsaved.append_to(
                &mut OpenOptions::new()
                    .read(true)
                    .append(true)
                    .create(true)
                    .open(&path)?,
                b"",
            )
        };
        save().map_err(|error| format!("Not saving progress: {error}: {}", path.display()))
    }
}

/// If an editor has saved the file as UTF-16, the lines added since then are still UTF-8.
fn appended_to_utf16(bytes: &[u8]) -> String {
    let after_last_zero = bytes
        .iter()
        .rposition(|&byte| byte == 0)
        .filter(|_| sniff(bytes, None).is_ok_and(|(encoding, _)| encoding != encoding_rs::UTF_8));
    after_last_zero
        .map(|at| format!("\n{}", String::from_utf8_lossy(&bytes[at + 1..])))
        .unwrap_or_default()
}
