//! The lesson that is set, and the file that its first answers go to.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::failure::{Failure, Finished, tell};
use crate::explain::text::printable;
use crate::files::{Reader, ResultsFile, load_lesson};
use crate::lesson::{Lesson, Setup};
use crate::practice::Worksheet;
use crate::question::{Quiz, ResultRow, RowQuestion};
use crate::ui::DropBox;

/// The lesson as it is set, and each of its questions with the index of its slide. It notes those
/// that it leaves out.
fn set_lesson(lesson: Lesson, fallback: &Setup) -> Result<(Lesson, Vec<(usize, Quiz)>), Failure> {
    let mut lesson = lesson.into_homework(fallback);
    let setups: Vec<_> = lesson.setups(fallback).collect();
    let mut quizzes = Vec::new();
    for (index, (slide, setup)) in lesson.slides.iter_mut().zip(setups).enumerate() {
        match Quiz::try_unplayed_slide(slide, &setup) {
            Some(Ok(quiz)) => quizzes.push((index, quiz)),
            Some(Err(reason)) => {
                tell(format!(
                    "note: the question of slide {} is left out. {reason}",
                    index + 1
                ));
                slide.question = None;
            }
            None => {}
        }
    }
    if quizzes.is_empty() {
        return Err(Failure::usage("this lesson has no question to set"));
    }
    Ok((lesson, quizzes))
}

pub(super) fn lesson_as_worksheet(
    reader: Reader,
    name: &str,
    fallback: &Setup,
) -> Result<Worksheet, Failure> {
    let (lesson, quizzes) = set_lesson(load_lesson(reader, name, &fallback.settings())?, fallback)?;
    Ok(Worksheet::of_lesson(&lesson, quizzes))
}

/// Whose machine the file is on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Keeper {
    Student,
    /// Trouble with the file is then told on standard error, since no screen is using that.
    Server,
}

pub(super) struct HomeworkFile {
    /// What students are told of where their answers go.
    destination: String,
    keeper: Keeper,
    state: Mutex<State>,
}

struct State {
    file: ResultsFile,
    /// For each name, in small letters, the ids of the questions that have an answer.
    answered: BTreeMap<String, BTreeSet<String>>,
    trouble: Option<String>,
}

impl HomeworkFile {
    /// Opens the file, and gives it with the lesson as that is set.
    pub fn open(
        path: &Path,
        lesson: Lesson,
        fallback: &Setup,
        keeper: Keeper,
    ) -> Result<(Lesson, Arc<Self>), Failure> {
        let (lesson, quizzes) = set_lesson(lesson, fallback)?;
        let file = ResultsFile::at(path).map_err(Failure::Usage)?;
        let mut questions = Vec::new();
        for (slide, quiz) in &quizzes {
            questions.push(RowQuestion::of_slide(quiz, &lesson, *slide));
        }
        let mut answered: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
        for (student, question) in file.answered_alone(&questions) {
            answered
                .entry(key_of(&student))
                .or_default()
                .insert(question.id.clone());
        }
        let destination = if keeper == Keeper::Server {
            "to your teacher".to_owned()
        } else {
            format!("into {}", printable(&path.display().to_string()))
        };
        let state = Mutex::new(State {
            file,
            answered,
            trouble: None,
        });
        let file = Self {
            destination,
            keeper,
            state,
        };
        Ok((lesson, Arc::new(file)))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Tries once more to save what is waiting, and prints it if that fails.
    pub fn close(&self) -> Finished {
        let mut state = self.state();
        let Err(reason) = state.file.save() else {
            return Ok(());
        };
        if let Some(rows) = state.file.unsaved_rows() {
            tell("These rows could not be saved. Copy them to a file:");
            rows.lines().for_each(tell);
        }
        Err(Failure::usage(format!(
            "the results are not saved: {reason}"
        )))
    }
}

/// A name as it reads when it comes back from the file.
fn key_of(student: &str) -> String {
    printable(student).trim().to_lowercase()
}

impl DropBox for HomeworkFile {
    /// The row is on the disk before the verdict is drawn.
    fn hand_in(&self, row: &ResultRow) -> bool {
        let mut state = self.state();
        let ids = state.answered.entry(key_of(&row.student)).or_default();
        let is_first = ids.insert(row.question.id.clone());
        if is_first {
            state.file.queue(row);
        }
        let trouble = state.file.save().err();
        if self.keeper == Keeper::Server
            && state.trouble.is_none()
            && let Some(reason) = &trouble
        {
            tell(format!(
                "note: answers are kept in memory for now: {reason}"
            ));
        }
        state.trouble = trouble;
        is_first
    }

    fn count_for(&self, student: &str) -> usize {
        let state = self.state();
        state
            .answered
            .get(&key_of(student))
            .map_or(0, BTreeSet::len)
    }

    fn trouble(&self) -> Option<String> {
        let trouble = self.state().trouble.clone()?;
        if self.keeper == Keeper::Server {
            return Some("the server cannot write its file. Tell your teacher.".to_owned());
        }
        Some(trouble)
    }

    fn destination(&self) -> String {
        self.destination.clone()
    }
}
