//! All that there is to say of one mistake.

use super::exercise::{Exercise, Level};
use crate::machine::Override;

pub(crate) struct Entry {
    /// Its name in options, lessons, JSON and saved progress. It never changes.
    pub id: &'static str,
    /// What the student does. It follows the words "Your answer is what one gets by".
    pub about: &'static str,
    /// The right rule, as a sentence.
    pub rule: &'static str,
    pub made_in: Part,
    pub skill: Teaching,
    /// The decision that the student makes in another way.
    pub change: Override,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// On the operator stack.
    Conversion,
    /// In using what comes off it.
    Evaluation,
}

/// How practice teaches a skill.
#[derive(Clone, Copy)]
pub(crate) struct Teaching {
    pub title: &'static str,
    /// The name of the built-in lesson that explains it.
    pub lesson: &'static str,
    /// The first level whose problems can test it.
    pub first_level: Level,
    pub exercises: &'static [Exercise],
}

impl Teaching {
    pub const fn new(
        title: &'static str,
        lesson: &'static str,
        first_level: Level,
        exercises: &'static [Exercise],
    ) -> Self {
        Self { title, lesson, first_level, exercises }
    }
}
