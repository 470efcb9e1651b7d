//! Joins a lesson's player to the visualizer: events go to the one, and the other follows its cues.

use super::reading::other_meaning;
use super::visualizer::{Stride, Visualizer};
use crate::course::{Cue, Event, LessonPart, Player, StageSteps, StageView};
use crate::explain::{Prose, Text};
use crate::lesson::{Lesson, Setup, Slide, SlideQuestion, View};
use crate::machine::{Method, Settings, Target};
use crate::number::Budget;
use crate::question::Quiz;
use crate::syntax::Notation;
use crate::ui::address::Address;

#[derive(Clone, Debug)]
pub(crate) struct Slideshow {
    pub visualizer: Visualizer,
    player: Player,
    /// The lesson that the program was opened on, where it was left.
    own: Player,
    /// Whether it is the first example, shown to someone who has never been here.
    is_welcoming: bool,
    /// The line that a long page of text has been scrolled to.
    pub text_top: usize,
}

impl Slideshow {
    pub fn new(lesson: Lesson, mut fallback: Setup, budget: Budget) -> Self {
        // A step asked for at the start is for the first slide only.
        let first_step = fallback.step.take();
        let visualizer = Visualizer::new(&fallback, budget);
        let player = Player::new(lesson, fallback);
        let mut slideshow = Self {
            visualizer,
            own: player.clone(),
            player,
            is_welcoming: false,
            text_top: 0,
        };
        slideshow.show_slide();
        if let Some(step) = first_step {
            slideshow.leave_cover();
            slideshow.visualizer.seek(step);
        }
        slideshow
    }

    /// Has its first step point to the course.
    pub fn welcome_newcomer(&mut self) {
        self.is_welcoming = true;
    }

    pub fn is_welcoming(&self) -> bool {
        self.is_welcoming
    }

    pub fn player(&self) -> &Player {
        &self.player
    }

    fn steps(&self) -> StageSteps {
        let visualizer = &self.visualizer;
        let mut steps = StageSteps {
            current: visualizer.step(),
            end_of_conversion: *visualizer.run().phases[0].steps.end(),
            last: visualizer.run().last_step(),
            view: StageView::Run,
        };
        if let Some(hand) = visualizer.by_hand() {
            steps.end_of_conversion = hand.last_step();
            steps.last = hand.last_step();
            steps.view = StageView::ByHand;
        } else if visualizer.view() == Some(View::WhatIf) && !self.is_the_slide_s_view() {
            steps.view = StageView::OwnMistake;
        }
        steps
    }

    /// Gives the player an event, and says whether there was anywhere to go.
    fn send(&mut self, event: Event) -> bool {
        let place = self.place_in_lesson();
        let cue = self.player.handle(event, self.steps());
        if self.place_in_lesson() != place {
            self.text_top = 0;
        }
        match cue {
            Cue::Stay | Cue::Stop => {}
            Cue::Seek(step) => self.visualizer.seek(step),
            Cue::ShowSlide => self.show_slide(),
            Cue::ShowEndOfSlide => {
                self.show_slide();
                self.visualizer.seek(self.last_step());
            }
            Cue::ShowLesson => {
                self.visualizer.start_afresh();
                self.show_slide();
            }
        }
        if self.player.part() == LessonPart::Ending {
            self.visualizer.pause();
        }
        cue != Cue::Stop
    }

    fn show_slide(&mut self) {
        let setup = self.player.setup();
        let text = self
            .player
            .slide()
            .and_then(|slide| slide.expression.as_deref());
        let may_detect_notation = self.player.lesson().is_plain && setup.from.is_none();
        self.visualizer
            .open(text.unwrap_or_default(), &setup, may_detect_notation);
        self.player.fit_question_to(self.visualizer.stepper());
        self.is_welcoming = false;
        self.text_top = 0;
        if self.player.plays_same_lesson_as(&self.own) {
            self.own = self.player.clone();
        }
    }

    /// Goes on into the next slide if need be, since a clicker has no other key. Says whether it
    /// could.
    pub fn go_on(&mut self, stride: Stride) -> bool {
        self.send(Event::GoOn {
            to: self.visualizer.step_after(stride),
        })
    }

