//! The lessons in `demos/`, built into the binary.

use std::sync::Arc;

use super::{Lesson, parse_lesson};
use crate::syntax::{TableChoice, parse_table};

macro_rules! demos {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!("../../demos/", $folder, "/", $name, ".toml")))),+]
    };
}

/// Each lesson's name and text, in teaching order.
pub(crate) const BUILT_IN: &[(&str, &str)] = demos!("lessons":
    "notations", "evaluating", "precedence", "ties", "brackets", "powers", "signs", "ranks", "prefix", "trees",
    "stacks", "methods"
);

const TABLES: &[(&str, &str)] = demos!("tables": "dollar-power", "sign-first");

/// The lesson that follows this one in the course.
pub(crate) fn lesson_after(lesson: &Lesson) -> Option<Lesson> {
    let (next, _) = BUILT_IN
        .iter()
        .skip_while(|(name, _)| Some(*name) != lesson.name)
        .nth(1)?;
    built_in(next)
}

pub(crate) fn built_in(name: &str) -> Option<Lesson> {
    let table = |path: &str| {
        let found = TABLES
            .iter()
            .find(|(name, _)| path == format!("../tables/{name}.toml"));
        let (name, text) = found.ok_or_else(|| format!("{path} is not built in"))?;
        parse_table(text, name)
            .map(|table| TableChoice::Fixed(Arc::new(table)))
            .map_err(|error| error.reason)
    };
    let (name, text) = BUILT_IN.iter().find(|(known, _)| *known == name)?;
    Some(Lesson {
        name: Some(name),
        ..parse_lesson(text, name, &table).ok()?
    })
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
