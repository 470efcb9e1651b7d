//! The state machine that plays a lesson. It is told where the stage stands, and says what the
//! stage is to do.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::barrier::Barrier;
use crate::lesson::{Ask, Lesson, Setup, Slide, SlideQuestion, Until, View, lesson_after};
use crate::machine::{Method, Run, Stepper, matching_step};
use crate::progress::{Course, Place};
use crate::question::Quiz;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum LessonPart {
    Introduction,
    #[default]
    Slides,
    /// After the last slide of a lesson that has a summary, asks questions or leads to practice.
    Ending,
}

/// Where the stage stands among the steps that it could show.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StageSteps {
    pub current: usize,
    pub end_of_conversion: usize,
    pub last: usize,
    pub view: StageView,
}

/// What those are steps of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StageView {
    Run,
    ByHand,
    /// A mistake that the viewer has asked to see. It is played to its end.
    OwnMistake,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Event {
    /// Go on to this step or, from the slide's end, to what follows. It stops short at a question.
    GoOn {
        to: usize,
    },
    /// Go back to this step or, from the slide's start, to what comes before.
    GoBack {
        to: usize,
    },
    NextSlide,
    OpenSlide(usize),
    /// Turn from the introduction or the ending to the slide.
    LeaveCover,
    /// The slide is to stop at its question no more.
    DismissQuestion,
    /// The viewer has put another expression on the stage.
    LeaveSlide,
}

/// What the stage is to do after an event.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cue {
    Stay,
    Seek(usize),
    ShowSlide,
    ShowEndOfSlide,
    /// Show the first slide of another lesson.
    ShowLesson,
    /// There is nothing further in that direction.
    Stop,
}

/// What is on the stage.
#[derive(Clone, Debug)]
enum Showing {
    /// The slide, with its question until that is dismissed.
    Slide(Option<SlideQuestion>),
    OtherExpression,
}

#[derive(Clone, Debug)]
pub(crate) struct Player {
    lesson: Arc<Lesson>,
    /// The settings that the lesson leaves open.
    fallback: Arc<Setup>,
    part: LessonPart,
    slide: usize,
    showing: Showing,
    barrier: Option<Barrier>,
}

impl Player {
    /// At the lesson's introduction or, if it has none, at its first slide.
    pub fn new(lesson: Lesson, fallback: Setup) -> Self {
        let mut player = Self {
            lesson: Arc::new(lesson),
            fallback: Arc::new(fallback),
            part: LessonPart::Slides,
            slide: 0,
            showing: Showing::OtherExpression,
            barrier: None,
        };
        player.open_slide(0);
        player.open_introduction();
        player
    }

    pub fn with_same_settings(&self, lesson: Lesson) -> Self {
        Self::new(lesson, Setup::clone(&self.fallback))
    }

    /// A player for another lesson. A direction or a table that was given for this one would
    /// misread its slides.
    pub fn for_next(&self, lesson: Lesson) -> Self {
        let fallback = Setup {
            method: self.fallback.method,
            stack: self.fallback.stack,
            ..Setup::default()
        };
        Self::new(lesson, fallback)
    }

    pub fn handle(&mut self, event: Event, steps: StageSteps) -> Cue {
        match event {
            Event::GoOn { to } => return self.go_on(to, steps),
            Event::GoBack { to } => return self.go_back(to, steps),
            Event::NextSlide => return self.next_slide(),
            Event::OpenSlide(slide) if slide > self.slide && self.is_barred(slide) => {
                return Cue::Stop;
            }
            Event::OpenSlide(slide) => return self.open_slide(slide),
            Event::LeaveCover => self.part = LessonPart::Slides,
            Event::DismissQuestion => {
                if let Showing::Slide(question) = &mut self.showing {
                    *question = None;
                }
            }
            Event::LeaveSlide => {
                self.part = LessonPart::Slides;
                self.showing = Showing::OtherExpression;
            }
        }
        Cue::Stay
    }

    fn go_on(&mut self, to: usize, steps: StageSteps) -> Cue {
        match self.part {
            LessonPart::Introduction if self.is_barred(self.slide) => Cue::Stop,
            LessonPart::Introduction => {
                self.part = LessonPart::Slides;
                Cue::Stay
            }
            LessonPart::Slides => {
                let limit = match self.question() {
                    Some(question) if question.step > steps.current => question.step,
                    _ => self.last_step(steps),
                };
                if to.min(limit) > steps.current {
                    Cue::Seek(to.min(limit))
                } else {
                    self.next_slide()
                }
            }
            LessonPart::Ending => match lesson_after(&self.lesson) {
                Some(next) => {
                    *self = self.for_next(next.clone());
                    Cue::ShowLesson
                }
                None => Cue::Stop,
            },
        }
    }

