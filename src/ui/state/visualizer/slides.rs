//! Opening lessons and their slides, and the question that a slide stops at.

use std::sync::Arc;

use super::{Bookmark, LessonPart, OpenView, Origin, Visualizer};
use crate::explain::Prose;
use crate::explain::text::clip_end;
use crate::lesson::{Ask, Course, Lesson, Place, Setup, Slide, SlideQuestion, View};
use crate::practice::Quiz;
use crate::ui::state::reading::Reading;

impl Visualizer {
    pub fn lesson(&self) -> &Lesson {
        &self.at.lesson
    }

    pub fn slide_index(&self) -> usize {
        self.at.slide
    }

    /// `None` once another expression has taken its place.
    pub fn slide(&self) -> Option<&Slide> {
        matches!(self.origin, Origin::Slide(_)).then(|| &self.at.lesson.slides[self.at.slide])
    }

    pub fn note(&self) -> Option<Prose> {
        Some(Prose::from_backticks(&clip_end(
            self.slide()?.note.as_deref()?.trim(),
            1000,
        )))
    }

    pub fn page(&self) -> LessonPart {
        self.page
    }

    pub fn place_in_lesson(&self) -> (LessonPart, usize) {
        (self.page, self.at.slide)
    }

    /// Turns from a lesson's first or last page to its slide.
    pub fn leave_cover(&mut self) {
        self.page = LessonPart::Slides;
    }

    /// Whether the slide says where it ends. Such a slide shows nothing that it has not asked for.
    pub fn is_cut_to_its_point(&self) -> bool {
        self.slide().is_some_and(|slide| slide.until.is_some())
    }

    /// Where it is in the course, if it shows a built-in lesson. That is finished once all its questions are answered.
    pub fn place(&self, course: &Course) -> Option<Place> {
        let name = self.at.lesson.name?;
        Some(
            match (self.page == LessonPart::Ending).then(|| course.first_unanswered(self.lesson()))
            {
                Some(Some(unanswered)) => Place::new(name, unanswered, false),
                Some(None) => Place::new(name, self.at.slide, true),
                None => Place::new(name, self.at.slide, false),
            },
        )
    }

    pub fn open_lesson(&mut self, lesson: Lesson) {
        // A direction or a table that was given for another expression would misread these.
        let fallback = Setup {
            method: self.at.fallback.method,
            stack: self.at.fallback.stack,
            ..Setup::default()
        };
        self.view = None;
        self.reading = Reading::default();
        self.open(Bookmark {
            lesson: Arc::new(lesson),
            slide: 0,
            fallback: Arc::new(fallback),
        });
        self.open_introduction();
    }

    pub(super) fn open_introduction(&mut self) {
        if self.at.lesson.introduction.is_some() {
            self.page = LessonPart::Introduction;
        }
    }

    /// Opens a plain list of expressions, to be read and worked out as the one on show is.
    pub fn open_list(&mut self, list: Lesson) {
        let mut fallback = Setup::from(&self.run().settings);
        if !self.reading.is_named() {
            fallback.from = None;
        }
        self.open(Bookmark {
            lesson: Arc::new(list),
            slide: 0,
            fallback: Arc::new(fallback),
        });
    }

    /// The title of what the program was opened on, unless that is built in.
    pub fn own_title(&self) -> Option<&str> {
        self.own
            .lesson
            .title
            .as_deref()
            .filter(|_| self.own.lesson.name.is_none())
    }

    pub fn reopen_own_lesson(&mut self) {
        self.open(self.own.clone());
    }

    /// Says whether there is such a slide.
    pub fn open_slide(&mut self, slide: usize) -> bool {
        let exists = slide < self.at.lesson.slides.len();
        if exists {
            self.open(Bookmark {
                slide,
                ..self.at.clone()
            });
        }
        exists
    }

    fn open(&mut self, at: Bookmark) {
        let (slide, setup) = (
            &at.lesson.slides[at.slide],
            at.lesson.setup(at.slide, &at.fallback),
        );
        let settings = setup.settings();
        if at.lesson.is_plain && setup.from.is_none() {
            self.read_with(&slide.expression, settings);
        } else {
            self.reading.remember(settings.from, settings.target());
            self.load(&slide.expression, settings);
        }
        self.staged.choose_wrong_rule(setup.wrong_rule);
        self.pause();
        let asked = setup.wrong_rule.map(|_| View::WhatIf).or(setup.view);
        let asked = asked.map(|view| OpenView {
            is_zoomed: self.is_zoomed(),
            is_the_slide_s: true,
            ..OpenView::new(view)
        });
        // These two take the place of the stage, so they would hide what the slide is about.
        let kept = self.view.filter(|open| {
            !matches!(open.view, View::WhatIf | View::ByHand) && !open.is_the_slide_s
        });
        self.view = asked.or(kept);
        self.seek(setup.step.unwrap_or(0));
        let question = slide.question.clone();
        if Arc::ptr_eq(&at.lesson, &self.own.lesson) {
            self.own.slide = at.slide;
        }
        self.at = at;
        self.set_question(question);
    }

    /// A comparison gives the next move away, so a question about that moves back to before it.
    pub(super) fn set_question(&mut self, question: Option<SlideQuestion>) {
        let as_it_can_be_asked = |question: SlideQuestion| {
            let quiz = Quiz::of_slide(&question, self.stepper().clone(), usize::MAX, 0).ok()?;
            Some(if question.ask == Ask::Next {
                SlideQuestion {
                    step: quiz.stepper.step(),
                    ..question
                }
            } else {
                question
            })
        };
        self.origin = Origin::Slide(question.and_then(as_it_can_be_asked));
    }

    pub(super) fn question(&self) -> Option<&SlideQuestion> {
        if let Origin::Slide(question) = &self.origin {
            question.as_ref()
        } else {
            None
        }
    }

    /// The question that the next step would answer.
    pub fn due_question(&self) -> Option<&SlideQuestion> {
        self.question()
            .filter(|question| self.page == LessonPart::Slides && question.step == self.step())
    }

    /// Whether the slide has nothing to show before that question.
    pub fn opens_on_its_question(&self) -> bool {
        let opening = self.slide().and_then(|slide| slide.setup.step).unwrap_or(0);
        self.is_cut_to_its_point()
            && self
                .due_question()
                .is_some_and(|question| question.step <= opening)
    }

    /// That question, with `seed` to order its options.
    pub fn due_quiz(&self, seed: u64) -> Option<Quiz> {
        let mut quiz = Quiz::of_slide(
            self.due_question()?,
            self.stepper().clone(),
            self.last_step(),
            seed,
        )
        .ok()?;
        quiz.question.is_by_hand = self.by_hand().is_some();
        Some(quiz)
    }

    /// What that question's layer is kept under when it is left.
    pub fn name_of(&self, quiz: &Quiz) -> String {
        format!(
            "{} {} {} {}",
            self.lesson().key(),
            self.slide_index(),
            self.run().settings.method(),
            quiz.answer()
        )
    }

    /// The slide stops at its question no more.
    pub fn dismiss_question(&mut self) {
        if let Origin::Slide(question) = &mut self.origin {
            *question = None;
        }
    }
}
