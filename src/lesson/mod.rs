//! Lessons as data: slides, with their text, their expressions and their questions.

mod builtin;
mod contents;
mod file;
mod homework;
mod limits;
mod markdown;
mod numbered_slides;
mod question_keys;
mod section;
mod setting_keys;
mod setup;
mod slide;

pub(crate) use builtin::{
    BUILT_IN, built_in, built_in_lessons, lesson_after, part_starting_at, title_of,
};
pub(crate) use contents::Lesson;
pub(crate) use file::{parse_lesson, parse_lesson_within};
pub(crate) use limits::Limits;
pub(crate) use numbered_slides::numbered_slides;
pub(crate) use setting_keys::Tables;
pub(crate) use setup::{Setup, View};
pub(crate) use slide::{Ask, OwnChoice, Slide, SlideId, SlideQuestion, Until};
