//! What a session does only when it has no server: it starts by itself, and opens lessons from
//! links and files.

use web_time::Instant;

use super::{OwnLessons, Session};
use crate::explain::Prose;
use crate::lesson::{Lesson, Setup};
use crate::number::Budget;
use crate::page::own_lesson::{Choice, ChosenFile, lesson_in_link};
use crate::progress::History;
use crate::ui::{Address, App, Host, Learner, Motion, Shared, Slideshow, StudentApp};

const MAX_REASON_WIDTH: usize = 200;

impl Session {
    /// `random` is a number that nobody else has.
    pub fn standalone(clock: fn() -> u64, motion: Motion, random: u64) -> Self {
        let lesson = Lesson::first_example(&Setup::default());
        let learner = Learner::new(History::default(), &lesson, random);
        let slideshow = Slideshow::new(lesson, Setup::default(), Budget::REMOTE);
        let app = App::new(Shared::new(slideshow, learner, Host::remote(clock), motion));
        Self {
            own_lessons: Some(OwnLessons::default()),
            ..Self::new(StudentApp::Alone(Box::new(app)))
        }
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.app.next_tick()
    }

    /// The session ends with its page, so text that is being typed cannot wait.
    pub fn save_draft(&mut self) {
        if let Some(app) = self.app.alone_mut() {
            let requests = app.take_unsaved();
            self.keep(requests);
        }
    }

    pub(super) fn choose_files(&mut self, files: &[ChosenFile]) {
        if let Some(own) = &mut self.own_lessons {
            own.choice = Choice::of(files);
        }
    }

    pub(super) fn packed_lesson(&self) -> Option<&str> {
        self.own_lessons.as_ref()?.packed.as_deref()
    }

    /// Makes a packed lesson the session's own. It fails with a sentence on why that cannot be
    /// opened.
    pub(super) fn adopt_lesson(&mut self, packed: &str, now: Instant) -> Result<(), Prose> {
        if self.packed_lesson() == Some(packed) {
            return Ok(());
        }
        // What the screens have not saved yet must be in the history.
        self.go_to(Address::Home.into(), now);
        let (Some(own), Some(app)) = (&mut self.own_lessons, self.app.alone_mut()) else {
            return Err(
                "That link is for shunt's single HTML file. A server opens only its own lesson."
                    .into(),
            );
        };
        let lesson = lesson_in_link(packed).map_err(|error| {
            let words = format!("The lesson in this link cannot be opened: {error}.");
            Prose::from_backticks(&words, MAX_REASON_WIDTH)
        })?;
        own.packed = Some(packed.to_owned());
        let words = if app.adopt(lesson, own.history.clone(), now) {
            "You have worked on this lesson before, and your answers have been kept."
        } else {
            "This lesson came in the link, and is not part of shunt's course."
        };
        self.news.notice = Some(words.into());
        Ok(())
    }
}