    fn go_back(&mut self, to: usize, steps: StageSteps) -> Cue {
        // A slide that is cut to its point starts where it opens.
        let first = if self.is_cut_to_its_point() {
            self.opening_step()
        } else {
            0
        };
        if self.part == LessonPart::Ending {
            self.open_slide(self.slide);
            Cue::ShowEndOfSlide
        } else if steps.current > first {
            Cue::Seek(to.max(first))
        } else if self.slide > 0 {
            self.open_slide(self.slide - 1);
            Cue::ShowEndOfSlide
        } else {
            self.open_introduction();
            Cue::Stay
        }
    }

    fn next_slide(&mut self) -> Cue {
        if self.is_next_slide_barred() {
            return Cue::Stop;
        }
        if self.slide + 1 < self.lesson.slides.len() {
            return self.open_slide(self.slide + 1);
        }
        let is_scored = self.is_cut_to_its_point() || self.lesson.is_homework;
        let has_score = is_scored && self.lesson.questions().next().is_some();
        if self.lesson.skills.is_empty() && self.lesson.summary.is_empty() && !has_score {
            return Cue::Stop;
        }
        self.part = LessonPart::Ending;
        Cue::Stay
    }

    fn open_slide(&mut self, index: usize) -> Cue {
        let Some(slide) = self.lesson.slides.get(index) else {
            return Cue::Stop;
        };
        self.showing = Showing::Slide(slide.question.clone());
        self.part = LessonPart::Slides;
        self.slide = index;
        Cue::ShowSlide
    }

    fn open_introduction(&mut self) {
        if !self.lesson.introduction.is_empty() {
            self.part = LessonPart::Introduction;
        }
    }

    /// Fits the slide's question to the run on the stage, and drops it if it cannot be asked there.
    pub fn fit_question_to(&mut self, stepper: &Stepper) {
        let Some(mut question) = self.question().cloned() else {
            return;
        };
        let Ok(quiz) = Quiz::of_slide(&question, self.on_stage(stepper), usize::MAX, 0) else {
            self.showing = Showing::Slide(None);
            return;
        };
        // A comparison gives the next move away, so a question about that moves back to before it.
        if question.ask == Ask::Next
            && let Some(subject) = quiz.subject()
        {
            question.step = subject.stepper.step();
        }
        self.showing = Showing::Slide(Some(question));
    }

    /// Takes notice that the stage has gone from one run of the expression to another, whose steps
    /// may differ.
    pub fn follow_change(&mut self, old: &Run, new: &Stepper) {
        if let Showing::Slide(Some(question)) = &mut self.showing {
            question.step = matching_step(old, &old.position(question.step), new.run());
            question.about = matching_step(old, &old.position(question.about), new.run());
        }
        self.fit_question_to(new);
    }

    /// A method that the viewer has chosen holds for later slides too.
    pub fn use_method(&mut self, method: Method) {
        Arc::make_mut(&mut self.fallback).method = Some(method);
    }

    /// Goes straight to the introduction, the slide or the ending, as a class that is resumed does.
    #[cfg(feature = "classroom")]
    pub fn turn_to(&mut self, part: LessonPart) {
        self.part = part;
    }

    /// Where this teacher's students must stop. `was_revealed` is asked about the index of a slide.
    #[cfg(any(feature = "classroom", test))]
    pub fn barrier_ahead(&self, was_revealed: impl Fn(usize) -> bool) -> Option<Barrier> {
        if self.part == LessonPart::Ending {
            return None;
        }
        let is_on_slide = self.part == LessonPart::Slides && self.slide().is_some();
        let has_passed_question = is_on_slide && !self.has_open_question();
        let first = if has_passed_question {
            self.slide + 1
        } else {
            self.slide
        };
        let mut slides = self.lesson.questions().map(|(slide, _)| slide);
        let slide = slides.find(|&slide| slide >= first && !was_revealed(slide))?;
        Some(Barrier {
            lesson: self.lesson.key(),
            slide,
            is_reached: is_on_slide && slide == self.slide,
        })
    }

    /// Keeps the player from going past a barrier. A barrier in another lesson has no effect.
    #[cfg(any(feature = "classroom", test))]
    pub fn stop_at(&mut self, barrier: Option<&Barrier>) {
        self.barrier = barrier.filter(|it| it.lesson == self.lesson.key()).cloned();
    }

    fn is_barred(&self, slide: usize) -> bool {
        self.barrier.as_ref().is_some_and(|it| !it.lets_in(slide))
    }

    pub fn is_next_slide_barred(&self) -> bool {
        self.is_barred(self.slide + 1)
    }

