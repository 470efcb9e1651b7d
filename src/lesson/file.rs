//! A lesson from TOML. The format is in `docs/teaching.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::contents::Lesson;
use super::setup::Setup;
use super::slide::{Ask, OwnChoice, OwnQuestion, QuestionId, Slide, SlideQuestion, Until};
use crate::algorithm::MAX_CAPACITY;
use crate::choice::Choice;
use crate::diagnosis::{Mistake, Skill, WrongRule};
use crate::explain::Text;
use crate::number::{Bindings, Budget};
use crate::syntax::{TableChoice, TomlError, add_binding, parse_bindings};

const MAX_NOTE_WIDTH: usize = 1000;
const MAX_QUESTION_WIDTH: usize = 500;

type Field = Option<Spanned<String>>;

/// The top of the file and each slide take the same settings. Serde's `flatten` would lose their lines.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Section {
    #[serde(rename = "format")]
    _format: Option<u32>,
    title: Field,
    summary: Field,
    introduction: Field,
    practice: Option<Spanned<Vec<String>>>,
    drill: Field,
    #[serde(default)]
    slide: Vec<Spanned<Section>>,
    id: Field,
    expression: Field,
    note: Field,
    ask: Field,
    ask_at: Option<Spanned<usize>>,
    skill: Field,
    question: Field,
    choices: Option<Spanned<Vec<OwnChoice>>>,
    until: Option<Spanned<toml::Value>>,
    from: Field,
    to: Field,
    method: Field,
    numbers: Field,
    table: Field,
    values: Option<Spanned<toml::Value>>,
    stack: Field,
    capacity: Option<Spanned<u32>>,
    view: Field,
    mistake: Field,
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
    if let Some(stray) = &top.id {
        return Err(TomlError::new(
            text,
            stray.span(),
            "an `id` belongs under a [[slide]] line",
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
    let mut slides = Vec::new();
    for section in &top.slide {
        slides.push(parse_slide(text, section, &defaults, usual_end, tables)?);
    }
    tell_questions_apart(text, &top.slide, &mut slides)?;
    let title = top
        .title
        .as_ref()
        .map_or(default_title, |title| title.get_ref());
    let introduction = top.introduction.as_ref().map_or("", |it| it.get_ref());
    Ok(Lesson {
        title: Some(title.to_owned()),
        summary: top.summary.clone().map(Spanned::into_inner),
        introduction: Text::from_backticks(introduction, usize::MAX),
        skills: field(text, &top.practice, |ids| skills(ids))?.unwrap_or_default(),
        drill: choice(text, &top.drill)?,
        slides,
        ..Lesson::default()
    })
}

fn skills(ids: &[String]) -> Result<Vec<Skill>, String> {
    ids.iter().map(|id| Skill::parse(id)).collect()
}

fn parse_slide(
    text: &str,
    spanned: &Spanned<Section>,
    defaults: &Setup,
    usual_end: Option<Until>,
    tables: Tables<'_>,
) -> Result<Slide, TomlError> {
    let section = spanned.get_ref();
    section.refuse_keys_of_lesson(text)?;
    let mut setup = section.setup(text, tables)?.or(defaults);
    if section.expression.is_none() {
        if let Some(step) = &section.ask_at {
            return Err(TomlError::new(
                text,
                step.span(),
                "a slide with no expression has no steps",
            ));
        }
        setup.step = None;
    }
    let question = section.question(text, &setup)?;
    let asks_for_a_choice = question.as_ref().is_some_and(|it| it.ask == Ask::Choice);
    if section.expression.is_none() && !asks_for_a_choice {
        return Err(TomlError::new(
            text,
            spanned.span(),
            "this slide has no expression",
        ));
    }
    let last_step_needed = match &question {
        Some(question) => question.step,
        None => setup.step.unwrap_or(0),
    };
    let until = field(text, &section.until, |given| match until(given)? {
        Until::Step(step) if step < last_step_needed => Err(format!(
            "the slide needs step {last_step_needed}, so it cannot end before that"
        )),
        until => Ok(until),
    })?;
    let note = section.note.clone().map(Spanned::into_inner);
    Ok(Slide {
        expression: section.expression.clone().map(Spanned::into_inner),
        text: Text::from_backticks(note.as_deref().unwrap_or_default(), MAX_NOTE_WIDTH),
        note,
        question,
        until: until.or(usual_end),
        setup,
    })
}

/// No two questions may share their marks. An author's own ids must differ, and others are numbered if they do not.
fn tell_questions_apart(
    text: &str,
    sections: &[Spanned<Section>],
    slides: &mut [Slide],
) -> Result<(), TomlError> {
    let mut own_ids = BTreeSet::new();
    for id in sections.iter().filter_map(|it| it.get_ref().id.as_ref()) {
        if !own_ids.insert(id.get_ref()) {
            return Err(TomlError::new(
                text,
                id.span(),
                "an earlier slide has this `id`",
            ));
        }
    }
    let mut uses = BTreeMap::new();
    for (section, slide) in sections.iter().zip(slides) {
        if section.get_ref().id.is_none()
            && let Some(SlideQuestion { id, .. }) = &mut slide.question
        {
            let first_number = usize::from(own_ids.contains(&id.0));
            let number = uses.entry(id.clone()).or_insert(first_number);
            *number += 1;
            if *number > 1 {
                id.0 += &format!(" #{number}");
            }
        }
    }
    Ok(())
}

impl Section {
    fn refuse_keys_of_lesson(&self, text: &str) -> Result<(), TomlError> {
        if let Some(title) = &self.title {
            let reason = "a slide has a `note` and no title; the lesson's title goes before the first [[slide]]";
            return Err(TomlError::new(text, title.span(), reason));
        }
        if let Some(inner) = self.slide.first() {
            return Err(TomlError::new(
                text,
                inner.span(),
                "a slide cannot hold slides",
            ));
        }
        let stray = self
            .introduction
            .as_ref()
            .or(self.drill.as_ref())
            .or(self.summary.as_ref());
        match stray
            .map(Spanned::span)
            .or(self.practice.as_ref().map(Spanned::span))
        {
            Some(stray) => {
                let reason =
                    "this key is for the whole lesson, so it goes before the first [[slide]]";
                Err(TomlError::new(text, stray, reason))
            }
            None => Ok(()),
        }
    }

    /// Without an `id`, a question is known by its kind and its expression or, if it has none, its words.
    fn question_id(&self, ask: Ask) -> QuestionId {
        if let Some(id) = &self.id {
            return QuestionId(id.get_ref().clone());
        }
        let about = self.expression.as_ref().or(self.question.as_ref());
        QuestionId(format!("{ask} {}", about.map_or("", |it| it.get_ref())))
    }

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
            return match self.key_for_a_question() {
                Some(stray) => Err(TomlError::new(
                    text,
                    stray,
                    "this key needs `ask`, such as \"next\" or \"result\"",
                )),
                None => Ok(None),
            };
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
                text: Text::from_backticks(words.get_ref(), MAX_QUESTION_WIDTH),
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
        let about = about.unwrap_or(opening);
        let skill = field(text, &self.skill, |id| Skill::parse(id))?;
        Ok(Some(SlideQuestion {
            id: self.question_id(ask),
            ask,
            step: if ask == Ask::Stack { opening } else { about },
            about,
            skill,
            own,
        }))
    }

    fn setup(&self, text: &str, tables: Tables<'_>) -> Result<Setup, TomlError> {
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
            capacity: field(text, &self.capacity, check_capacity)?,
            view: choice(text, &self.view)?,
            wrong_rule: choice::<Mistake>(text, &self.mistake)?.map(WrongRule::from),
            step: self.step,
        })
    }
}

fn checked(choices: &[OwnChoice]) -> Result<Vec<OwnChoice>, String> {
    let texts: BTreeSet<_> = choices.iter().map(|choice| &choice.text).collect();
    if !(2..=5).contains(&choices.len()) {
        Err(format!(
            "a question has from 2 to 5 choices, and this one has {}",
            choices.len()
        ))
    } else if choices.iter().filter(|choice| choice.right).count() != 1 {
        Err("just one of the choices must have `right = true`".to_owned())
    } else if texts.len() < choices.len()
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

fn choice<C: Choice>(text: &str, given: &Field) -> Result<Option<C>, TomlError> {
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

fn check_capacity(&slots: &u32) -> Result<u32, String> {
    match slots {
        1..=MAX_CAPACITY => Ok(slots),
        _ => Err(format!("capacity must be from 1 to {MAX_CAPACITY}")),
    }
}
