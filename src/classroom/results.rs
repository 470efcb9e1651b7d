//! The results of polls and open questions, appended to a CSV file: a row for each answer.

use std::collections::BTreeMap;
use std::fs::{File, OpenOptions};
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use crate::choice::Choice;
use crate::export::escape::csv_row;
use crate::files::{CLASS_COLUMNS, FIRST_ROUND, LineQueue};
use crate::practice::{Answers, AskedQuestion};

const MAX_BYTES_SEARCHED: u64 = 1 << 20;

/// What has been written of one question. All its rows have the same time, which tells them from another question's.
struct Written {
    time: String,
    has_first_round: bool,
    /// `None` until it first closes.
    answers: Option<Answers>,
}

pub(crate) struct ResultsFile {
    path: PathBuf,
    /// Rows that the file has not taken so far.
    unsaved: LineQueue,
    written: BTreeMap<u64, Written>,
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
        let _ = std::fs::create_dir_all(folder);
        Self::new(free.unwrap_or_else(|| folder.join(name(1))))
    }

    fn new(path: PathBuf) -> Self {
        Self {
            path,
            unsaved: LineQueue::default(),
            written: BTreeMap::new(),
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn has_rows(&self) -> bool {
        !self.written.is_empty()
    }

    /// The rows that could not be saved, under their header.
    pub fn unsaved_rows(&self) -> Option<String> {
        let rows = String::from_utf8_lossy(&self.unsaved.waiting);
        (!rows.is_empty()).then(|| format!("{}\n{}", CLASS_COLUMNS.join(","), rows.trim_end()))
    }

    /// Queues the rows that are new. An answer that has changed since it was written gets another row.
    pub(super) fn queue(&mut self, asked: &AskedQuestion, is_closed: bool) {
        let written = self.written.entry(asked.number).or_insert(Written {
            time: now(),
            has_first_round: false,
            answers: None,
        });
        let (quiz, waiting) = (&asked.quiz, &mut self.unsaved.waiting);
        let (expression, step) = (
            quiz.source(),
            quiz.subject()
                .map_or(0, |subject| subject.stepper.step())
                .to_string(),
        );
        let mut write = |question: &str, answers: &Answers, known: Option<&Answers>| {
            // Writing to memory cannot fail.
            let mut row = |rest| {
                _ = csv_row(
                    waiting,
                    &[[&*written.time, expression, &step, question], rest].concat(),
                )
            };
            let mistakes = |mistakes: Vec<_>| {
                mistakes
                    .into_iter()
                    .map(Choice::name)
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            let rows: Vec<_> = answers
                .iter()
                .filter(|&(student, answer)| {
                    known
                        .and_then(|known| known.get(student))
                        .is_none_or(|old| !Arc::ptr_eq(old, answer))
                })
                .map(|(student, answer)| {
                    (
                        student,
                        answer,
                        answer.is_right().to_string(),
                        mistakes(answer.mistakes()),
                    )
                })
                .collect();
            if answers.is_empty() && known.is_none() {
                row([""; 4]);
            }
            for (student, answer, correct, mistakes) in &rows {
                row([student, &answer.answer, correct, mistakes]);
            }
        };
        if let Some(first_round) = asked
            .first_round
            .as_ref()
            .filter(|_| !written.has_first_round)
        {
            write(
                &format!("{}{FIRST_ROUND}", quiz.words().plain()),
                first_round,
                None,
            );
        }
        if is_closed {
            write(
                &quiz.words().plain(),
                &asked.answers,
                written.answers.as_ref(),
            );
            written.answers = Some(asked.answers.clone());
        }
        written.has_first_round = asked.first_round.is_some();
    }

    /// The file is opened each time, since an editor's save puts a new file in the place of the old one.
    pub(super) fn save(&mut self) -> Result<(), String> {
        if self.unsaved.waiting.is_empty() {
            return Ok(());
        }
        let header = CLASS_COLUMNS.join(",") + "\n";
        let saved = open(&self.path)
            .and_then(|mut file| self.unsaved.append_to(&mut file, header.as_bytes()));
        saved.map_err(|error| format!("results are not saved to {}: {error}", self.path.display()))
    }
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
