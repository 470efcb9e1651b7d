//! A lesson from TOML. The format is in `docs/lessons.md`.

use std::collections::{BTreeMap, BTreeSet};

use toml::de::DeTable;

use super::contents::Lesson;
use super::limits::Limits;
use super::markdown::read_markdown;
use super::question_keys::{QUESTION_KEYS, read_question};
use super::section::{Errors, Section};
use super::setting_keys::{SETTING_KEYS, Tables, read_setup};
use super::setup::Setup;
use super::slide::{Slide, SlideId, Until};
use crate::diagnosis::Skill;
use crate::explain::text::{grouped, width};
use crate::explain::{Prose, Text};
use crate::syntax::{TomlError, check_format};

const MAX_TITLE_WIDTH: usize = 200;
const MAX_NOTE_WIDTH: usize = 4000;
/// About ten screens.
const MAX_TEXT_WIDTH: usize = 20_000;

const LESSON_KEYS: &[&str] = &["summary", "introduction", "practice", "drill", "slide"];
const SLIDE_KEYS: &[&str] = &["id", "expression", "note", "text"];
/// The keys that may stand at the top and on a slide.
const COMMON_KEYS: &[&str] = &["format", "title", "until"];

fn all_keys() -> Vec<&'static str> {
    [
        LESSON_KEYS,
        COMMON_KEYS,
        SLIDE_KEYS,
        QUESTION_KEYS,
        SETTING_KEYS,
    ]
    .concat()
}

/// Reads a lesson. It fails with every error in the file, in the order of their lines.
pub(crate) fn parse_lesson(
    text: &str,
    default_title: &str,
    tables: Tables<'_>,
) -> Result<Lesson, Vec<TomlError>> {
    parse_lesson_within(Limits::LOCAL, text, default_title, tables)
}

pub(crate) fn parse_lesson_within(
    limits: Limits,
    text: &str,
    default_title: &str,
    tables: Tables<'_>,
) -> Result<Lesson, Vec<TomlError>> {
    let (keys, syntax_errors) = DeTable::parse_recoverable(text);
    let errors = Errors::new(text, &syntax_errors);
    let top = Section::top(keys.get_ref(), &errors);
    // The keys of another format would all seem wrong.
    if top.has("format") && top.read("format", check_format).is_none() {
        return Err(errors.all());
    }
    let lesson = read_lesson(&top, default_title, tables, limits);
    let errors = errors.all();
    if errors.is_empty() {
        Ok(lesson)
    } else {
        Err(errors)
    }
}

fn read_lesson(
    top: &Section<'_>,
    default_title: &str,
    tables: Tables<'_>,
    limits: Limits,
) -> Lesson {
    top.refuse_keys_not_in(&all_keys());
    for key in [SLIDE_KEYS, QUESTION_KEYS].concat() {
        top.refuse(key, format!("`{key}` belongs under a [[slide]] line"));
    }
    let sections = top.sections("slide", "start each slide with a line that says [[slide]]");
    if !top.has("slide") || sections.as_ref().is_some_and(Vec::is_empty) {
        top.report_lack("a lesson needs at least one [[slide]]");
    }
    let mut sections = sections.unwrap_or_default();
    if let Some(extra) = sections.get(limits.slides) {
        extra.report_lack(&format!(
            "a lesson may have {} slides here",
            grouped(limits.slides)
        ));
        sections.truncate(limits.slides);
    }
    let defaults = read_setup(top, tables, limits);
    let usual_end = top.read("until", until);
    let mut slides = Vec::new();
    for section in &sections {
        let mut slide = read_slide(section, &defaults, tables, limits);
        slide.until = slide.until.or(usual_end);
        slides.push(slide);
    }
    name_slides(&sections, &mut slides);
    Lesson {
        title: top.get("title").or(Some(default_title.to_owned())),
        summary: read_words(top, "summary", MAX_NOTE_WIDTH),
        introduction: Text::of_paragraphs(&read_words(top, "introduction", MAX_TEXT_WIDTH)),
        skills: read_skills(top),
        drill: top.choice("drill"),
        slides,
        ..Lesson::default()
    }
}

fn read_words(section: &Section<'_>, key: &str, max_width: usize) -> Prose {
    let words: String = section.get(key).unwrap_or_default();
    Prose::from_backticks(&words, max_width)
}

