//! What the visualizer shows: a slide, a step and a view. A copy shares the run, so a class can follow one.

use std::sync::Arc;
use std::time::Duration;

use crate::diagnosis::{WrongRule, rules_that_change_result};
use crate::explain::{Detail, Prose, Rows, Terms};
use crate::lesson::{Ask, Lesson, Place, Setup, SlideQuestion, View};
use crate::machine::{Method, Run, Settings, Stepper, Target, matching_step, rewrite};
use crate::number::Budget;
use crate::practice::as_it_can_be_asked;
use crate::syntax::Notation;
use crate::ui::stage::{Demands, Scene};
use crate::ui::views::WhatIf;

/// The milliseconds that autoplay spends on a step, at each speed.
const PACES: [u64; 7] = [4000, 2500, 1500, 900, 500, 250, 100];

#[derive(Clone, Debug)]
struct Bookmark {
    lesson: Arc<Lesson>,
    slide: usize,
    fallback: Arc<Setup>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Page {
    Introduction,
    Slides,
    /// After the last slide of a lesson that leads to practice.
    Ending,
}

#[derive(Clone, Debug)]
pub(crate) struct Visualizer {
    pub lesson: Arc<Lesson>,
    pub page: Page,
    /// The slide's question, until it has been answered.
    pub question: Option<SlideQuestion>,
    /// Whether to point to the course.
    pub greets_newcomer: bool,
    pub slide: usize,
    /// Whether the slide's own expression is still the one on show, so that its note applies.
    pub on_slide: bool,
    /// The settings that a lesson leaves open.
    fallback: Setup,
    /// What the program was opened on, at the slide that it was left at.
    own: Bookmark,
    pub budget: Budget,
    pub stepper: Stepper,
    /// Measured whenever the stepper is given another run.
    demands: Arc<Demands>,
    /// With none open, the stage fills the screen.
    pub view: Option<View>,
    /// The view that the slide asks for.
    slide_view: Option<View>,
    pub zoomed: bool,
    pub trace_rows: Rows,
    /// Present while its view is chosen.
    pub what_if: Option<Arc<WhatIf>>,
    pub wrong_rule: Option<WrongRule>,
    pub playing: bool,
    speed: usize,
}

impl Visualizer {
    pub fn new(lesson: Lesson, mut fallback: Setup, budget: Budget) -> Self {
        let lesson = Arc::new(lesson);
        let nothing = Run::new("", Settings::default());
        let mut visualizer = Self {
            own: Bookmark {
                lesson: lesson.clone(),
                slide: 0,
                fallback: Arc::new(Setup { step: None, ..fallback.clone() }),
            },
            lesson,
            page: Page::Slides,
            question: None,
            greets_newcomer: false,
            slide: 0,
            on_slide: true,
            fallback: fallback.clone(),
            budget,
            demands: Arc::new(Demands::of(&nothing)),
            stepper: Stepper::new(nothing),
            view: None,
            slide_view: None,
            zoomed: false,
            trace_rows: Rows::Symbol,
            what_if: None,
            wrong_rule: None,
            playing: false,
            speed: 3,
        };
        visualizer.open_slide(0);
        // A step asked for at the start is for the first slide only.
        match fallback.step.take() {
            Some(step) => _ = visualizer.stepper.seek(step),
            None => visualizer.open_introduction(),
        }
        visualizer.fallback = fallback;
        visualizer
    }

    pub fn run(&self) -> &Run {
        self.stepper.run()
    }

    pub fn scene(&self, step: usize) -> Scene<'_> {
        Scene::new(self.run(), &self.demands, step)
    }

    fn start_on(&mut self, run: Run) {
        self.demands = Arc::new(Demands::of(&run));
        self.stepper = Stepper::new(run);
        self.page = Page::Slides;
        self.question = None;
        self.greets_newcomer = false;
    }

    pub fn open_lesson(&mut self, lesson: Lesson) {
        // A direction or a table that was given for another expression would misread these.
        self.fallback = Setup { method: self.fallback.method, stack: self.fallback.stack, ..Setup::default() };
        self.lesson = Arc::new(lesson);
        self.view = None;
        self.open_slide(0);
        self.open_introduction();
    }

    pub fn open_introduction(&mut self) {
        if self.lesson.introduction.is_some() {
            self.page = Page::Introduction;
        }
    }

    /// The question that the next step would answer.
    pub fn due_question(&self) -> Option<Ask> {
        let is_due = |question: &SlideQuestion| self.page == Page::Slides && question.step == self.stepper.step();
        self.question.filter(is_due).map(|question| question.ask)
    }

    /// Opens a plain list of expressions, to be read and worked out as the one on show is.
    pub fn open_list(&mut self, list: Lesson) {
        self.fallback = Setup::from(&self.run().settings);
        self.lesson = Arc::new(list);
        self.open_slide(0);
    }

    pub fn own_title(&self) -> Option<&str> {
        self.own.lesson.title.as_deref().filter(|_| self.own.lesson.name.is_none())
    }

    pub fn reopen_own_lesson(&mut self) {
        self.lesson = self.own.lesson.clone();
        self.fallback = Setup::clone(&self.own.fallback);
        self.open_slide(self.own.slide);
    }

