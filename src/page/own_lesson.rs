//! A lesson that comes to a page with no server: in a link, or in files that the user chooses.

use serde::Deserialize;

use super::packing::{MAX_UNPACKED_BYTES, pack, too_large, unpack};
use crate::course::surprises_on_stage;
use crate::files::{FileError, TextFile, decode, lesson_among};
use crate::lesson::{Lesson, Limits, Setup};
use crate::machine::{Run, Settings};
use crate::number::NumberError;
use crate::syntax::ErrorKind;

#[derive(Debug, Deserialize)]
pub(crate) struct ChosenFile {
    name: String,
    bytes: Vec<u8>,
}

/// What came of choosing files.
#[derive(Default)]
pub(super) enum Choice {
    #[default]
    NotMade,
    /// The files were refused, with one line for each thing that is wrong.
    Refused(Vec<String>),
    Ready(ReadyLesson),
}

pub(super) struct ReadyLesson {
    pub title: String,
    pub slide_count: usize,
    pub packed: String,
    /// What may not be as its author meant.
    pub warnings: Vec<String>,
}

impl Choice {
    pub fn of(chosen: &[ChosenFile]) -> Self {
        match prepare(chosen) {
            Ok(lesson) => Self::Ready(lesson),
            Err(error) => Self::Refused(error.messages()),
        }
    }
}

/// The lesson is read back from its link, so whatever is accepted here opens for a student.
fn prepare(chosen: &[ChosenFile]) -> Result<ReadyLesson, FileError> {
    let mut files = Vec::new();
    let mut warnings = Vec::new();
    for file in chosen {
        let (text, guess) = decode(&file.bytes, None)
            .map_err(|reason| FileError::unreadable(&file.name, reason))?;
        if guess.is_some() {
            warnings.push(format!(
                "{} is not UTF-8, so its encoding was guessed. Check its accents and signs.",
                file.name
            ));
        }
        files.push(TextFile {
            name: file.name.clone(),
            text,
        });
    }
    let bytes: usize = chosen.iter().map(|file| file.bytes.len()).sum();
    if bytes > MAX_UNPACKED_BYTES {
        return Err(FileError::Missing(too_large()));
    }
    let packed = pack(&files).map_err(|error| FileError::unreadable("the lesson", error))?;
    let lesson = lesson_in_link(&packed)?;
    warnings.extend(surprises_in(&lesson));
    Ok(ReadyLesson {
        title: lesson.name_or_title().to_owned(),
        slide_count: lesson.slides.len(),
        packed,
        warnings,
    })
}

/// A slide with large numbers is passed over, since to work out many of those would hang the tab.
fn surprises_in(lesson: &Lesson) -> Vec<String> {
    let mut sentences = Vec::new();
    let fallback = Setup::default();
    for (index, (slide, setup)) in lesson
        .slides
        .iter()
        .zip(lesson.setups(&fallback))
        .enumerate()
    {
        let Some(expression) = &slide.expression else {
            continue;
        };
        let settings = Settings {
            budget: Limits::LINK.budget,
            ..setup.settings()
        };
        let run = Run::new(expression, settings);
        if run
            .error
            .is_some_and(|error| error.kind == ErrorKind::Number(NumberError::OverBudget))
        {
            continue;
        }
        for surprise in surprises_on_stage(slide, &setup, run) {
            sentences.push(format!("Slide {} {surprise}", index + 1));
        }
    }
    sentences
}

/// A plain list asks for the result of each line, as it does wherever it is set as homework.
pub(super) fn lesson_in_link(packed: &str) -> Result<Lesson, FileError> {
    let files = unpack(packed).map_err(FileError::Missing)?;
    let lesson = lesson_among(&files, Limits::LINK)?;
    if lesson.is_plain {
        return Ok(lesson.into_homework(&Setup::default()));
    }
    Ok(lesson)
}
