//! An address as it stands after the `#` of a link.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::choice::Choice;
use crate::explain::text::clip_end;
use crate::explain::{Prose, code};
use crate::lesson::built_in;
use crate::machine::Target;
use crate::ui::{Address, Location};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_');
/// What stands before the number of menus and the like that are open.
const OVER: &str = "&over=";
/// What stands before what an expression is turned into.
const TO: &str = "&to=";
/// The screen that opens a lesson's file.
pub(super) const LESSON_FILE: &str = "lesson-file";

pub(super) fn write(location: &Location) -> String {
    let text = match &location.address {
        Address::Home => "start".to_owned(),
        Address::Expression(text, None) => format!("expr={}", utf8_percent_encode(text, ESCAPED)),
        Address::Expression(text, Some(to)) => {
            format!("expr={}{TO}{to}", utf8_percent_encode(text, ESCAPED))
        }
        Address::Lesson(name) => format!("lesson={name}"),
        Address::OwnLesson => "lesson".to_owned(),
        Address::Course => "course".to_owned(),
        Address::Revision => "revision".to_owned(),
        Address::Practice => "practice".to_owned(),
        Address::Exam => "exam".to_owned(),
        Address::ExamQuestion(number) => format!("exam={number}"),
    };
    with_depth(text, location.depth)
}

/// The address of a lesson that is packed into the address itself.
pub(super) fn of_packed(packed: &str, depth: usize) -> String {
    with_depth(format!("own={packed}"), depth)
}

fn with_depth(text: String, depth: usize) -> String {
    if depth == 0 {
        return text;
    }
    format!("{text}{OVER}{depth}")
}

/// Reads the fragment of an address, and gives the lesson that is packed in it too, if one is. It
/// fails with a sentence on what is wrong. A `+` is a plus, and never a space.
pub(super) fn read(mut text: &str) -> Result<(Location, Option<&str>), Prose> {
    let mut depth = 0;
    if let Some((before, count)) = text.rsplit_once(OVER)
        && let Ok(count) = count.parse()
    {
        text = before;
        depth = count;
    }
    let mut to = None;
    if let Some((before, name)) = text.rsplit_once(TO)
        && let Some(target) = Target::from_name(name)
    {
        text = before;
        to = Some(target);
    }
    let (key, value) = text.split_once('=').unwrap_or((text, ""));
    let packed = if key == "own" { Some(value) } else { None };
    let value = percent_decode_str(value).decode_utf8_lossy();
    let address = match (key, value.as_ref()) {
        ("start", "") => Address::Home,
        ("expr", expression) => Address::Expression(expression.to_owned(), to),
        ("lesson", "") | ("own", _) => Address::OwnLesson,
        ("lesson", name) => match built_in(name).and_then(|lesson| lesson.name) {
            Some(name) => Address::Lesson(name),
            None => return Err(format!("The course has no lesson called {}.", quoted(name)).into()),
        },
        ("course", "") => Address::Course,
        ("revision", "") => Address::Revision,
        ("practice", "") => Address::Practice,
        ("exam", number) => number.parse().map_or(Address::Exam, Address::ExamQuestion),
        _ => return Err(format!("This page has nothing called {}.", quoted(text)).into()),
    };
    Ok((Location { address, depth }, packed))
}

fn quoted(text: &str) -> String {
    code(clip_end(text, 40))
}

/// What a link to it is called.
pub(super) fn name_of(address: &Address) -> &'static str {
    match address {
        Address::Home => "Start",
        Address::Expression(..) => "The expression",
        Address::Lesson(_) | Address::OwnLesson => "The lesson",
        Address::Course => "Course map",
        Address::Revision => "The revision sheet",
        Address::Practice => "The round",
        Address::Exam | Address::ExamQuestion(_) => "The exam",
    }
}
