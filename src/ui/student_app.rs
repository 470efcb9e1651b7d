//! What a student who has no shunt of their own is shown: the whole program, or a class.

use web_time::Instant;

use super::address::Location;
use super::app::{App, AppScreen};
#[cfg(feature = "classroom")]
use super::class::StudentScreen;
use super::host::Request;
use super::keys::input::Input;
use super::state::{Learner, Shared};
use crate::course::LessonPart;
use crate::lesson::Lesson;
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

    /// The program of a student who works alone, or `None` in a class.
    pub fn alone_mut(&mut self) -> Option<&mut App> {
        match self {
            Self::Alone(app) => Some(app),
            #[cfg(feature = "classroom")]
            Self::InClass(_) => None,
        }
    }

    pub fn describe(&self) -> AppScreen<'_> {
        match self {
            Self::Alone(app) => app.describe(),
            #[cfg(feature = "classroom")]
            Self::InClass(student) => student.app.describe(),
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
        &self.shared().learner
    }

    pub fn max_chars(&self) -> usize {
        self.shared().host.max_chars
    }

    /// Seconds since 1970.
    pub fn time(&self) -> u64 {
        self.shared().time()
    }

    /// The title of the lesson from a file that the program was opened on.
    pub fn own_title(&self) -> Option<&str> {
        self.shared().slideshow.own_title()
    }

    /// The lesson on the stage, if it has questions, and whether its last page is on show.
    pub fn lesson_with_questions(&self) -> Option<(&Lesson, bool)> {
        let player = self.shared().slideshow.player();
        player.lesson().questions().next()?;
        Some((player.lesson(), player.part() == LessonPart::Ending))
    }

    pub fn shows_malformed_expression(&self) -> bool {
        let run = self.shared().slideshow.visualizer.run();
        run.expression.error().is_some()
    }

    fn shared(&self) -> &Shared {
        match self {
            Self::Alone(app) => &app.shared,
            #[cfg(feature = "classroom")]
            Self::InClass(student) => &student.app.shared,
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
    /// Changes the student's name, for the answers that they give from now on.
    #[cfg(feature = "web")]
    pub fn correct_name(&mut self, name: String) {
        match self {
            Self::Alone(app) => {
                if let Some(homework) = &mut app.shared.learner.homework {
                    homework.student = name;
                }
            }
            Self::InClass(student) => student.correct_name(name),
        }
    }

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

    pub fn draw(&self, canvas: &mut super::canvas::Canvas) {
        match self {
            Self::Alone(app) => app.draw(canvas),
            Self::InClass(student) => student.draw(canvas),
        }
    }
}
