//! The results of polls and open questions, appended to a CSV file: a row for each answer.

use std::collections::HashMap;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::class::Row;
use crate::export::escape::csv_row;
use crate::files::{CLASS_COLUMNS, LineQueue};

const MAX_BYTES_SEARCHED: u64 = 1 << 20;

pub(crate) struct ResultsFile {
    path: PathBuf,
    /// Rows that the file has not taken so far.
    unsaved: LineQueue,
}

impl ResultsFile {
    /// Tries the file at once, so that a wrong path shows before the lecture and not after it.
    pub fn at(path: &Path) -> Result<Self, String> {
        open(path)
            .map_err(|error| format!("cannot open {} for results: {error}", path.display()))?;
        Ok(Self::new(path.to_owned()))
    }

    /// Names a new file after the time. It is made only once there is something to save.
    pub fn new_in(folder: &Path) -> Self {
        let time = now().replace('T', "-").replace([':', 'Z'], "");
        let name = |copy: u32| {
            if copy == 1 {
                format!("{time}.csv")
            } else {
                format!("{time}-{copy}.csv")
            }
        };
        let free = (1..1000)
            .map(|copy| folder.join(name(copy)))
            .find(|path| !path.exists());
        // If this fails, so does the first append, which says why.
        let _ = fs::create_dir_all(folder);
        Self::new(free.unwrap_or_else(|| folder.join(name(1))))
    }

    /// The path is made absolute, since a journal keeps it for a server that may start in another folder.
    pub fn new(path: PathBuf) -> Self {
        Self {
            path: std::path::absolute(&path).unwrap_or(path),
            unsaved: LineQueue::default(),
        }
    }

    pub(super) fn path(&self) -> &Path {
        &self.path
    }

    /// The rows that could not be saved, under their header.
    pub(super) fn unsaved_rows(&self) -> Option<String> {
        let rows = String::from_utf8_lossy(&self.unsaved.waiting);
        (!rows.is_empty()).then(|| format!("{}\n{}", CLASS_COLUMNS.join(","), rows.trim_end()))
    }

    pub(super) fn queue(&mut self, row: &Row) {
        self.unsaved.waiting.extend(line_of(row));
    }

    /// The first `saved` rows are known to have been written. Some of the rest may be, if a crash came just after.
    pub(super) fn queue_missing(&mut self, rows: &[Row], saved: usize) {
        let held = if rows.len() > saved && self.path.is_file() {
            fs::read(&self.path).unwrap_or_default()
        } else {
            Vec::new()
        };
        let mut copies: HashMap<&[u8], usize> = HashMap::new();
        for line in held.split_inclusive(|&byte| byte == b'\n') {
            *copies.entry(line).or_default() += 1;
        }
        for (place, row) in rows.iter().enumerate() {
            match copies.get_mut(&line_of(row)[..]) {
                Some(count) if *count > 0 => *count -= 1,
                _ if place < saved => {}
                _ => self.queue(row),
            }
        }
        self.unsaved.finish_last_line_of(&held);
    }

    /// The file is opened each time, since an editor's save puts a new file in the place of the old one.
    pub(super) fn save(&mut self) -> Result<(), String> {
        if self.unsaved.waiting.is_empty() {
            return Ok(());
        }
        let header = CLASS_COLUMNS.join(",") + "\n";
        let saved = open(&self.path)
            .and_then(|mut file| self.unsaved.append_to(&mut file, header.as_bytes()));
        saved.map_err(|error| format!("cannot write to {}: {error}", self.path.display()))
    }
}

fn line_of(row: &Row) -> Vec<u8> {
    let mut line = Vec::new();
    // Writing to memory cannot fail.
    let _ = csv_row(&mut line, &row.each_ref().map(String::as_str));
    line
}

fn now() -> String {
    humantime::format_rfc3339_seconds(SystemTime::now()).to_string()
}

/// Opens a file that is new, empty, or has results in it already.
fn open(path: &Path) -> io::Result<File> {
    let file = OpenOptions::new()
        .read(true)
        .append(true)
        .create(true)
        .open(path)?;
    let mut held = Vec::new();
    (&file)
        .take(file.metadata()?.len().min(MAX_BYTES_SEARCHED))
        .read_to_end(&mut held)?;
    let (held, header) = (String::from_utf8_lossy(&held), CLASS_COLUMNS.join(","));
    // A spreadsheet may have added a byte order mark, quotes, or columns of the teacher's own.
    let is_header = |line: &str| line.replace(['\u{feff}', '"'], "").starts_with(&header);
    if held.contains('\0') || !(held.trim().is_empty() || held.lines().any(is_header)) {
        return Err(io::Error::other(
            "it holds something other than a class's results, and adding rows would damage it",
        ));
    }
    Ok(file)
}