    pub fn open_slide(&mut self, slide: usize) -> bool {
        let Some(shown) = self.lesson.slides.get(slide) else { return false };
        let setup = self.lesson.setup(slide, &self.fallback);
        let question = shown.question;
        self.start_on(Run::new(&shown.expression, Settings { budget: self.budget, ..setup.settings() }));
        self.question = question.and_then(|question| as_it_can_be_asked(question, self.stepper.clone()).ok());
        self.stepper.seek(setup.step.unwrap_or(0));
        self.slide = slide;
        self.on_slide = true;
        self.playing = false;
        self.wrong_rule = setup.wrong_rule;
        if Arc::ptr_eq(&self.lesson, &self.own.lesson) {
            self.own.slide = slide;
        }
        // A view that the last slide asked for closes with it. One that was opened by key stays.
        let asked = setup.wrong_rule.map(|_| View::WhatIf).or(setup.view);
        let kept = self.view.filter(|&view| view != View::WhatIf && Some(view) != self.slide_view);
        self.slide_view = asked;
        self.show(asked.or(kept));
        true
    }

    pub fn show(&mut self, view: Option<View>) {
        self.view = view;
        self.zoomed &= view.is_some();
        self.what_if = None;
        if view == Some(View::WhatIf) {
            self.what_if = self.rule_to_show().map(|rule| Arc::new(WhatIf::new(self.run(), rule)));
        }
    }

    /// The chosen mistake, in a form that makes a difference here if it has one. With none chosen, the likeliest.
    fn rule_to_show(&self) -> Option<WrongRule> {
        match self.wrong_rule {
            Some(chosen) if chosen == chosen.mistake.into() && WrongRule::forms_of(chosen.mistake).count() > 1 => {
                rules_that_change_result(self.run())
                    .into_iter()
                    .find(|rule| rule.mistake == chosen.mistake)
                    .or(Some(chosen))
            }
            Some(chosen) => Some(chosen),
            None => rules_that_change_result(self.run()).first().copied(),
        }
    }

    /// Stands still at a step, while a class is asked about it.
    #[cfg(feature = "classroom")]
    pub fn hold_at(&mut self, step: usize) {
        self.page = Page::Slides;
        self.playing = false;
        self.stepper.seek(step);
    }

    /// Plays on from this step, with a mistake beside the right rule.
    pub fn play_mistake(&mut self, rule: WrongRule) {
        self.wrong_rule = Some(rule);
        self.show(Some(View::WhatIf));
        self.playing = true;
    }

    /// Where it is in the course, if it shows a built-in lesson.
    pub fn place(&self) -> Option<Place> {
        Some(Place::new(self.lesson.name?, self.slide, self.page == Page::Ending))
    }

    /// Starts on another expression.
    pub fn load(&mut self, text: &str, settings: Settings) {
        self.start_on(Run::new(text, Settings { budget: self.budget, ..settings }));
        self.on_slide = false;
        self.wrong_rule = None;
        self.show(self.view);
    }

    /// Changes a setting, and keeps the place.
    pub fn change(&mut self, change: impl FnOnce(&mut Settings)) {
        let run = self.run().again(|settings| {
            settings.budget = self.budget;
            change(settings);
        });
        self.demands = Arc::new(Demands::of(&run));
        // The steps may now be numbered differently.
        let moved = |question: SlideQuestion| {
            let step = matching_step(self.run(), &self.run().position(question.step), &run);
            SlideQuestion { step, ..question }
        };
        let question = self.question.map(moved);
        self.stepper.switch_to(run);
        self.question = question.and_then(|question| as_it_can_be_asked(question, self.stepper.clone()).ok());
        self.show(self.view);
    }

    /// The method chosen by key also holds for later slides.
    pub fn use_method(&mut self, method: Method) {
        self.fallback.method = Some(method);
        self.change(|settings| settings.method = Some(method));
    }

    /// Shows the same expression from another notation, or to another.
    pub fn turn(&mut self, from: Notation, to: Target) {
        let (expression, settings) = (&self.run().expression, &self.run().settings);
        let rewritten = (from != settings.from).then(|| rewrite(expression, from).ok()).flatten();
        let method = settings.method.filter(|&method| method != Method::TwoStack);
        let settings = Settings { from, to: Some(to), method, ..settings.clone() };
        self.load(&rewritten.unwrap_or_else(|| expression.source().to_owned()), settings);
    }

    pub fn toggle_play(&mut self) {
        self.playing = !self.playing;
        if self.playing && self.stepper.is_at_end() {
            self.stepper.seek(0);
        }
    }

    pub fn change_speed(&mut self, change: isize) -> Prose {
        self.speed = self.speed.saturating_add_signed(change).min(PACES.len() - 1);
        format!("Autoplay takes a step every {} s.", PACES[self.speed] as f64 / 1000.0).into()
    }

    pub fn play_one_step(&mut self) {
        self.playing =
            self.playing && self.stepper.forward() && !self.stepper.is_at_end() && self.due_question().is_none();
    }

    pub fn pace(&self) -> Option<Duration> {
        self.playing.then(|| Duration::from_millis(PACES[self.speed]))
    }

    /// The expression and its results, to leave in the scrollback. Nothing for a malformed one.
    pub fn summary(&self) -> Vec<(String, String)> {
        let run = self.run();
        let results = [
            (run.settings.target().to_string(), run.converted()),
            ("value".to_owned(), Terms::new(run, Detail::Complete).result()),
        ];
        let results: Vec<_> = results.into_iter().filter_map(|(label, text)| Some((label, text?))).collect();
        let source =
            (!results.is_empty()).then(|| (run.settings.from.to_string(), run.expression.source().trim().to_owned()));
        source.into_iter().chain(results).collect()
    }
}
