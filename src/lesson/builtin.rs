//! The lessons in `demos/`, built into the binary.

use std::sync::{Arc, LazyLock};

use super::contents::Lesson;
use super::file::parse_lesson;
use crate::syntax::{TableChoice, parse_table};

macro_rules! demos {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!("../../demos/", $folder, "/", $name, ".toml")))),+]
    };
}

/// Each lesson's name and text, in teaching order.
pub(crate) const BUILT_IN: &[(&str, &str)] = demos!("lessons":
    "notations", "evaluating", "precedence", "ties", "brackets", "powers", "signs", "ranks",
    "prefix", "trees", "stacks", "methods"
);

const TABLES: &[(&str, &str)] = demos!("tables": "dollar-power", "sign-first");

static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
    let lessons = BUILT_IN.iter();
    lessons
        .filter_map(|(name, text)| parse_built_in(name, text))
        .collect()
});

/// The course, in teaching order.
pub(crate) fn built_in_lessons() -> &'static [Lesson] {
    &LESSONS
}

pub(crate) fn built_in(name: &str) -> Option<&'static Lesson> {
    LESSONS.iter().find(|it| it.name == Some(name))
}

/// The title of a built-in lesson. It is blank if no lesson has this name.
pub(crate) fn title_of(name: &str) -> &'static str {
    built_in(name)
        .and_then(|lesson| lesson.title.as_deref())
        .unwrap_or_default()
}

/// The lesson that follows this one in the course.
pub(crate) fn lesson_after(lesson: &Lesson) -> Option<&'static Lesson> {
    let place = LESSONS.iter().position(|it| it.name == lesson.name)?;
    LESSONS.get(place + 1)
}

fn parse_built_in(name: &'static str, text: &str) -> Option<Lesson> {
    Some(Lesson {
        name: Some(name),
        ..parse_lesson(text, name, &built_in_table).ok()?
    })
}

fn built_in_table(path: &str) -> Result<TableChoice, String> {
    for (name, text) in TABLES {
        if path == format!("../tables/{name}.toml") {
            let table = parse_table(text, name).map_err(|error| error.reason)?;
            return Ok(TableChoice::Fixed(Arc::new(table)));
        }
    }
    Err(format!("{path} is not built in"))
}

/// The title of the part of the course that this lesson starts, if it starts one.
pub(crate) fn part_starting_at(lesson: &str) -> Option<&'static str> {
    match lesson {
        "notations" => Some("Reading"),
        "precedence" => Some("Converting"),
        "signs" => Some("Going further"),
        _ => None,
    }
}
