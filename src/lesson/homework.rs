//! Makes a lesson into work that is set and handed in.

use std::collections::BTreeMap;

use super::contents::Lesson;
use super::setup::Setup;
use super::slide::{Ask, SlideId, SlideQuestion, Until};
use crate::machine::{Batch, Settings, Target};
use crate::number::Budget;
use crate::syntax::{Notation, read_expression, sound_notation};

impl Lesson {
    /// A lesson that asks nothing, such as a plain list, asks for the result of each of its
    /// expressions.
    pub fn into_homework(mut self, fallback: &Setup) -> Self {
        self.is_homework = true;
        if self.questions().next().is_some() {
            return self;
        }
        let setups: Vec<_> = self.setups(fallback).collect();
        let mut uses = BTreeMap::new();
        for (slide, setup) in self.slides.iter_mut().zip(setups) {
            let Some(text) = &slide.expression else {
                continue;
            };
            let from = setup.from.unwrap_or_else(|| notation_of(text, &setup));
            slide.setup.from = Some(from);
            slide.setup.to = Some(target_of(text, from, &setup, self.budget));
            slide.setup.step = None;
            slide.until = Some(Until::Question);
            slide.question = Some(SlideQuestion {
                ask: Ask::Result,
                step: 0,
                about: 0,
                skill: None,
                own: None,
            });
            let count = uses.entry(text.clone()).or_insert(0);
            *count += 1;
            slide.id = SlideId(match count {
                1 => format!("{} {text}", Ask::Result),
                _ => format!("{} {text} #{count}", Ask::Result),
            });
        }
        self.is_plain = false;
        self
    }
}

/// Infix, unless the text is well formed only in another notation.
fn notation_of(text: &str, setup: &Setup) -> Notation {
    let infix = read_expression(text, Notation::Infix, &setup.settings().table);
    if infix.error().is_none() {
        return Notation::Infix;
    }
    sound_notation(&infix).unwrap_or_default()
}

/// Postfix and prefix are evaluated if they have a value, as they are on screen.
fn target_of(text: &str, from: Notation, setup: &Setup, budget: Budget) -> Target {
    if let Some(to) = setup.to
        && to != from.into()
    {
        return to;
    }
    let settings = Settings {
        from,
        to: Some(Target::Value),
        budget,
        ..setup.settings()
    };
    let expression = read_expression(text, from, &settings.table);
    if from != Notation::Infix && Batch::new(settings).evaluate(&expression).is_ok() {
        return Target::Value;
    }
    Target::usual(from)
}
