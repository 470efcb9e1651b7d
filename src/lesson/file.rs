//! A lesson from TOML. The format is in `docs/teaching.md`.

use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::{Ask, Lesson, OwnChoice, OwnQuestion, Setup, Slide, SlideQuestion, Until};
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
    summary: Text,
    introduction: Text,
    practice: Option<Spanned<Vec<String>>>,
    drill: Text,
    #[serde(default)]
    slide: Vec<Spanned<Section>>,
    expression: Text,
    note: Text,
    ask: Text,
    ask_at: Option<Spanned<usize>>,
    skill: Text,
    question: Text,
    choices: Option<Spanned<Vec<OwnChoice>>>,
    until: Option<Spanned<toml::Value>>,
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

pub(crate) fn parse_lesson(
    text: &str,
    default_title: &str,
    tables: Tables<'_>,
) -> Result<Lesson, TomlError> {
    let top: Section = TomlError::parse_toml(text)?;
    if let Some(stray) = top.expression.as_ref().or(top.note.as_ref()) {
        return Err(TomlError::new(
            text,
            stray.span(),
            "an expression or a note belongs under a [[slide]] line",
        ));
    }
    if let Some(stray) = top
        .ask
        .as_ref()
        .map(Spanned::span)
        .or(top.key_for_a_question())
    {
        return Err(TomlError::new(
            text,
            stray,
            "a question belongs under a [[slide]] line",
        ));
    }
    if top.slide.is_empty() {
        return Err(TomlError::new(
            text,
            0..0,
            "a lesson needs at least one [[slide]]",
        ));
    }
    let defaults = top.setup(text, tables)?;
    let usual_end = field(text, &top.until, until)?;
    let slide = |section: &Spanned<Section>| {
        let (span, section) = (section.span(), section.get_ref());
        if let Some(title) = &section.title {
            let reason = "a slide has a `note` and no title; the lesson's title goes before the first [[slide]]";
            return Err(TomlError::new(text, title.span(), reason));
        } else if let Some(inner) = section.slide.first() {
            return Err(TomlError::new(
                text,
                inner.span(),
                "a slide cannot hold slides",
            ));
        }
        let of_lesson = section
            .introduction
            .as_ref()
            .or(section.drill.as_ref())
            .or(section.summary.as_ref())
            .map(Spanned::span);
        if let Some(stray) = of_lesson.or(section.practice.as_ref().map(Spanned::span)) {
            return Err(TomlError::new(
                text,
                stray,
                "this key is for the whole lesson, so it goes before the first [[slide]]",
            ));
        }
        let expression = section
            .expression
            .clone()
            .ok_or_else(|| TomlError::new(text, span, "this slide has no expression"))?;
        let note = section.note.clone().map(Spanned::into_inner);
        let setup = section.setup(text, tables)?.or(&defaults);
        let question = section.question(text, &setup)?;
        let last_step_needed = question
            .as_ref()
            .map_or(setup.step.unwrap_or(0), |question| question.step);
        let until = field(text, &section.until, |given| match until(given)? {
            Until::Step(step) if step < last_step_needed => Err(format!(
                "the slide needs step {last_step_needed}, so it cannot end before that"
            )),
            until => Ok(until),
        })?;
        Ok(Slide {
            expression: expression.into_inner(),
            note,
            question,
            until: until.or(usual_end),
            setup,
        })
    };
    let title = top
        .title
        .as_ref()
        .map_or(default_title, |title| title.get_ref())
        .to_owned();
    let skills = |ids: &Vec<String>| ids.iter().map(|id| Skill::parse(id)).collect();
    Ok(Lesson {
        title: Some(title),
        summary: top.summary.clone().map(Spanned::into_inner),
        introduction: top.introduction.clone().map(Spanned::into_inner),
        skills: field(text, &top.practice, skills)?.unwrap_or_default(),
        drill: choice(text, &top.drill)?,
        slides: top.slide.iter().map(slide).collect::<Result<_, _>>()?,
        ..Lesson::default()
    })
}

impl Section {
    /// The first key that has no meaning without `ask`.
    fn key_for_a_question(&self) -> Option<std::ops::Range<usize>> {
        let text = self
            .skill
            .as_ref()
            .or(self.question.as_ref())
            .map(Spanned::span);
        self.ask_at
            .as_ref()
            .map(Spanned::span)
            .or(text)
            .or(self.choices.as_ref().map(Spanned::span))
    }

