//! What a student who has no shunt of their own is shown: the whole program, or a class.

use std::time::Instant;

#[cfg(feature = "classroom")]
use super::class::StudentScreen;
use super::{App, AppScreen, Input, Learner, Location, Request};
use crate::progress::History;

pub(crate) enum StudentApp {
    Alone(Box<App>),
    #[cfg(feature = "classroom")]
    InClass(Box<StudentScreen>),
}

impl StudentApp {
    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        match self {
            Self::Alone(app) => app.handle(input, now),
            #[cfg(feature = "classroom")]
            Self::InClass(student) => student.handle(input, now),
        }
    }

    pub fn next_tick(&self) -> Option<Instant> {
        match self {
            Self::Alone(app) => app.next_tick(),
            #[cfg(feature = "classroom")]
            Self::InClass(student) => student.app.next_tick(),
        }
    }

    pub fn describe(&self) -> AppScreen<'_> {
        match self {
            Self::Alone(app) => app.describe(),
            #[cfg(feature = "classroom")]
            Self::InClass(student) => student.describe(),
        }
    }

    pub fn location(&self) -> Location {
        match self {
            Self::Alone(app) => app.location(),
            #[cfg(feature = "classroom")]
            Self::InClass(student) => student.app.location(),
        }
    }

    pub fn learner(&self) -> &Learner {
        match self {
            Self::Alone(app) => &app.shared.learner,
            #[cfg(feature = "classroom")]
            Self::InClass(student) => &student.app.shared.learner,
        }
    }

    /// Takes up progress that has been kept elsewhere, in place of what it had.
    pub fn take_up(&mut self, history: History, now: Instant) -> Vec<Request> {
        match self {
            Self::Alone(app) => app.take_up(history, now),
            #[cfg(feature = "classroom")]
            Self::InClass(student) => student.app.take_up(history, now),
        }
    }
}

#[cfg(feature = "classroom")]
impl StudentApp {
    pub fn student(&self) -> Option<&StudentScreen> {
        match self {
            Self::Alone(_) => None,
            Self::InClass(student) => Some(student),
        }
    }

    pub fn student_mut(&mut self) -> Option<&mut StudentScreen> {
        match self {
            Self::Alone(_) => None,
            Self::InClass(student) => Some(student),
        }
    }

    pub fn draw(&self, canvas: &mut super::Canvas) {
        match self {
            Self::Alone(app) => app.draw(canvas),
            Self::InClass(student) => student.draw(canvas),
        }
    }
}