fn read_skills(top: &Section<'_>) -> Vec<Skill> {
    let mut skills = Vec::new();
    for id in top.get::<Vec<String>>("practice").unwrap_or_default() {
        match Skill::parse(&id) {
            Ok(skill) => skills.push(skill),
            Err(reason) => top.refuse("practice", reason),
        }
    }
    skills
}

fn read_slide(
    section: &Section<'_>,
    defaults: &Setup,
    tables: Tables<'_>,
    limits: Limits,
) -> Slide {
    check_slide_keys(section);
    let mut setup = read_setup(section, tables, limits).or(defaults);
    if !section.has("expression") {
        setup.step = None;
    }
    let question = read_question(section, &setup);
    let last_step_needed = match &question {
        Some(question) => question.step,
        None => setup.step.unwrap_or(0),
    };
    let until = section.read("until", |given| match until(given)? {
        Until::Step(step) if step < last_step_needed => Err(format!(
            "the slide needs step {last_step_needed}, so it cannot end before that"
        )),
        until => Ok(until),
    });
    let written_note: Option<String> = section.get("note");
    Slide {
        id: SlideId::default(),
        title: read_words(section, "title", MAX_TITLE_WIDTH).run_together(),
        text: section.read("text", markdown).unwrap_or_default(),
        expression: section.read("expression", |text: String| {
            limits.check_expression(&text)?;
            Ok(text)
        }),
        note: Prose::from_backticks(written_note.as_deref().unwrap_or(""), MAX_NOTE_WIDTH),
        written_note,
        question,
        until,
        setup,
    }
}

fn check_slide_keys(section: &Section<'_>) {
    let has_misspelling = section.refuse_keys_not_in(&all_keys());
    for key in LESSON_KEYS {
        let reason = "is for the whole lesson, so it goes before the first [[slide]]";
        section.refuse(key, format!("`{key}` {reason}"));
    }
    if section.has("expression") {
        let reason = "a slide has `text` or an `expression`, and not both; words over an \
            expression are its `note`";
        return section.refuse("text", reason);
    }
    let has_content = ["title", "text", "ask", "question", "choices"]
        .iter()
        .any(|key| section.has(key));
    if !has_content && !has_misspelling {
        section.report_lack("this slide needs an `expression`, a `text` or a question");
    }
}

fn markdown(source: String) -> Result<Text, String> {
    if width(&source) > MAX_TEXT_WIDTH {
        return Err(format!(
            "a slide's `text` may have {} characters; share this among several slides",
            grouped(MAX_TEXT_WIDTH)
        ));
    }
    Ok(read_markdown(&source))
}

fn until(given: toml::Value) -> Result<Until, String> {
    match (given.as_str(), given.as_integer().map(usize::try_from)) {
        (Some("conversion"), _) => Ok(Until::Conversion),
        (Some("question"), _) => Ok(Until::Question),
        (_, Some(Ok(step))) => Ok(Until::Step(step)),
        _ => Err("`until` is \"conversion\", \"question\" or the number of a step".to_owned()),
    }
}

/// No two slides may share an id. An author's own must differ, and others are numbered if they do
/// not.
fn name_slides(sections: &[Section<'_>], slides: &mut [Slide]) {
    let mut own_ids = BTreeSet::new();
    for (section, slide) in sections.iter().zip(slides.iter_mut()) {
        if let Some(id) = section.get::<String>("id") {
            if !own_ids.insert(id.clone()) {
                section.refuse("id", "an earlier slide has this `id`");
            }
            slide.id = SlideId(id);
        }
    }
    let mut uses = BTreeMap::new();
    for (section, slide) in sections.iter().zip(slides) {
        if section.has("id") {
            continue;
        }
        let mut id = usual_id(slide);
        let first_number = usize::from(own_ids.contains(&id));
        let number = uses.entry(id.clone()).or_insert(first_number);
        *number += 1;
        if *number > 1 {
            id += &format!(" #{number}");
        }
        slide.id = SlideId(id);
    }
}

/// What it asks, and its expression or, if it has none, its words.
fn usual_id(slide: &Slide) -> String {
    let Some(question) = &slide.question else {
        let about = slide.expression.clone().unwrap_or(slide.title.plain());
        return format!("show {about}");
    };
    let about = match (&slide.expression, &question.own) {
        (Some(expression), _) => expression,
        (None, Some(own)) => &own.written,
        (None, None) => "",
    };
    format!("{} {about}", question.ask)
}
