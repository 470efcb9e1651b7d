//! Which screen a session paints, and its topic.

use super::{Session, Showing};
use crate::lesson::title_of;
use crate::page::fragment;
use crate::page::frame::PageFrame;
use crate::page::paint::{Painter, StartScreen};
use crate::page::topic::Topic;
use crate::ui::description::Description;
use crate::ui::{Address, StudentApp};

impl Session {
    pub(super) fn topic(&self) -> Topic {
        match self.showing {
            Showing::Start => Topic::named("start"),
            Showing::LessonFile => Topic::named(fragment::LESSON_FILE),
            Showing::App => self.topic_of(&self.app.describe().description),
        }
    }

    fn topic_of(&self, description: &Description<'_>) -> Topic {
        #[cfg(feature = "classroom")]
        if let Some(number) = self.app.student().and_then(|it| it.question_number()) {
            return Topic::of_class_question(number.0);
        }
        Topic::of(description, &self.app.location())
    }

    pub fn paint(&self) -> PageFrame {
        if self.showing == Showing::App {
            return self.paint_app();
        }
        let mut painter = Painter::new(&[], self.size);
        match &self.own_lessons {
            Some(own) if self.showing == Showing::LessonFile => {
                painter.paint_lesson_file(&own.choice);
            }
            _ => painter.paint_start(&StartScreen {
                typed: &self.typed,
                app: &self.app,
                given: self.given(),
                opens_files: self.own_lessons.is_some(),
            }),
        }
        painter.finish(self.topic())
    }

    /// The name and the address of what the student was sent here for.
    fn given(&self) -> Option<(&str, String)> {
        let own_title = self.app.own_title();
        let Some(opening) = &self.opening else {
            return Some((own_title?, self.fragment_of(&Address::OwnLesson.into())));
        };
        let name = match opening {
            Address::Expression(text, _) => text,
            Address::Lesson(name) => title_of(name),
            _ => own_title.unwrap_or_default(),
        };
        Some((name, self.fragment_of(&opening.clone().into())))
    }

    fn paint_app(&self) -> PageFrame {
        let shown = self.app.describe();
        let mut painter = Painter::new(&shown.offers, self.size);
        painter.paint(&shown);
        let is_in_lesson = matches!(
            self.app.location().address,
            Address::Lesson(_) | Address::OwnLesson
        );
        if let StudentApp::Alone(_) = self.app
            && is_in_lesson
            && let Some((lesson, is_at_end)) = self.app.lesson_with_questions()
        {
            let is_handed_in = self.app.learner().homework.is_some();
            painter.offer_download(lesson, is_at_end, is_handed_in);
        }
        #[cfg(feature = "classroom")]
        if let Some(student) = self.app.student() {
            painter.paint_status(student);
        }
        painter.finish(self.topic_of(&shown.description))
    }
}
