//! One class's journal and results, kept in step: each row that follows from the journal is in the
//! results once.

use std::path::{Path, PathBuf};

use super::journal::Journal;
use crate::class::{Entry, JOURNAL_FORMAT, Ledger, SaveReport, SavedPath};
use crate::files::ResultsFile;
use crate::question::ResultRow;

pub(crate) struct ClassFiles {
    journal: Journal,
    ledger: Ledger,
    results: ResultsFile,
    /// How many rows the ledger has given, and how many the journal knows to be saved.
    rows_due: usize,
    rows_saved: usize,
}

/// How the files stand when the server stops.
#[derive(Default)]
pub(crate) struct Outcome {
    pub report: SaveReport,
    /// The rows that the results lack, under their header.
    pub unsaved_rows: Option<String>,
}

fn started(results: &ResultsFile) -> Entry {
    Entry::Started {
        format: JOURNAL_FORMAT,
        results: SavedPath::of(results.path()),
    }
}

impl ClassFiles {
    pub fn new(journals: &Path, results: ResultsFile) -> Self {
        let mut journal = Journal::new_in(journals);
        journal.add(&started(&results));
        Self {
            journal,
            ledger: Ledger::default(),
            results,
            rows_due: 0,
            rows_saved: 0,
        }
    }

    /// Goes on where a journal stopped, and gives all its rows. Those that the results lack wait to
    /// be saved.
    pub(super) fn reopen(mut journal: Journal, entries: &[Entry]) -> (Self, Vec<ResultRow>) {
        let mut ledger = Ledger::default();
        let mut rows = Vec::new();
        let mut path = PathBuf::new();
        let mut rows_saved = 0;
        let mut is_closed_off = false;
        for entry in entries {
            match entry {
                Entry::Started { results, .. } => path = results.to_path(),
                Entry::RowsSaved(count) => rows_saved = rows.len().min(*count),
                _ => is_closed_off = matches!(entry, Entry::Interrupted | Entry::Ended),
            }
            rows.extend(ledger.take(entry));
        }
        if !is_closed_off {
            journal.add(&Entry::Interrupted);
            rows.extend(ledger.take(&Entry::Interrupted));
        }
        let mut results = ResultsFile::new(path);
        results.queue_missing(&rows, rows_saved);
        let files = Self {
            journal,
            ledger,
            results,
            rows_due: rows.len(),
            rows_saved,
        };
        (files, rows)
    }

    pub(super) fn add(&mut self, entry: &Entry) {
        self.journal.add(entry);
        for row in self.ledger.take(entry) {
            self.results.queue(&row);
            self.rows_due += 1;
        }
    }

    /// The journal is written first, and later notes that the rows are saved. A crash at any point
    /// loses none.
    pub(super) fn save(&mut self) -> SaveReport {
        let mut journal_trouble = self.journal.save().err();
        let results_trouble = self.results.save().err();
        if results_trouble.is_none() && self.rows_saved < self.rows_due {
            self.rows_saved = self.rows_due;
            self.journal.add(&Entry::RowsSaved(self.rows_saved));
            journal_trouble = self.journal.save().err();
        }
        let path = self.results.path().display();
        SaveReport {
            entries: 0,
            journal_trouble,
            results_trouble,
            results: if self.rows_saved > 0 {
                Some(path.to_string())
            } else {
                None
            },
        }
    }

    /// Changes to another file of results, if that takes all of `rows`, which are those so far.
    pub(super) fn move_results(&mut self, mut results: ResultsFile, rows: &[ResultRow]) {
        if results.path() == self.results.path() {
            return;
        }
        results.queue_missing(rows, 0);
        if results.save().is_ok() {
            self.journal.add(&started(&results));
            self.results = results;
        }
    }

    pub(super) fn unsaved_rows(&self) -> Option<String> {
        self.results.unsaved_rows()
    }

    /// The class will not be resumed. Its journal stays only if the results lack some of its rows.
    pub(super) fn close(mut self) {
        if self.results.unsaved_rows().is_none() {
            return self.journal.delete();
        }
        self.add(&Entry::Ended);
        self.save();
    }
}
