//! How a session goes to an address, and names the one that is on screen.

use web_time::Instant;

use super::{FIRST_EXPRESSION, Session, Showing};
use crate::explain::Prose;
use crate::explain::text::grouped;
use crate::page::fragment;
use crate::page::messages::Place;
use crate::ui::{Address, Input, Location, StudentApp};

impl Session {
    pub(super) fn follow_link(&mut self, address: &str, now: Instant) {
        if address == fragment::LESSON_FILE && self.own_lessons.is_some() {
            self.go_to(Address::Home.into(), now);
            self.showing = Showing::LessonFile;
            return;
        }
        match self.target_of(address, now) {
            Ok(target) => self.go_to(target, now),
            Err(reason) => {
                self.news.notice = Some(reason);
                self.go_to(Address::Home.into(), now);
            }
        }
    }

    /// The place that an address names. If the address has a lesson packed in it, that becomes the
    /// session's own.
    fn target_of(&mut self, address: &str, now: Instant) -> Result<Location, Prose> {
        if address.is_empty() {
            return Ok(self.opening.clone().unwrap_or(Address::Home).into());
        }
        let (location, packed) = fragment::read(address)?;
        if let Some(packed) = packed {
            self.adopt_lesson(packed, now)?;
        }
        Ok(location)
    }

    pub(super) fn go_to(&mut self, target: Location, now: Instant) {
        if let Address::Expression(text, _) = &target.address
            && let Some(reason) = why_unusable(text, self.app.max_chars())
        {
            self.news.notice = Some(reason.into());
            return;
        }
        if target.address == Address::OwnLesson && self.app.own_title().is_none() {
            self.news.notice = Some("This page has no lesson of its own.".into());
            return;
        }
        let is_alone = matches!(self.app, StudentApp::Alone(_));
        self.showing = if is_alone && target.address == Address::Home {
            Showing::Start
        } else {
            Showing::App
        };
        self.send(Input::Go(target), now);
    }

    pub(super) fn place(&self) -> Place {
        let location = match self.showing {
            Showing::Start => Address::Home.into(),
            Showing::App => self.app.location(),
            Showing::LessonFile => {
                return Place {
                    address: fragment::LESSON_FILE.to_owned(),
                    is_passing: false,
                    parent: Some((String::new(), fragment::name_of(&Address::Home))),
                };
            }
        };
        Place {
            address: self.fragment_of(&location),
            is_passing: location.depth > 0,
            parent: location
                .parent()
                .map(|it| (self.fragment_of(&it), fragment::name_of(&it.address))),
        }
    }

    /// Home needs a name only if something else opens first.
    pub(super) fn fragment_of(&self, location: &Location) -> String {
        if location.address == Address::Home && self.opening.is_none() {
            return String::new();
        }
        match self.packed_lesson() {
            Some(packed) if location.address == Address::OwnLesson => {
                fragment::of_packed(packed, location.depth)
            }
            _ => fragment::write(location),
        }
    }
}

fn why_unusable(expression: &str, max_chars: usize) -> Option<String> {
    if expression.trim().is_empty() {
        return Some(format!("Type an expression, such as {FIRST_EXPRESSION}."));
    }
    if expression.chars().count() > max_chars {
        return Some(format!(
            "That expression passes the limit of {} characters.",
            grouped(max_chars)
        ));
    }
    if expression.contains(char::is_control) {
        return Some("An expression must be one line of plain text.".to_owned());
    }
    None
}
