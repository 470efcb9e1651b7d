//! Where the app is, and how it goes to a place that a link names.

use web_time::Instant;

use super::{App, Base, Opened};
use crate::course::LessonPart;
use crate::lesson::Lesson;
use crate::progress::History;
use crate::ui::address::{Address, Location};
use crate::ui::host::Request;
use crate::ui::keys::input::Input;
use crate::ui::layer::Effect;
use crate::ui::opening::open;

impl<B: Base> App<B> {
    pub fn location(&self) -> Location {
        if let Some(address) = self.top().own_address(&self.shared) {
            return address.into();
        }
        match self.stack.last() {
            Some(Opened { under, .. }) => Location {
                address: under.address.clone(),
                depth: under.depth + 1,
            },
            None => Address::Home.into(),
        }
    }

    /// Leaves layers until the target shows. If it was under none of them, gives the effects that
    /// open it.
    pub(super) fn go_to(&mut self, target: &Location, now: Instant) -> Vec<Effect> {
        let is_to_own_lesson = match &target.address {
            Address::OwnLesson => true,
            Address::Lesson(name) => self.slideshow().own_lesson().name_or_title() == *name,
            _ => false,
        };
        let homework = self.shared.learner.homework.as_ref();
        self.notice = match homework {
            Some(homework) if is_to_own_lesson => Some(homework.greeting()),
            _ => None,
        };
        self.shared.slideshow.visualizer.pause();
        while self.location() != *target && !self.is_at_base() {
            self.carry_out(vec![Effect::Leave], now);
        }
        let is_at_cover = self.shared.slideshow.player().part() == LessonPart::Introduction;
        if self.location().address == target.address && !(is_at_cover && self.is_at_base()) {
            return Vec::new();
        }
        match open(&target.address, &mut self.shared) {
            Some(effect) => vec![effect],
            None => Vec::new(),
        }
    }

    /// Takes up progress that has been kept elsewhere, and makes again whatever screen was made
    /// from the old.
    pub fn take_up(&mut self, history: History, now: Instant) -> Vec<Request> {
        let Location { address, .. } = self.location();
        let own = self.slideshow().own_lesson().clone();
        self.shared.learner.take_up(history, &own);
        if !matches!(
            address,
            Address::Lesson(_) | Address::Course | Address::Exam
        ) {
            return Vec::new();
        }
        self.leave_all(now);
        if let Some(effect) = open(&address, &mut self.shared) {
            self.carry_out(vec![effect], now);
        }
        self.handle(Input::Tick, now)
    }

    /// Makes this the lesson that it was opened on. `history` has the student's marks for it.
    /// Says whether they have begun it before. If so, it goes on with what they have not answered.
    pub fn adopt(&mut self, lesson: Lesson, history: History, now: Instant) -> bool {
        self.leave_all(now);
        self.shared.learner.take_up(history, &lesson);
        let course = &self.shared.learner.progress.course;
        let is_begun = course.marks(&lesson).iter().any(Option::is_some);
        let unanswered = course.first_unanswered(&lesson);
        let last = lesson.slides.len() - 1;
        let slideshow = self.shared.leave_expression();
        slideshow.adopt(lesson);
        if is_begun {
            slideshow.open_slide(unanswered.unwrap_or(last));
        }
        if is_begun && unanswered.is_none() {
            slideshow.next_slide();
        }
        is_begun
    }
}
