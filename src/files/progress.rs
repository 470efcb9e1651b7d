//! The progress file. Lines are only ever added, so no crash, second copy or older version can lose one.

use std::fs::{self, OpenOptions};
use std::io;
use std::path::PathBuf;

use super::append::LineQueue;
use super::data_folder::data_path;
use super::decode::{decode, sniff};
use crate::export::escape::json_line;
use crate::practice::{Log, Record};

#[derive(Default)]
pub(crate) struct ProgressFile {
    /// Lines that could not be saved yet. They go with the next answer.
    unsaved: LineQueue,
}

impl ProgressFile {
    pub fn path() -> Result<PathBuf, String> {
        data_path("progress.jsonl")
    }

    pub fn load() -> Result<Log, String> {
        let path = Self::path()?;
        match fs::read(&path) {
            // Zeros left by a crash can make it look like no text at all.
            Ok(bytes) => Ok(Log::parse(&match decode(&bytes, None) {
                Ok((text, _)) if text.contains("\"format\"") => text + &appended_to_utf16(&bytes),
                _ => String::from_utf8_lossy(&bytes).into_owned(),
            })),
            Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
                Ok(Log::default())
            }
            Err(error) => Err(format!("Progress cannot be read: {error}: {}", path.display())),
        }
    }

    pub fn append(&mut self, records: &[Record]) -> Result<(), String> {
        let path = Self::path().map_err(|reason| format!("Not saving progress: {reason}"))?;
        let mut save = || {
            records.iter().try_for_each(|record| json_line(&mut self.unsaved.waiting, record))?;
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            self.unsaved.append_to(&mut OpenOptions::new().read(true).append(true).create(true).open(&path)?, b"")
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
    after_last_zero.map(|at| format!("\n{}", String::from_utf8_lossy(&bytes[at + 1..]))).unwrap_or_default()
}