    /// The slide's question, if it is the barrier. It is not asked, and the slide ends at it.
    pub fn barring_question(&self) -> Option<&SlideQuestion> {
        if self.barrier.as_ref()?.slide != self.slide {
            return None;
        }
        self.question().or(self.slide()?.question.as_ref())
    }

    pub fn lesson(&self) -> &Arc<Lesson> {
        &self.lesson
    }

    pub fn plays_same_lesson_as(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.lesson, &other.lesson)
    }

    pub fn part(&self) -> LessonPart {
        self.part
    }

    pub fn slide_index(&self) -> usize {
        self.slide
    }

    /// The slide on show, or `None` once another expression has taken its place.
    pub fn slide(&self) -> Option<&Slide> {
        match self.showing {
            Showing::Slide(_) => Some(&self.lesson.slides[self.slide]),
            Showing::OtherExpression => None,
        }
    }

    /// The settings to show the slide with.
    pub fn setup(&self) -> Setup {
        self.lesson.setup(self.slide, &self.fallback)
    }

    /// Whether a slide is on show that has no expression.
    pub fn has_no_stage(&self) -> bool {
        self.slide().is_some_and(|slide| slide.expression.is_none())
    }

    /// Whether the slide says where it ends. Such a slide shows nothing that it has not asked for.
    pub fn is_cut_to_its_point(&self) -> bool {
        self.has_no_stage() || self.slide().is_some_and(|slide| slide.until.is_some())
    }

    pub fn opening_step(&self) -> usize {
        self.slide().and_then(|slide| slide.setup.step).unwrap_or(0)
    }

    /// The step at which the slide ends.
    pub fn last_step(&self, steps: StageSteps) -> usize {
        if self.has_no_stage() {
            return 0;
        }
        let Some(slide) = self.slide() else {
            return steps.last;
        };
        // A slide's numbers are those of its own view.
        let counts_alike =
            (slide.setup.view == Some(View::ByHand)) == (steps.view == StageView::ByHand);
        if let Some(question) = self.barring_question() {
            return if counts_alike { question.step } else { 0 };
        }
        if slide.until.is_none() || steps.view == StageView::OwnMistake {
            return steps.last;
        }
        match (slide.until, self.question().or(slide.question.as_ref())) {
            (Some(Until::Step(step)), _) if counts_alike => step.min(steps.last),
            (Some(Until::Question), Some(question)) if question.ask != Ask::Moves => {
                question.step.min(steps.last)
            }
            _ => steps
                .end_of_conversion
                .max(self.question().map_or(0, |it| it.step)),
        }
    }

    fn question(&self) -> Option<&SlideQuestion> {
        match &self.showing {
            Showing::Slide(question) => question.as_ref(),
            Showing::OtherExpression => None,
        }
    }

    /// The question that the next step would answer.
    pub fn due_question(&self, steps: StageSteps) -> Option<&SlideQuestion> {
        let question = self.question()?;
        let is_due = self.part == LessonPart::Slides
            && question.step == steps.current
            && self.barring_question().is_none();
        if is_due { Some(question) } else { None }
    }

    /// Whether the slide has nothing to show before that question.
    pub fn opens_on_its_question(&self, steps: StageSteps) -> bool {
        self.is_cut_to_its_point()
            && !self.slide().is_some_and(Slide::has_reading)
            && self.due_question(steps).is_some()
            && steps.current <= self.opening_step()
    }

    /// The question that is due at this step, with `seed` to order its options.
    pub fn due_quiz(&self, stepper: &Stepper, steps: StageSteps, seed: u64) -> Option<Quiz> {
        let question = self.due_question(steps)?;
        let quiz = Quiz::of_slide(
            question,
            self.on_stage(stepper),
            self.last_step(steps),
            seed,
        )
        .ok()?;
        Some(if steps.view == StageView::ByHand {
            quiz.by_hand()
        } else {
            quiz
        })
    }

    fn on_stage<'a>(&self, stepper: &'a Stepper) -> Option<&'a Stepper> {
        if self.has_no_stage() {
            None
        } else {
            Some(stepper)
        }
    }

    /// Whether the slide has a question that has not been dismissed.
    pub fn has_open_question(&self) -> bool {
        self.question().is_some()
    }

    /// Where a built-in lesson is to reopen. From its ending, that is the first question that was
    /// left out.
    pub fn place(&self, course: &Course) -> Option<Place> {
        self.lesson.name?;
        if self.part != LessonPart::Ending {
            return Some(Place::in_lesson(&self.lesson, self.slide));
        }
        Some(match course.first_unanswered(&self.lesson) {
            Some(unanswered) => Place::in_lesson(&self.lesson, unanswered),
            None => Place::in_lesson(&self.lesson, self.slide).finishing(),
        })
    }
}
