//! A journal's file, with one entry of JSON on each line. A server keeps its journal locked for as
//! long as it runs.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::class::Entry;
use crate::files::{LineQueue, sync_if_possible};

const PREFIX: &str = "class-";
const SUFFIX: &str = ".journal";

pub(super) struct Journal {
    folder: PathBuf,
    /// The open file and its path, or `None` until it has been made.
    file: Option<(File, PathBuf)>,
    unwritten: LineQueue,
    needs_sync: bool,
}

/// A journal that no running server has.
pub(super) struct Abandoned {
    pub journal: Journal,
    pub entries: Vec<Entry>,
    /// The time since it was last written.
    pub age: Duration,
    /// What to tell the teacher, if some of its lines cannot be read.
    pub damage: Option<String>,
}

impl Journal {
    pub fn new_in(folder: &Path) -> Self {
        Self {
            folder: folder.to_owned(),
            file: None,
            unwritten: LineQueue::default(),
            needs_sync: false,
        }
    }

    pub fn add(&mut self, entry: &Entry) {
        // These two are only written, which is enough for a killed server. A power cut may lose
        // them, at little cost.
        self.needs_sync |= !matches!(entry, Entry::Moved(_) | Entry::RowsSaved(_));
        // Writing to memory cannot fail.
        let _ = serde_json::to_writer(&mut self.unwritten.waiting, entry);
        self.unwritten.waiting.push(b'\n');
    }

    /// What cannot be written is kept for the next try.
    pub fn save(&mut self) -> Result<(), String> {
        self.write()
            .map_err(|error| format!("cannot write in {}: {error}", self.folder.display()))
    }

    fn write(&mut self) -> io::Result<()> {
        let (file, _) = match &mut self.file {
            Some(made) => made,
            None => self.file.insert(create_in(&self.folder)?),
        };
        if !self.unwritten.waiting.is_empty() {
            self.unwritten.write(file, b"")?;
        }
        if self.needs_sync {
            sync_if_possible(file)?;
            self.needs_sync = false;
        }
        Ok(())
    }

    /// One that cannot be deleted does no harm, since its rows are not written twice.
    pub fn delete(self) {
        if let Some((_lock, path)) = self.file {
            let _ = fs::remove_file(path);
        }
    }
}

/// Only its owner can read it, since it holds the tokens of seats.
fn create_in(folder: &Path) -> io::Result<(File, PathBuf)> {
    fs::create_dir_all(folder)?;
    let mut builder = tempfile::Builder::new();
    builder.prefix(PREFIX).suffix(SUFFIX).append(true);
    let (file, path) = builder.tempfile_in(folder)?.keep()?;
    // Some network file systems have no locks, and Windows cannot sync a folder.
    let _ = file.lock();
    let _ = File::open(folder).and_then(|folder| folder.sync_all());
    Ok((file, path))
}

/// Each is locked until it is dropped. The newest comes first.
pub(super) fn abandoned_in(folder: &Path) -> Vec<Result<Abandoned, String>> {
    let mut found = Vec::new();
    for item in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = item.file_name().to_string_lossy().into_owned();
        if name.starts_with(PREFIX) && name.ends_with(SUFFIX) {
            let path = item.path();
            let taken = take_over(folder, &path)
                .map_err(|error| format!("cannot read the journal {}: {error}", path.display()));
            found.extend(taken.transpose());
        }
    }
    found.sort_by_key(|taken| taken.as_ref().ok().map(|abandoned| abandoned.age));
    found
}

/// Opens a journal that an earlier server left, or gives `None` if a running server has it.
fn take_over(folder: &Path, path: &Path) -> io::Result<Option<Abandoned>> {
    let mut file = OpenOptions::new().read(true).append(true).open(path)?;
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Ok(None);
    }
    let age = file.metadata()?.modified()?.elapsed().unwrap_or_default();
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    let (mut entries, damaged_line) = parse(&String::from_utf8_lossy(&bytes));
    let has_begun = damaged_line.is_some() || !entries.is_empty();
    if has_begun && !matches!(entries.first(), Some(Entry::Started { .. })) {
        return Err(io::Error::other("it does not start as a journal does"));
    }
    let mut damage = None;
    if let Some(number) = damaged_line {
        // The counts were of rows that may now be missing, so every row is looked for in the
        // results.
        entries.retain(|entry| !matches!(entry, Entry::RowsSaved(_)));
        let copy = path.with_extension("damaged");
        fs::write(&copy, &bytes)?;
        damage = Some(format!(
            "Line {number} of a journal cannot be read, so its results may lack answers. A copy \
             is kept as {}",
            copy.display()
        ));
    }
    let mut journal = Journal::new_in(folder);
    journal.file = Some((file, path.to_owned()));
    Ok(Some(Abandoned {
        journal,
        entries,
        age,
        damage,
    }))
}

/// Reads a journal's entries, and gives the number of the first line that is damaged.
fn parse(text: &str) -> (Vec<Entry>, Option<usize>) {
    let mut entries = Vec::new();
    let mut damaged_line = None;
    for (index, line) in text.lines().enumerate() {
        // A power cut can leave zeros at the end of a file.
        match serde_json::from_str(line.trim_matches(['\0', '\u{feff}'])) {
            Ok(entry) => entries.push(entry),
            // A line that a crash cut short was never acknowledged.
            Err(error) if error.is_eof() => {}
            Err(_) => damaged_line = damaged_line.or(Some(index + 1)),
        }
    }
    (entries, damaged_line)
}
