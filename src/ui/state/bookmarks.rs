//! Notes where a slideshow is, and takes one back there.

use super::slideshow::Slideshow;
use crate::choice::Choice;
use crate::class::Bookmark;
use crate::diagnosis::{Mistake, WrongRule};
use crate::lesson::View;
use crate::machine::{Method, Settings, Target};
use crate::number::Bindings;
use crate::syntax::add_binding;

impl Slideshow {
    pub fn bookmark(&self) -> Bookmark {
        let player = self.player();
        let run = self.visualizer.run();
        let settings = &run.settings;
        let values = settings.values.iter();
        let wrong_rule = self.visualizer.staged().wrong_rule();
        Bookmark {
            lesson: player.lesson().key(),
            is_plain: player.lesson().is_plain,
            part: player.part(),
            slide: player.slide_index(),
            is_on_slide: player.slide().is_some(),
            has_question: player.has_open_question(),
            expression: run.expression.source().to_owned(),
            from: settings.from.to_string(),
            to: settings.to.map(|to| to.to_string()),
            method: settings.method.map(|method| method.to_string()),
            numbers: settings.numbers.to_string(),
            stack: settings.stack.to_string(),
            values: values
                .map(|(name, value)| (name.to_owned(), value.to_string()))
                .collect(),
            view: self.visualizer.view().map(|view| view.to_string()),
            mistake: wrong_rule.map(|rule| rule.mistake.to_string()),
            step: self.visualizer.step(),
        }
    }

    /// A copy at that place. `None` if the place is in a lesson that this slideshow does not have.
    pub fn at(&self, place: &Bookmark) -> Option<Self> {
        let mut slideshow = self.clone();
        let has_slide = slideshow
            .open_slide_of(&place.lesson, place.slide)
            .is_some();
        if !has_slide && !place.is_plain {
            return None;
        }
        let run = slideshow.visualizer.run();
        let settings = settings_of(place, &run.settings)?;
        if has_slide && place.is_on_slide && run.expression.source() == place.expression {
            if let Some(method) = settings.method
                && settings.method != run.settings.method
            {
                slideshow.use_method(method);
            }
            slideshow.change(|shown| *shown = settings);
        } else {
            slideshow.load(&place.expression, settings);
        }
        if !place.has_question {
            slideshow.dismiss_question();
        }
        slideshow.open_view_of(place);
        slideshow.visualizer.seek(place.step);
        slideshow.open_cover(place.part);
        Some(slideshow)
    }

    /// A view that came with the slide is left as it is.
    fn open_view_of(&mut self, place: &Bookmark) {
        let view = place.view.as_deref().and_then(View::from_name);
        if view == self.visualizer.view() {
            return;
        }
        match place.mistake.as_deref().and_then(Mistake::from_name) {
            Some(mistake) if view == Some(View::WhatIf) => {
                self.visualizer.show_mistake(WrongRule::from(mistake));
            }
            _ => self.visualizer.show(view),
        }
    }
}

/// No key changes the table or the capacity, so they are those of the slide.
fn settings_of(place: &Bookmark, of_slide: &Settings) -> Option<Settings> {
    let mut values = Bindings::default();
    for (name, value) in &place.values {
        add_binding(&mut values, name, value, of_slide.budget).ok()?;
    }
    Some(Settings {
        from: Choice::from_name(&place.from)?,
        to: place.to.as_deref().and_then(Target::from_name),
        method: place.method.as_deref().and_then(Method::from_name),
        numbers: Choice::from_name(&place.numbers)?,
        stack: Choice::from_name(&place.stack)?,
        values,
        ..of_slide.clone()
    })
}
