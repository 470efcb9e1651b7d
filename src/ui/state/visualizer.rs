//! What the visualizer shows: a slide, a step and a view. A copy shares the run, so a class can follow one.

mod navigation;
mod slides;

use std::sync::Arc;
use std::time::Duration;

pub(crate) use navigation::Stride;

use super::Staged;
use super::reading::{Reading, other_meaning};
use crate::choice::Choice;
use crate::diagnosis::WrongRule;
use crate::explain::{Detail, Prose, Rows, Terms};
use crate::lesson::{Lesson, Setup, SlideQuestion, View};
use crate::machine::{
    ByHand, HandStep, Method, Run, Settings, Stepper, Target, matching_step, rewrite,
};
use crate::number::Budget;
use crate::syntax::Notation;
use crate::ui::stage::moves_a_car;

/// The milliseconds that autoplay spends on a step, at each speed.
const PACES: [u64; 7] = [4000, 2500, 1500, 900, 500, 250, 100];

/// A slide of a lesson, and the settings that the lesson leaves open.
#[derive(Clone, Debug)]
struct Bookmark {
    lesson: Arc<Lesson>,
    slide: usize,
    fallback: Arc<Setup>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LessonPart {
    Introduction,
    Slides,
    /// After the last slide of a lesson that leads to practice.
    Ending,
}

/// Where the expression on show came from.
#[derive(Clone, Debug)]
enum Origin {
    /// With the slide's question, until that has been answered.
    Slide(Option<SlideQuestion>),
    Typed,
    /// The first example, shown to someone who has never been here.
    Welcome,
}

#[derive(Clone, Copy, Debug)]
struct OpenView {
    view: View,
    is_zoomed: bool,
    /// A view that a slide asks for closes with it. One that was opened by key stays.
    is_the_slide_s: bool,
    /// The By hand view has steps of its own.
    hand_step: usize,
    /// The rows that it has been scrolled down by. With the next step it follows the run again.
    scroll: isize,
}

impl OpenView {
    fn new(view: View) -> Self {
        Self {
            view,
            is_zoomed: false,
            is_the_slide_s: false,
            hand_step: 0,
            scroll: 0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Visualizer {
    at: Bookmark,
    /// What the program was opened on, where it was left.
    own: Bookmark,
    page: LessonPart,
    origin: Origin,
    staged: Staged,
    reading: Reading,
    /// Whether the expression is read as postfix or prefix though nobody asked for that.
    is_notation_detected: bool,
    budget: Budget,
    /// With none open, the stage fills the screen.
    view: Option<OpenView>,
    trace_rows: Rows,
    is_playing: bool,
    speed: usize,
}

impl Visualizer {
    pub fn new(lesson: Lesson, mut fallback: Setup, budget: Budget) -> Self {
        // A step asked for at the start is for the first slide only.
        let first_step = fallback.step.take();
        let reading = Reading::new(&fallback);
        let at = Bookmark {
            lesson: Arc::new(lesson),
            slide: 0,
            fallback: Arc::new(fallback),
        };
        let mut visualizer = Self {
            own: at.clone(),
            at,
            page: LessonPart::Slides,
            origin: Origin::Typed,
            staged: Staged::new(Stepper::new(Run::new("", Settings::default()))),
            reading,
            is_notation_detected: false,
            budget,
            view: None,
            trace_rows: Rows::Symbol,
            is_playing: false,
            speed: 3,
        };
        visualizer.open_slide(0);
        match first_step {
            Some(step) => visualizer.seek(step),
            None => visualizer.open_introduction(),
        }
        visualizer
    }

    /// Has its first step point to the course.
    pub fn welcome_newcomer(&mut self) {
        self.origin = Origin::Welcome;
    }

    pub fn is_welcoming(&self) -> bool {
        matches!(self.origin, Origin::Welcome)
    }

    pub fn staged(&self) -> &Staged {
        &self.staged
    }

    pub fn stepper(&self) -> &Stepper {
        self.staged.stepper()
    }

    pub fn run(&self) -> &Run {
        self.staged.run()
    }

    /// The method by hand, while that is on show.
    pub fn by_hand(&self) -> Option<&ByHand> {
        self.view
            .filter(|open| open.view == View::ByHand)
            .and_then(|_| self.staged.by_hand())
    }

    /// The step of the run or, while that is on show, of the method by hand.
    pub fn step(&self) -> usize {
        self.by_hand()
            .and(self.view)
            .map_or(self.stepper().step(), |open| open.hand_step)
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The step on show, if coming to it from that one moves a car.
    pub fn ride_from(&self, from: usize) -> Option<usize> {
        let is_a_move = |step| match self.by_hand() {
            Some(hand) => matches!(hand.step(step), HandStep::Move(_)),
            None => moves_a_car(self.run(), step),
        };
        Some(self.step()).filter(|&to| to != from && is_a_move(from.max(to)))
    }

    pub fn view(&self) -> Option<View> {
        self.view.map(|open| open.view)
    }

    pub fn show(&mut self, view: Option<View>) {
        self.view = view.map(|view| OpenView {
            is_zoomed: self.is_zoomed(),
            ..OpenView::new(view)
        });
    }

    pub fn is_the_slide_s_view(&self) -> bool {
        self.view.is_some_and(|open| open.is_the_slide_s) && self.is_cut_to_its_point()
    }

    pub fn is_zoomed(&self) -> bool {
        self.view.is_some_and(|open| open.is_zoomed)
    }

    pub fn toggle_zoom(&mut self) {
        let open = self.view.get_or_insert(OpenView::new(View::default()));
        open.is_zoomed = !open.is_zoomed;
        open.scroll = 0;
    }

    pub fn scroll(&self) -> isize {
        self.view.map_or(0, |open| open.scroll)
    }

    pub fn scroll_to(&mut self, scroll: isize) {
        if let Some(open) = &mut self.view {
            open.scroll = scroll;
        }
    }

    pub fn trace_rows(&self) -> Rows {
        self.trace_rows
    }

    pub fn toggle_trace_rows(&mut self) {
        self.trace_rows = self.trace_rows.cycled();
        self.scroll_to(0);
    }

    /// Shows a mistake beside the right rule.
    pub fn show_mistake(&mut self, rule: WrongRule) {
        self.staged.choose_wrong_rule(Some(rule));
        self.show(Some(View::WhatIf));
    }

    /// The same, and plays on from this step.
    #[cfg(feature = "classroom")]
    pub fn play_mistake(&mut self, rule: WrongRule) {
        self.show_mistake(rule);
        self.is_playing = true;
    }

    /// Starts on another expression, with exactly these settings.
    fn load(&mut self, text: &str, settings: Settings) {
        self.stage(Run::new(
            text,
            Settings {
                budget: self.budget,
                ..settings
            },
        ));
    }

    /// Starts on a text that the user gave. It is read in the notation of `settings`, unless it is plainly in another.
    fn read_with(&mut self, text: &str, settings: Settings) {
        let expected = settings.from;
        self.stage(self.reading.run(
            text,
            Settings {
                budget: self.budget,
                ..settings
            },
        ));
        self.is_notation_detected =
            ![expected, Notation::Infix].contains(&self.run().settings.from);
    }

    /// The same, with the settings of the expression on show.
    pub fn read(&mut self, text: &str, expected: Notation) {
        self.read_with(
            text,
            Settings {
                from: expected,
                ..self.run().settings.clone()
            },
        );
    }

    /// What reading a text would give. No big number is worked out, so it can follow each key that is typed.
    pub fn preview(&self, text: &str, expected: Notation) -> Staged {
        let settings = Settings {
            from: expected,
            budget: Budget::NONE,
            ..self.run().settings.clone()
        };
        Staged::new(Stepper::new(self.reading.run(text, settings)))
    }

    pub fn is_notation_detected(&self) -> bool {
        self.is_notation_detected
    }

    /// Another notation in which the user's text is well formed too, and means something else.
    pub fn other_meaning(&self) -> Option<Notation> {
        let is_an_author_s = self.slide().is_some() && !self.lesson().is_plain;
        if is_an_author_s {
            None
        } else {
            other_meaning(&self.run().expression)
        }
    }

    fn stage(&mut self, run: Run) {
        self.staged = Staged::new(Stepper::new(run));
        self.is_notation_detected = false;
        self.page = LessonPart::Slides;
        self.origin = Origin::Typed;
        self.view = self.view.map(|open| OpenView {
            hand_step: 0,
            scroll: 0,
            ..open
        });
    }

    /// Changes a setting, and keeps the place.
    pub fn change(&mut self, change: impl FnOnce(&mut Settings)) {
        let run = self.run().again(change);
        // The steps may now be numbered differently.
        let question = self.question().map(|question| {
            let [step, about] = [question.step, question.about]
                .map(|step| matching_step(self.run(), &self.run().position(step), &run));
            SlideQuestion {
                step,
                about,
                ..question.clone()
            }
        });
        let (mut stepper, wrong_rule) = (self.stepper().clone(), self.staged.wrong_rule());
        stepper.switch_to(run);
        self.staged = Staged::new(stepper);
        self.staged.choose_wrong_rule(wrong_rule);
        if let Origin::Slide(_) = self.origin {
            self.set_question(question);
        }
    }

    /// The method chosen by key also holds for later slides.
    pub fn use_method(&mut self, method: Method) {
        Arc::make_mut(&mut self.at.fallback).method = Some(method);
        self.change(|settings| settings.method = Some(method));
    }

    /// Shows the same expression from another notation, or to another.
    pub fn turn(&mut self, from: Notation, to: Target) {
        let (expression, settings) = (&self.run().expression, &self.run().settings);
        let rewritten = (from != settings.from)
            .then(|| rewrite(expression, from).ok())
            .flatten();
        let method = settings.method.filter(|&method| method != Method::TwoStack);
        let settings = Settings {
            from,
            to: Some(to),
            method,
            ..settings.clone()
        };
        self.load(
            &rewritten.unwrap_or_else(|| expression.source().to_owned()),
            settings,
        );
        self.reading.remember(from, to);
        self.reading.allow_any_notation();
    }

    pub fn pause(&mut self) {
        self.is_playing = false;
    }

    pub fn toggle_play(&mut self) {
        self.is_playing = !self.is_playing;
        if self.is_playing && self.is_at_end() {
            self.seek(0);
        }
    }

    pub fn change_speed(&mut self, change: isize) -> Prose {
        self.speed = self
            .speed
            .saturating_add_signed(change)
            .min(PACES.len() - 1);
        format!(
            "Autoplay takes a step every {} s.",
            PACES[self.speed] as f64 / 1000.0
        )
        .into()
    }

    pub fn play_one_step(&mut self) {
        self.is_playing = self.is_playing
            && self.due_question().is_none()
            && self.stride(Stride::Step)
            && !self.is_at_end()
            && self.due_question().is_none();
    }

    /// The time between steps, while autoplay is on.
    pub fn pace(&self) -> Option<Duration> {
        self.is_playing
            .then(|| Duration::from_millis(PACES[self.speed]))
    }

    /// The expression and its results, to leave in the scrollback. Nothing for a malformed one.
    pub fn summary(&self) -> Vec<(String, String)> {
        let run = self.run();
        let results = [
            (run.settings.target().to_string(), run.converted()),
            (
                "value".to_owned(),
                Terms::new(run, Detail::Complete).result(),
            ),
        ];
        let results: Vec<_> = results
            .into_iter()
            .filter_map(|(label, text)| Some((label, text?)))
            .collect();
        let source = (!results.is_empty()).then(|| {
            (
                run.settings.from.to_string(),
                run.expression.source().trim().to_owned(),
            )
        });
        source.into_iter().chain(results).collect()
    }
}
