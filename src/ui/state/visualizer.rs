//! One expression at one step, with a view. It knows of no lesson. A copy shares the run, so a
//! class can follow one.

use std::time::Duration;

use super::reading::Reading;
use super::staged::Staged;
use crate::choice::Choice;
use crate::diagnosis::WrongRule;
use crate::explain::{Detail, Prose, Rows, Terms};
use crate::lesson::{Setup, View};
use crate::machine::{ByHand, HandStep, Method, Run, Settings, Stepper, Target, rewrite};
use crate::number::Budget;
use crate::syntax::Notation;
use crate::ui::stage::moves_a_car;

/// The milliseconds that autoplay spends on a step, at each speed.
const PACES: [u64; 7] = [4000, 2500, 1500, 900, 500, 250, 100];

/// How far one key goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stride {
    Step,
    Token,
    Phase,
}

#[derive(Clone, Copy, Debug)]
struct OpenView {
    view: View,
    is_zoomed: bool,
    /// A view that came with the expression closes with it. One that was opened by key stays.
    is_preset: bool,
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
            is_preset: false,
            hand_step: 0,
            scroll: 0,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Visualizer {
    staged: Staged,
    reading: Reading,
    /// Whether its direction has been chosen since it was opened.
    is_turned: bool,
    /// Whether the expression is read as postfix or prefix though nobody asked for that.
    is_notation_detected: bool,
    budget: Budget,
    /// The view that is open. With none, the stage fills the screen.
    view: Option<OpenView>,
    trace_rows: Rows,
    is_playing: bool,
    speed: usize,
}

impl Visualizer {
    /// A visualizer that shows nothing yet. `asked` is what the command line says of notations.
    pub(super) fn new(asked: &Setup, budget: Budget) -> Self {
        Self {
            staged: Staged::new(Stepper::new(Run::new("", Settings::default()))),
            reading: Reading::new(asked),
            is_turned: false,
            is_notation_detected: false,
            budget,
            view: None,
            trace_rows: Rows::Symbol,
            is_playing: false,
            speed: 3,
        }
    }

    /// Closes the view, and forgets which notations were asked for.
    pub(super) fn start_afresh(&mut self) {
        self.view = None;
        self.reading = Reading::default();
        self.is_turned = false;
    }

    /// What the expression is turned into, if the user has chosen that.
    pub fn chosen_target(&self) -> Option<Target> {
        if self.is_turned {
            Some(self.run().settings.target())
        } else {
            None
        }
    }

    /// Shows an expression at the step and in the view that `setup` gives.
    ///
    /// With `may_detect_notation`, it is read in whichever notation it is plainly in.
    pub(super) fn open(&mut self, text: &str, setup: &Setup, may_detect_notation: bool) {
        let settings = setup.settings();
        if may_detect_notation {
            self.read_with(text, settings);
        } else {
            self.reading.remember(settings.from, settings.target());
            self.load(text, settings);
        }
        self.staged.choose_wrong_rule(setup.wrong_rule);
        self.pause();
        let preset = if setup.wrong_rule.is_some() {
            Some(View::WhatIf)
        } else {
            setup.view
        };
        if let Some(view) = preset {
            self.view = Some(OpenView {
                is_zoomed: self.is_zoomed(),
                is_preset: true,
                ..OpenView::new(view)
            });
        } else if self.has_preset_view() || matches!(self.view(), Some(View::WhatIf | View::ByHand))
        {
            // These two take the place of the stage, so they would hide the new expression.
            self.view = None;
        }
        self.seek(setup.step.unwrap_or(0));
    }

    /// The settings on show, for other expressions to be read and worked out with.
    pub(super) fn setup_for_others(&self) -> Setup {
        let mut setup = Setup::from(&self.run().settings);
        if !self.reading.is_named() {
            setup.from = None;
        }
        setup
    }

    pub fn seek(&mut self, step: usize) {
        self.scroll_to(0);
        match (self.by_hand().map(ByHand::last_step), &mut self.view) {
            (Some(last), Some(open)) => open.hand_step = step.min(last),
            _ => {
                self.staged.seek(step);
            }
        }
    }

    /// The step that one stride forwards would reach.
    pub(super) fn step_after(&self, stride: Stride) -> usize {
        let mut stepper = self.stepper().clone();
        match (stride, self.by_hand()) {
            (Stride::Phase, Some(hand)) => return hand.last_step(),
            (Stride::Step, _) | (_, Some(_)) => return self.step() + 1,
            (Stride::Token, None) => stepper.next_token(),
            (Stride::Phase, None) => stepper.end_of_phase(),
        };
        stepper.step()
    }

