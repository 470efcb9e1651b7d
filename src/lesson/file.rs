//! A lesson from TOML. The format is in `docs/teaching.md`.

use serde::Deserialize;
use toml::Spanned;

use super::{Lesson, Setup, Slide, SlideQuestion};
use crate::algorithm::MAX_CAPACITY;
use crate::choice::Choice;
use crate::diagnosis::{Mistake, Skill, WrongRule};
use crate::number::{Bindings, Budget};
use crate::syntax::{TableChoice, TomlError, add_binding, parse_bindings};

type Text = Option<Spanned<String>>;

/// The top of the file and each slide take the same settings. Serde's `flatten` would lose their lines.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Section {
    #[serde(rename = "format")]
    _format: Option<u32>,
    title: Text,
    introduction: Text,
    practice: Option<Spanned<Vec<String>>>,
    drill: Text,
    #[serde(default)]
    slide: Vec<Spanned<Section>>,
    expression: Text,
    note: Text,
    ask: Text,
    ask_at: Option<Spanned<usize>>,
    from: Text,
    to: Text,
    method: Text,
    numbers: Text,
    table: Text,
    values: Option<Spanned<toml::Value>>,
    stack: Text,
    capacity: Option<Spanned<u32>>,
    view: Text,
    mistake: Text,
    step: Option<usize>,
}

/// Finds the table that a lesson names, or says why it cannot.
type Tables<'a> = &'a dyn Fn(&str) -> Result<TableChoice, String>;

pub(crate) fn parse_lesson(text: &str, default_title: &str, tables: Tables<'_>) -> Result<Lesson, TomlError> {
    let top: Section = TomlError::parse_toml(text)?;
    if let Some(stray) = top.expression.as_ref().or(top.note.as_ref()) {
        return Err(TomlError::new(text, stray.span(), "an expression or a note belongs under a [[slide]] line"));
    }
    if let Some(stray) = top.ask.as_ref().map(Spanned::span).or(top.ask_at.as_ref().map(Spanned::span)) {
        return Err(TomlError::new(text, stray, "a question belongs under a [[slide]] line"));
    }
    if top.slide.is_empty() {
        return Err(TomlError::new(text, 0..0, "a lesson needs at least one [[slide]]"));
    }
    let defaults = top.setup(text, tables)?;
    let slide = |section: &Spanned<Section>| {
        let (span, section) = (section.span(), section.get_ref());
        if let Some(title) = &section.title {
            let reason = "a slide has a `note` and no title; the lesson's title goes before the first [[slide]]";
            return Err(TomlError::new(text, title.span(), reason));
        } else if let Some(inner) = section.slide.first() {
            return Err(TomlError::new(text, inner.span(), "a slide cannot hold slides"));
        }
        let of_lesson = section.introduction.as_ref().or(section.drill.as_ref()).map(Spanned::span);
        if let Some(stray) = of_lesson.or(section.practice.as_ref().map(Spanned::span)) {
            return Err(TomlError::new(
                text,
                stray,
                "this key is for the whole lesson, so it goes before the first [[slide]]",
            ));
        }
        let expression =
            section.expression.clone().ok_or_else(|| TomlError::new(text, span, "this slide has no expression"))?;
        let note = section.note.clone().map(Spanned::into_inner);
        let setup = section.setup(text, tables)?.or(&defaults);
        Ok(Slide { expression: expression.into_inner(), note, question: section.question(text, &setup)?, setup })
    };
    let title = top.title.as_ref().map_or(default_title, |title| title.get_ref()).to_owned();
    let skills = |ids: &Vec<String>| ids.iter().map(|id| Skill::parse(id)).collect();
    Ok(Lesson {
        title: Some(title),
        introduction: top.introduction.clone().map(Spanned::into_inner),
        skills: field(text, &top.practice, skills)?.unwrap_or_default(),
        drill: choice(text, &top.drill)?,
        slides: top.slide.iter().map(slide).collect::<Result<_, _>>()?,
        ..Lesson::default()
    })
}

impl Section {
    fn question(&self, text: &str, setup: &Setup) -> Result<Option<SlideQuestion>, TomlError> {
        let (ask, opening) = (choice(text, &self.ask)?, setup.step.unwrap_or(0));
        let step = field(text, &self.ask_at, |&step| match ask {
            None => Err("`ask_at` needs `ask`, which is \"next\" or \"result\"".to_owned()),
            Some(_) if step < opening => {
                Err(format!("the slide opens at step {opening}, so it cannot ask before that"))
            }
            Some(_) => Ok(step),
        })?;
        Ok(ask.map(|ask| SlideQuestion { ask, step: step.unwrap_or(opening) }))
    }

    fn setup(&self, text: &str, tables: Tables<'_>) -> Result<Setup, TomlError> {
        let capacity = |&slots: &u32| match slots {
            1..=MAX_CAPACITY => Ok(slots),
            _ => Err(format!("capacity must be from 1 to {MAX_CAPACITY}")),
        };
        Ok(Setup {
            from: choice(text, &self.from)?,
            to: choice(text, &self.to)?,
            method: choice(text, &self.method)?,
            numbers: choice(text, &self.numbers)?,
            table: field(text, &self.table, |name| TableChoice::named(name).map_or_else(|| tables(name), Ok))?,
            values: field(text, &self.values, values)?.unwrap_or_default(),
            stack: choice(text, &self.stack)?,
            capacity: field(text, &self.capacity, capacity)?,
            view: choice(text, &self.view)?,
            wrong_rule: choice::<Mistake>(text, &self.mistake)?.map(WrongRule::from),
            step: self.step,
        })
    }
}

fn field<T, U>(
    text: &str,
    given: &Option<Spanned<T>>,
    read: impl Fn(&T) -> Result<U, String>,
) -> Result<Option<U>, TomlError> {
    given
        .as_ref()
        .map(|given| read(given.get_ref()).map_err(|reason| TomlError::new(text, given.span(), reason)))
        .transpose()
}

fn choice<C: Choice>(text: &str, given: &Text) -> Result<Option<C>, TomlError> {
    field(text, given, |name| C::parse(name))
}

fn values(given: &toml::Value) -> Result<Bindings, String> {
    const USAGE: &str = "write values as \"a=7, b=1/3\" or as { a = 7, b = \"1/3\" }";
    if let Some(list) = given.as_str() {
        return parse_bindings(list, Budget::LOCAL);
    }
    let mut bindings = Bindings::default();
    for (name, value) in given.as_table().ok_or(USAGE)? {
        let written = match value {
            toml::Value::String(text) => text.clone(),
            toml::Value::Integer(whole) => whole.to_string(),
            toml::Value::Float(decimal) => decimal.to_string(),
            _ => return Err(USAGE.to_owned()),
        };
        add_binding(&mut bindings, name, &written, Budget::LOCAL)?;
    }
    Ok(bindings)
}
