//! The results of polls and open questions, appended to a CSV file: a row for each response.

use std::fmt::Display;
use std::fs::{File, OpenOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::choice::Choice;
use crate::export::escape::csv_row;
use crate::files::LineQueue;
use crate::practice::ClosedQuestion;

const HEADER: [&str; 8] = ["time", "expression", "step", "question", "student", "answer", "correct", "mistake"];
const MOST_BYTES_SEARCHED: u64 = 1 << 20;

pub(crate) struct ResultsFile {
    path: PathBuf,
    file: File,
    /// Rows that a full disk has kept out so far.
    unsaved: LineQueue,
    /// Whether the file holds something else, so that the rows need a header of their own.
    is_foreign: bool,
}

impl ResultsFile {
    /// Opens the file at once, so that a wrong path shows before the lecture and not after it.
    pub fn open(path: &Path) -> Result<Self, String> {
        let refuse = |reason: &dyn Display| format!("cannot open {} for results: {reason}", path.display());
        let file =
            OpenOptions::new().read(true).append(true).create(true).open(path).map_err(|error| refuse(&error))?;
        let mut held = Vec::new();
        let length = file.metadata().map_or(0, |about| about.len());
        (&file).take(length.min(MOST_BYTES_SEARCHED)).read_to_end(&mut held).map_err(|error| refuse(&error))?;
        if held.contains(&0) {
            return Err(refuse(&"it is not CSV in UTF-8, and adding rows would damage it"));
        }
        let is_foreign = !held.is_empty() && memchr::memmem::find(&held, HEADER.join(",").as_bytes()).is_none();
        Ok(Self { path: path.to_owned(), file, unsaved: LineQueue::default(), is_foreign })
    }

    pub(super) fn append(&mut self, closed: &[&ClosedQuestion]) -> Result<(), String> {
        self.try_append(closed)
            .map_err(|error| format!("poll results are not saved to {}: {error}", self.path.display()))
    }

    fn try_append(&mut self, closed: &[&ClosedQuestion]) -> io::Result<()> {
        for ClosedQuestion { quiz, answers } in closed {
            let time = humantime::format_rfc3339_seconds(SystemTime::now()).to_string();
            let (expression, step, question) =
                (quiz.run().expression.source(), quiz.stepper.step().to_string(), &quiz.words.plain());
            if std::mem::take(&mut self.is_foreign) {
                csv_row(&mut self.unsaved.waiting, &HEADER)?;
            }
            let mut row = |rest: [&str; 4]| {
                csv_row(&mut self.unsaved.waiting, &[[&*time, expression, &step, question], rest].concat())
            };
            if answers.is_empty() {
                row([""; 4])?;
            }
            for (student, verdict) in answers {
                let mistakes: Vec<_> = verdict.mistakes().into_iter().map(Choice::name).collect();
                row([student, &verdict.answer, &verdict.is_right().to_string(), &mistakes.join(" ")])?;
            }
        }
        if !self.unsaved.waiting.is_empty() {
            let mut header = Vec::new();
            csv_row(&mut header, &HEADER)?;
            self.unsaved.append_to(&mut self.file, &header)?;
        }
        Ok(())
    }
}