    /// The step that one stride backwards would reach.
    pub(super) fn step_before(&self, stride: Stride) -> usize {
        if stride != Stride::Token || self.by_hand().is_some() {
            return self.step().saturating_sub(1);
        }
        let mut stepper = self.stepper().clone();
        stepper.previous_token();
        stepper.step()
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
        if self.view() != Some(View::ByHand) {
            return None;
        }
        self.staged.by_hand()
    }

    /// The step of the run or, while that is on show, of the method by hand.
    pub fn step(&self) -> usize {
        match (self.by_hand(), self.view) {
            (Some(_), Some(open)) => open.hand_step,
            _ => self.stepper().step(),
        }
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    /// The step on show, if coming to it from that one moves a car.
    pub fn ride_from(&self, from: usize) -> Option<usize> {
        let to = self.step();
        let is_a_move = match self.by_hand() {
            Some(hand) => matches!(hand.step(from.max(to)), HandStep::Move(_)),
            None => moves_a_car(self.run(), from.max(to)),
        };
        if to != from && is_a_move {
            Some(to)
        } else {
            None
        }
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

    pub(super) fn has_preset_view(&self) -> bool {
        self.view.is_some_and(|open| open.is_preset)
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

    /// Shows a mistake beside the right rule, and plays on from this step.
    #[cfg(feature = "classroom")]
    pub fn play_mistake(&mut self, rule: WrongRule) {
        self.show_mistake(rule);
        self.is_playing = true;
    }

    /// Starts on another expression, with exactly these settings.
    pub(super) fn load(&mut self, text: &str, settings: Settings) {
        self.stage(Run::new(
            text,
            Settings {
                budget: self.budget,
                ..settings
            },
        ));
    }

    /// Starts on a text that the user gave. It is read in the notation of `settings`, unless it is
    /// plainly in another.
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

    /// Starts on a text that the user gave, with the settings of the expression on show.
    pub(super) fn read(&mut self, text: &str, expected: Notation) {
        self.read_with(
            text,
            Settings {
                from: expected,
                ..self.run().settings.clone()
            },
        );
    }

    /// What reading a text would give. No big number is worked out, so it can follow each key that
    /// is typed.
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

    fn stage(&mut self, run: Run) {
        self.staged = Staged::new(Stepper::new(run));
        self.is_notation_detected = false;
        self.view = self.view.map(|open| OpenView {
            hand_step: 0,
            scroll: 0,
            ..open
        });
    }

    /// Changes a setting, and keeps the place.
    pub(super) fn change(&mut self, change: impl FnOnce(&mut Settings)) {
        let mut stepper = self.stepper().clone();
        stepper.switch_to(self.run().again(change));
        let wrong_rule = self.staged.wrong_rule();
        self.staged = Staged::new(stepper);
        self.staged.choose_wrong_rule(wrong_rule);
    }

    /// Shows the same expression from another notation, or to another.
    pub(super) fn turn(&mut self, from: Notation, to: Target) {
        let expression = &self.run().expression;
        let settings = &self.run().settings;
        let mut text = expression.source().to_owned();
        if from != settings.from
            && let Ok(rewritten) = rewrite(expression, from)
        {
            text = rewritten;
        }
        let method = settings.method.filter(|&method| method != Method::TwoStack);
        let settings = Settings {
            from,
            to: Some(to),
            method,
            ..settings.clone()
        };
        self.load(&text, settings);
        self.is_turned = true;
        self.reading.remember(from, to);
        self.reading.allow_any_notation();
    }

    pub fn pause(&mut self) {
        self.is_playing = false;
    }

    pub(super) fn play(&mut self) {
        self.is_playing = true;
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

    /// The time between steps, while autoplay is on.
    pub fn pace(&self) -> Option<Duration> {
        if self.is_playing {
            Some(Duration::from_millis(PACES[self.speed]))
        } else {
            None
        }
    }

    /// The expression and its results, to leave in the scrollback. Nothing for a malformed one.
    pub fn summary(&self) -> Vec<(String, String)> {
        let run = self.run();
        let mut lines = Vec::new();
        if let Some(converted) = run.converted() {
            lines.push((run.settings.target().to_string(), converted));
        }
        if let Some(value) = Terms::new(run, Detail::Complete).result() {
            lines.push(("value".to_owned(), value));
        }
        if !lines.is_empty() {
            let source = run.expression.source().trim().to_owned();
            lines.insert(0, (run.settings.from.to_string(), source));
        }
        lines
    }
}