    pub fn go_back(&mut self, stride: Stride) {
        self.send(Event::GoBack {
            to: self.visualizer.step_before(stride),
        });
    }

    /// Moves on within the slide, even past its question.
    pub fn stride(&mut self, stride: Stride) {
        let to = self.visualizer.step_after(stride).min(self.last_step());
        self.visualizer.seek(to.max(self.visualizer.step()));
    }

    /// Goes on to the next slide, and says whether it could.
    pub fn next_slide(&mut self) -> bool {
        self.send(Event::NextSlide)
    }

    pub fn previous_slide(&mut self) {
        self.open_slide(self.player.slide_index().saturating_sub(1));
    }

    pub fn open_slide(&mut self, index: usize) {
        self.send(Event::OpenSlide(index));
    }

    /// Turns from a lesson's introduction or ending to its slide.
    pub fn leave_cover(&mut self) {
        self.send(Event::LeaveCover);
    }

    pub fn dismiss_question(&mut self) {
        self.send(Event::DismissQuestion);
    }

    pub fn open_lesson(&mut self, lesson: Lesson) {
        self.player = self.player.for_next(lesson);
        self.visualizer.start_afresh();
        self.show_slide();
    }

    /// Opens a lesson, which is its own from now on.
    pub fn adopt(&mut self, lesson: Lesson) {
        self.open_lesson(lesson);
        self.own = self.player.clone();
    }

    /// Opens a plain list of expressions, to be read and worked out as the one on show is.
    pub fn open_list(&mut self, list: Lesson) {
        self.player = Player::new(list, self.visualizer.setup_for_others());
        self.show_slide();
    }

    /// The title of what the program was opened on, unless that is built in.
    pub fn own_title(&self) -> Option<&str> {
        match &**self.own.lesson() {
            Lesson {
                name: None, title, ..
            } => title.as_deref(),
            _ => None,
        }
    }

    pub fn own_lesson(&self) -> &std::sync::Arc<Lesson> {
        self.own.lesson()
    }

    pub fn plays_own_lesson(&self) -> bool {
        self.own_title().is_some() && self.player.plays_same_lesson_as(&self.own)
    }

    /// The address of what is on show.
    pub fn address(&self) -> Address {
        let player = self.player();
        if player.slide().is_some() && self.plays_own_lesson() {
            return Address::OwnLesson;
        }
        if player.slide().is_some()
            && let Some(name) = player.lesson().name
        {
            return Address::Lesson(name);
        }
        let text = self.visualizer.run().expression.source();
        Address::Expression(text.to_owned(), self.visualizer.chosen_target())
    }

    /// Opens one expression, with the settings that the program was opened with.
    pub fn open_expression(&mut self, text: &str) {
        self.player = self.own.with_same_settings(Lesson::single(text.to_owned()));
        self.visualizer.start_afresh();
        self.show_slide();
    }

    pub fn reopen_own_lesson(&mut self) {
        self.player = self.own.clone();
        if self.player.part() == LessonPart::Introduction {
            self.show_slide();
        } else {
            self.open_slide(self.own.slide_index());
        }
    }

    /// Puts a text that the user gave in the slide's place.
    pub fn read(&mut self, text: &str, expected: Notation) {
        self.visualizer.read(text, expected);
        self.leave_slide();
    }

    /// Shows the same expression from another notation, or to another.
    pub fn turn(&mut self, from: Notation, to: Target) {
        self.visualizer.turn(from, to);
        self.leave_slide();
    }

    fn leave_slide(&mut self) {
        self.is_welcoming = false;
        self.send(Event::LeaveSlide);
    }

    /// Changes a setting, and keeps the place.
    pub fn change(&mut self, change: impl FnOnce(&mut Settings)) {
        let before = self.visualizer.stepper().clone();
        self.visualizer.change(change);
        self.player
            .follow_change(before.run(), self.visualizer.stepper());
    }

    pub fn use_method(&mut self, method: Method) {
        self.player.use_method(method);
        self.change(|settings| settings.method = Some(method));
    }

    pub fn toggle_play(&mut self) {
        if self.visualizer.pace().is_some() {
            return self.visualizer.pause();
        }
        self.visualizer.play();
        if self.is_at_end() {
            self.visualizer.seek(0);
        }
    }

