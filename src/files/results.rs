//! The results of a class or of homework, appended to a CSV file: a row for each answer.

use std::collections::HashMap;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::append::LineQueue;
use super::sheet::unguarded;
use crate::choice::Choice;
use crate::explain::text::printable;
use crate::export::escape::csv_line;
use crate::question::{
    FIRST_COLUMN_COUNT, RESULT_COLUMNS, ResultRow, RowQuestion, Setting, result_column,
};

const MAX_BYTES_SEARCHED: u64 = 1 << 20;

pub(crate) struct ResultsFile {
    path: PathBuf,
    /// An older file is added to in the columns that it has.
    column_count: usize,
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
    #[cfg(feature = "classroom")]
    pub fn new_in(folder: &Path) -> Self {
        let time = now().replace('T', "-").replace([':', 'Z'], "");
        let mut path = folder.join(format!("{time}.csv"));
        for copy in 2..1000 {
            if !path.exists() {
                break;
            }
            path = folder.join(format!("{time}-{copy}.csv"));
        }
        // If this fails, so does the first append, which says why.
        let _ = fs::create_dir_all(folder);
        Self::new(path)
    }

    /// The path is made absolute, since a journal keeps it for a server that may start in another
    /// folder.
    pub fn new(path: PathBuf) -> Self {
        let is_older = path.is_file()
            && File::open(&path).and_then(|it| column_count(&it)).ok() == Some(FIRST_COLUMN_COUNT);
        Self {
            column_count: if is_older {
                FIRST_COLUMN_COUNT
            } else {
                RESULT_COLUMNS.len()
            },
            path: std::path::absolute(&path).unwrap_or(path),
            unsaved: LineQueue::default(),
        }
    }

    #[cfg(feature = "classroom")]
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The rows that could not be saved, under their header.
    pub fn unsaved_rows(&self) -> Option<String> {
        let rows = String::from_utf8_lossy(&self.unsaved.waiting);
        if !rows.is_empty() {
            Some(format!("{}\n{}", self.header(), rows.trim_end()))
        } else {
            None
        }
    }

    pub fn queue(&mut self, row: &ResultRow) {
        let line = self.line_of(row);
        self.unsaved.waiting.extend(line);
    }

    /// The first `saved` rows are known to have been written. Some of the rest may be, if a crash
    /// came just after.
    #[cfg(feature = "classroom")]
    pub fn queue_missing(&mut self, rows: &[ResultRow], saved: usize) {
        let held = if rows.len() > saved {
            self.bytes()
        } else {
            Vec::new()
        };
        let mut copies: HashMap<&[u8], usize> = HashMap::new();
        for line in held.split_inclusive(|&byte| byte == b'\n') {
            *copies.entry(line).or_default() += 1;
        }
        for (place, row) in rows.iter().enumerate() {
            if let Some(count) = copies.get_mut(&self.line_of(row)[..])
                && *count > 0
            {
                *count -= 1;
            } else if place >= saved {
                self.queue(row);
            }
        }
        self.unsaved.finish_last_line_of(&held);
    }

    /// The file is opened each time, since an editor's save puts a new file in the place of the old
    /// one.
    pub fn save(&mut self) -> Result<(), String> {
        if self.unsaved.waiting.is_empty() {
            return Ok(());
        }
        let header = self.header() + "\n";
        let saved = open(&self.path)
            .and_then(|mut file| self.unsaved.append_to(&mut file, header.as_bytes()));
        saved.map_err(|error| format!("cannot write to {}: {error}", self.path.display()))
    }

    /// All that the file holds. A pipe or a device has no rows, and reading one may never end.
    fn bytes(&self) -> Vec<u8> {
        if self.path.is_file() {
            fs::read(&self.path).unwrap_or_default()
        } else {
            Vec::new()
        }
    }

    fn header(&self) -> String {
        RESULT_COLUMNS[..self.column_count].join(",")
    }

    fn line_of(&self, row: &ResultRow) -> Vec<u8> {
        (csv_line(&row.cells()[..self.column_count]) + "\n").into_bytes()
    }

    /// Each student and question for which it has a whole row of work that was done alone.
    pub fn answered_alone<'a>(
        &self,
        questions: &'a [RowQuestion],
    ) -> Vec<(String, &'a RowQuestion)> {
        let mut by_cells = HashMap::new();
        for question in questions {
            let cells = if self.column_count == FIRST_COLUMN_COUNT {
                [&question.particulars.expression, &question.words]
            } else {
                [&question.lesson, &question.id]
            };
            by_cells.insert(
                cells.map(|cell| unguarded(&printable(cell)).into_owned()),
                question,
            );
        }
        let held = self.bytes();
        let mut answered = Vec::new();
        // Each row is one line, so a quotation mark that a crash left open spoils no other.
        for line in String::from_utf8_lossy(&held).lines() {
            let cells = cells_of(line);
            let key =
                if self.column_count == FIRST_COLUMN_COUNT && cells.len() >= FIRST_COLUMN_COUNT {
                    [cell(&cells, "expression"), cell(&cells, "question")]
                } else if cell(&cells, "where") == Setting::Alone.name() {
                    [cell(&cells, "lesson"), cell(&cells, "id")]
                } else {
                    continue;
                };
            answered.extend(
                by_cells
                    .get(&key)
                    .map(|&question| (cell(&cells, "student"), question)),
            );
        }
        answered
    }
}

/// A row's cell in the column of this name.
fn cell(cells: &[String], name: &str) -> String {
    result_column(name)
        .and_then(|it| cells.get(it))
        .cloned()
        .unwrap_or_default()
}

fn cells_of(line: &str) -> Vec<String> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .from_reader(line.as_bytes());
    match reader.records().next() {
        Some(Ok(record)) => record.iter().map(|it| unguarded(it).into_owned()).collect(),
        _ => Vec::new(),
    }
}

#[cfg(feature = "classroom")]
fn now() -> String {
    humantime::format_rfc3339_seconds(std::time::SystemTime::now()).to_string()
}

/// Opens a file that is new, empty, or has results in it already.
fn open(path: &Path) -> io::Result<File> {
    let file = OpenOptions::new()
        .read(true)
        .append(true)
        .create(true)
        .open(path)?;
    column_count(&file)?;
    Ok(file)
}

/// How many of our columns a file has, or is to have. It fails if the file holds anything else.
fn column_count(file: &File) -> io::Result<usize> {
    let mut held = Vec::new();
    file.take(file.metadata()?.len().min(MAX_BYTES_SEARCHED))
        .read_to_end(&mut held)?;
    // A spreadsheet may have added a byte order mark, quotes, or columns of the teacher's own.
    let held = String::from_utf8_lossy(&held).replace(['\u{feff}', '"'], "");
    if held.trim().is_empty() {
        return Ok(RESULT_COLUMNS.len());
    }
    for count in [RESULT_COLUMNS.len(), FIRST_COLUMN_COUNT] {
        let header = RESULT_COLUMNS[..count].join(",");
        if !held.contains('\0') && held.lines().any(|line| line.starts_with(&header)) {
            return Ok(count);
        }
    }
    Err(io::Error::other(
        "it holds something other than a class's results, and adding rows would damage it",
    ))
}
