//! At the start: saves the answers of classes that were cut short, and finds the one that can be
//! resumed.

use std::path::Path;
use std::time::Duration;

use super::class_files::ClassFiles;
use super::journal::{Abandoned, abandoned_in};
use crate::class::{EarlierClass, Entry, JOURNAL_FORMAT};
use crate::classroom::caps::limits::TIME_TO_RESTART;
use crate::explain::text::capitalised;
use crate::files::ResultsFile;
use crate::question::ResultRow;
use crate::ui::Slideshow;
use crate::ui::class::restore_class;

/// The files of a class that can be resumed, with its rows so far.
pub(crate) struct EarlierFiles {
    pub(super) files: ClassFiles,
    pub(super) rows: Vec<ResultRow>,
}

#[derive(Default)]
pub(crate) struct Recovery {
    pub class: Option<EarlierClass>,
    pub files: Option<EarlierFiles>,
    /// What the teacher is to be told, as sentences.
    pub notes: Vec<String>,
}

/// `first` is what the server opens on, if it could resume a class. Rows that their own file cannot
/// take go to a new one in `spare_folder`.
pub(crate) fn recover(journals: &Path, spare_folder: &Path, first: Option<&Slideshow>) -> Recovery {
    let mut recovery = Recovery::default();
    let mut found = Vec::new();
    for taken in abandoned_in(journals) {
        match taken {
            Ok(abandoned) => found.push(abandoned),
            Err(reason) => recovery.notes.push(format!("{}.", capitalised(&reason))),
        }
    }
    // A server that crashed again before it was resumed must not hide the class that has the
    // answers.
    found.sort_by_key(|abandoned| !has_answers(&abandoned.entries));
    for abandoned in found {
        recovery.take_up(abandoned, spare_folder, first);
    }
    recovery
}

fn has_answers(entries: &[Entry]) -> bool {
    entries.iter().any(|it| matches!(it, Entry::Answer(..)))
}

fn is_worth_resuming(entries: &[Entry], age: Duration) -> bool {
    let has_begun = entries
        .iter()
        .any(|entry| matches!(entry, Entry::Moved(_) | Entry::Asked(..)));
    age < TIME_TO_RESTART && has_begun && !entries.contains(&Entry::Ended)
}

impl Recovery {
    fn take_up(&mut self, abandoned: Abandoned, spare_folder: &Path, first: Option<&Slideshow>) {
        let Abandoned {
            journal,
            entries,
            age,
            damage,
        } = abandoned;
        self.notes.extend(damage);
        match entries.first() {
            Some(Entry::Started { format, .. }) if *format > JOURNAL_FORMAT => {
                let words = "A class that was cut short ran on a newer shunt. Start that one to \
                    save its answers.";
                return self.notes.push(words.to_owned());
            }
            None if age >= TIME_TO_RESTART => return journal.delete(),
            // A server that is starting may be about to lock it.
            None => return,
            Some(_) => {}
        }
        let (mut files, rows) = ClassFiles::reopen(journal, &entries);
        self.save_rows(&mut files, &rows, spare_folder, has_answers(&entries));
        let is_superseded = self.class.is_some() && !has_answers(&entries);
        if !is_worth_resuming(&entries, age) || is_superseded {
            return files.close();
        }
        let (Some(first), None) = (first, &self.class) else {
            return;
        };
        self.class = restore_class(&entries, first);
        if self.class.is_some() {
            self.files = Some(EarlierFiles { files, rows });
        } else if has_answers(&entries) {
            let words =
                "To resume that class, start again with the lesson and options that it had.";
            self.notes.push(words.to_owned());
        }
    }

    fn save_rows(
        &mut self,
        files: &mut ClassFiles,
        rows: &[ResultRow],
        spare_folder: &Path,
        has_answers: bool,
    ) {
        let mut report = files.save();
        if report.results_trouble.is_some() {
            files.move_results(ResultsFile::new_in(spare_folder), rows);
            report = files.save();
        }
        if let Some(reason) = report.results_trouble {
            self.notes.push(format!(
                "The answers of an earlier class are kept, but are not in its results yet: \
                 {reason}."
            ));
        } else if has_answers && let Some(path) = report.results {
            self.notes
                .push(format!("Earlier answers are saved in {path}"));
        }
    }
}