    /// Autoplay stops at a question and at the slide's end.
    pub fn play_one_step(&mut self) {
        if self.visualizer.pace().is_some() && self.due_question().is_none() {
            self.stride(Stride::Step);
        }
        if self.is_at_end() || self.due_question().is_some() {
            self.visualizer.pause();
        }
    }

    /// The step at which the slide ends.
    pub fn last_step(&self) -> usize {
        self.player.last_step(self.steps())
    }

    pub fn is_at_end(&self) -> bool {
        self.visualizer.step() >= self.last_step()
    }

    pub fn is_at_opening_step(&self) -> bool {
        self.visualizer.step() == self.player.opening_step()
    }

    pub fn place_in_lesson(&self) -> (LessonPart, usize) {
        (self.player.part(), self.player.slide_index())
    }

    /// The step that a car rides to from an earlier one, unless that was a step of another slide.
    pub fn ride_from(&self, slide: (LessonPart, usize), step: usize) -> Option<usize> {
        if slide != self.place_in_lesson() {
            return None;
        }
        self.visualizer.ride_from(step)
    }

    pub fn note(&self) -> Option<Prose> {
        self.player.slide()?.title_and_note()
    }

    /// The title and the text of the lesson's introduction, or all the words of its slide.
    pub fn reading(&self) -> (Prose, Text) {
        let player = &self.player;
        let (title, mut text) = match player.slide() {
            Some(slide) if player.part() == LessonPart::Slides => {
                (slide.title.clone(), slide.text_and_note())
            }
            _ => (Prose::default(), player.lesson().introduction.clone()),
        };
        if text.is_empty()
            && let Some(own) = player.slide().and_then(Slide::own_question)
        {
            // A question that has been put aside leaves no blank page.
            text = Text::of_paragraphs(&own.text);
        }
        (title, text)
    }

    pub fn words_over_question(&self) -> Option<Prose> {
        self.player.slide()?.words_over_question()
    }

    pub fn shows_stage(&self) -> bool {
        self.player.part() == LessonPart::Slides && !self.player.has_no_stage()
    }

    pub fn has_reading(&self) -> bool {
        self.player.slide().is_some_and(Slide::has_reading)
    }

    pub fn is_the_slide_s_view(&self) -> bool {
        self.visualizer.has_preset_view() && self.player.is_cut_to_its_point()
    }

    /// Another notation in which the user's text is well formed too, and means something else.
    pub fn other_meaning(&self) -> Option<Notation> {
        let is_an_author_s = self.player.slide().is_some() && !self.player.lesson().is_plain;
        if is_an_author_s {
            return None;
        }
        other_meaning(&self.visualizer.run().expression)
    }

    pub fn due_question(&self) -> Option<&SlideQuestion> {
        self.player.due_question(self.steps())
    }

    pub fn opens_on_its_question(&self) -> bool {
        self.player.opens_on_its_question(self.steps())
    }

    pub fn due_quiz(&self, seed: u64) -> Option<Quiz> {
        self.player
            .due_quiz(self.visualizer.stepper(), self.steps(), seed)
    }
}

/// Putting a class back where it was, and keeping its students from the answers.
#[cfg(feature = "classroom")]
impl Slideshow {
    /// Opens a slide of the lesson with this key, if that is built in or is the one that the
    /// program was opened on.
    pub(super) fn open_slide_of(&mut self, key: &str, slide: usize) -> Option<()> {
        let player = if self.own.lesson().key() == key {
            self.own.clone()
        } else {
            self.own.for_next(crate::lesson::built_in(key)?.clone())
        };
        player.lesson().slides.get(slide)?;
        self.player = player;
        self.open_slide(slide);
        Some(())
    }

    pub fn stop_at(&mut self, barrier: Option<&crate::course::Barrier>) {
        self.player.stop_at(barrier);
    }

    pub(super) fn open_cover(&mut self, part: LessonPart) {
        self.player.turn_to(part);
    }

    /// Puts a text in the slide's place, with exactly these settings.
    pub(super) fn load(&mut self, text: &str, settings: Settings) {
        self.visualizer.load(text, settings);
        self.leave_slide();
    }
}
