//! Where the teacher is, as data that can be saved.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::course::LessonPart;

/// All that it takes to put the same picture on the stage again. Each setting has the name that
/// users type.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Bookmark {
    /// The lesson's key.
    pub lesson: String,
    /// Whether the lesson is only expressions, so that the class can go on without it.
    pub is_plain: bool,
    pub part: LessonPart,
    pub slide: usize,
    /// Whether the stage shows the slide's expression, and not one that the teacher typed.
    pub is_on_slide: bool,
    /// Whether the slide has yet to stop at its question.
    pub has_question: bool,
    pub expression: String,
    pub from: String,
    pub to: Option<String>,
    pub method: Option<String>,
    pub numbers: String,
    pub stack: String,
    pub values: BTreeMap<String, String>,
    pub view: Option<String>,
    /// The mistake that the What if view shows.
    pub mistake: Option<String>,
    pub step: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum QuestionKind {
    OfTheSlide,
    PollOnNextMove,
    PollOnResult,
    TypedResult,
}

/// How a question was made, so that it can be made again after a crash.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Recipe {
    pub place: Bookmark,
    pub kind: QuestionKind,
    /// The seed that orders a poll's options.
    pub seed: u64,
}