    fn question(&self, text: &str, setup: &Setup) -> Result<Option<SlideQuestion>, TomlError> {
        let Some((ask, span)) = choice(text, &self.ask)?.zip(self.ask.as_ref().map(Spanned::span))
        else {
            let refuse = |stray| {
                Err(TomlError::new(
                    text,
                    stray,
                    "this key needs `ask`, such as \"next\" or \"result\"",
                ))
            };
            return self.key_for_a_question().map_or(Ok(None), refuse);
        };
        let opening = setup.step.unwrap_or(0);
        let about = field(text, &self.ask_at, |&step| {
            if step < opening {
                Err(format!(
                    "the slide opens at step {opening}, so it cannot ask before that"
                ))
            } else {
                Ok(step)
            }
        })?;
        let own = match (
            ask,
            &self.question,
            field(text, &self.choices, |choices| checked(choices))?,
        ) {
            (Ask::Choice, Some(words), Some(choices)) => Some(Arc::new(OwnQuestion {
                words: words.get_ref().clone(),
                choices,
            })),
            (Ask::Choice, ..) => {
                return Err(TomlError::new(
                    text,
                    span,
                    "a choice needs a `question` and its `choices`",
                ));
            }
            (Ask::Stack, ..) if about.is_none_or(|about| about == opening) => {
                return Err(TomlError::new(
                    text,
                    span,
                    "a question on the stack needs `ask_at`, with a step after the slide's first",
                ));
            }
            (_, None, None) => None,
            _ => {
                return Err(TomlError::new(
                    text,
                    span,
                    "`question` and `choices` go only with ask = \"choice\"",
                ));
            }
        };
        let (about, skill) = (
            about.unwrap_or(opening),
            field(text, &self.skill, |id| Skill::parse(id))?,
        );
        Ok(Some(SlideQuestion {
            ask,
            step: if ask == Ask::Stack { opening } else { about },
            about,
            skill,
            own,
        }))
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
            table: field(text, &self.table, |name| {
                TableChoice::named(name).map_or_else(|| tables(name), Ok)
            })?,
            values: field(text, &self.values, values)?.unwrap_or_default(),
            stack: choice(text, &self.stack)?,
            capacity: field(text, &self.capacity, capacity)?,
            view: choice(text, &self.view)?,
            wrong_rule: choice::<Mistake>(text, &self.mistake)?.map(WrongRule::from),
            step: self.step,
        })
    }
}

fn checked(choices: &[OwnChoice]) -> Result<Vec<OwnChoice>, String> {
    let is_repeated = |(place, choice): (usize, &OwnChoice)| {
        choices[..place]
            .iter()
            .any(|earlier| earlier.text == choice.text)
    };
    if !(2..=5).contains(&choices.len()) {
        Err(format!(
            "a question has from 2 to 5 choices, and this one has {}",
            choices.len()
        ))
    } else if choices.iter().filter(|choice| choice.right).count() != 1 {
        Err("just one of the choices must have `right = true`".to_owned())
    } else if choices.iter().enumerate().any(is_repeated)
        || choices.iter().any(|choice| choice.text.trim().is_empty())
    {
        Err("each choice needs a `text` of its own".to_owned())
    } else {
        Ok(choices.to_vec())
    }
}

fn until(given: &toml::Value) -> Result<Until, String> {
    match (given.as_str(), given.as_integer().map(usize::try_from)) {
        (Some("conversion"), _) => Ok(Until::Conversion),
        (Some("question"), _) => Ok(Until::Question),
        (_, Some(Ok(step))) => Ok(Until::Step(step)),
        _ => Err("`until` is \"conversion\", \"question\" or the number of a step".to_owned()),
    }
}

fn field<T, U>(
    text: &str,
    given: &Option<Spanned<T>>,
    read: impl Fn(&T) -> Result<U, String>,
) -> Result<Option<U>, TomlError> {
    given
        .as_ref()
        .map(|given| {
            read(given.get_ref()).map_err(|reason| TomlError::new(text, given.span(), reason))
        })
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
