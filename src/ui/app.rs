//! The whole program as one person uses it: the visualizer, practice, and the help over both.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use super::host::Host;
use super::keymap::{self, ALWAYS, Binding, Command, Keymap, VISUALIZER, key_for};
use super::motion::{Motion, RIDE_TIME, Ride, RideClock};
use super::practice::{self, Practice, PracticeSetup};
use super::stage::moves_a_car;
use super::visualizer::{Controls, Request};
use super::widgets::footer::{Footer, above_footer};
use super::widgets::help::Help;
use super::{Canvas, Flow, Input, Screen, Visualizer};
use crate::choice::Choice;
use crate::explain::Prose;
use crate::lesson::{Course, Place};
use crate::machine::Run;
use crate::practice::Record;

/// What has the keys, unless a replay or the help is over it.
enum Front {
    Visualizer,
    Practice,
    /// The visualizer's expression, as a problem.
    Trial(Box<Practice>),
}

pub(crate) struct App {
    pub(super) controls: Controls,
    pub(super) notice: Option<Prose>,
    /// Keys that a host adds to the visualizer's.
    pub(super) extra_keys: &'static [Binding],
    host: Host,
    /// Called when practice first opens, so that the visualizer starts without reading anything.
    load_practice_setup: Box<dyn Fn() -> PracticeSetup + Send>,
    practice: Option<Box<Practice>>,
    front: Front,
    /// A problem being replayed in a visualizer of its own.
    replay: Option<Box<Controls>>,
    help: Option<Help>,
    /// The place in the course that the last key reached, for the host to save.
    pub unsaved_place: Option<Place>,
    pub motion: Motion,
    pub(super) rides: RideClock,
    /// When autoplay takes its next step.
    next_step: Option<Instant>,
}

impl App {
    pub fn new(
        visualizer: Visualizer,
        host: Host,
        load_practice_setup: impl Fn() -> PracticeSetup + Send + 'static,
    ) -> Self {
        Self {
            controls: Controls::new(visualizer, host.most_chars),
            notice: None,
            extra_keys: &[],
            host,
            load_practice_setup: Box::new(load_practice_setup),
            practice: None,
            front: Front::Visualizer,
            replay: None,
            help: None,
            unsaved_place: None,
            motion: Motion::default(),
            rides: RideClock::default(),
            next_step: None,
        }
    }

    pub fn open_practice(&mut self) {
        self.practice.get_or_insert_with(|| Box::new(Practice::new((self.load_practice_setup)(), self.host)));
        self.front = Front::Practice;
        self.replay = None;
    }

    /// Takes over from an earlier time. Someone with no history at all is pointed to the course.
    pub fn resume(&mut self, course: Course, has_practised: bool) {
        let visualizer = &mut self.controls.visualizer;
        visualizer.greets_newcomer &= !course.is_begun() && !has_practised;
        self.controls.course = course;
    }

    pub fn open_lesson_picker(&mut self) {
        self.controls.obey(Command::Lessons);
    }

    /// The answers given since the last call, for the host to save.
    pub fn take_records(&mut self) -> Vec<Record> {
        self.practice.as_mut().map(|practice| std::mem::take(&mut practice.unsaved)).unwrap_or_default()
    }

    /// Shows, for as long as it holds, why progress is not being saved.
    pub fn set_saving_trouble(&mut self, trouble: Option<String>) {
        if let Some(practice) = &mut self.practice {
            practice.warning = trouble;
        }
    }

    pub fn tell(&mut self, notice: Prose) {
        self.notice = Some(notice);
    }

    /// The visualizer, unless practice is in front of it.
    pub fn visualizer(&self) -> Option<&Visualizer> {
        matches!(self.front, Front::Visualizer).then_some(&self.controls.visualizer)
    }

    /// Whether the visualizer is in front, with nothing over it.
    #[cfg(feature = "classroom")]
    pub(super) fn is_clear(&self) -> bool {
        self.visualizer().is_some() && self.help.is_none() && self.controls.is_clear()
    }

    /// Puts a visualizer in front. Practice keeps its place behind it.
    #[cfg(feature = "classroom")]
    pub(super) fn show(&mut self, visualizer: Visualizer) {
        self.controls.show(visualizer);
        self.front = Front::Visualizer;
        self.replay = None;
        self.help = None;
    }

    /// Those of a replay, while there is one.
    fn controls_in_front(&self) -> &Controls {
        self.replay.as_deref().unwrap_or(&self.controls)
    }

    fn controls_in_front_mut(&mut self) -> &mut Controls {
        self.replay.as_deref_mut().unwrap_or(&mut self.controls)
    }

    fn practice_in_front(&self) -> Option<&Practice> {
        match &self.front {
            _ if self.replay.is_some() => None,
            Front::Visualizer => None,
            Front::Practice => self.practice.as_deref(),
            Front::Trial(trial) => Some(trial),
        }
    }

    pub(super) fn keymap(&self) -> Keymap {
        let before = |first: &'static [Binding], controls: &Controls| {
            controls.is_clear().then_some(first).into_iter().chain(controls.keymap()).collect()
        };
        match (self.practice_in_front(), &self.replay) {
            (Some(practice), _) => practice.keymap(),
            (_, Some(replay)) => before(keymap::REPLAY, replay),
            _ => before(self.extra_keys, &self.controls),
        }
    }

    fn obey(&mut self, command: Option<Command>, input: &Input) -> Option<Prose> {
        let is_trial = matches!(self.front, Front::Trial(_));
        let practice = match &mut self.front {
            _ if self.replay.is_some() => None,
            Front::Visualizer => None,
            Front::Practice => self.practice.as_mut(),
            Front::Trial(trial) => Some(trial),
        };
        match (command, practice) {
            (Some(Command::Help), _) => self.help = Some(Help::default()),
            (Some(Command::Practice), _) if self.replay.is_some() => self.replay = None,
            (Some(Command::Practice), _) => self.open_practice(),
            (Some(Command::Motion), _) => {
                self.motion = self.motion.cycled();
                return Some(motion_notice(self.motion).into());
            }
            (Some(Command::Redraw), _) => {}
            (Some(Command::Cancel), Some(_)) => {
                self.front = Front::Visualizer;
                let way_back = format!("{} returns to your round.", key_for(VISUALIZER, Command::Practice));
                return (!is_trial).then(|| way_back.into());
            }
            (Some(Command::Replay), Some(practice)) => {
                let visualizer = practice.replay(self.controls.visualizer.budget);
                self.replay = Some(Box::new(Controls::new(visualizer, self.host.most_chars)));
            }
            (Some(command), Some(practice)) => {
                if practice.obey(command) == Flow::Quit {
                    self.front = Front::Visualizer;
                }
            }
            (None, Some(practice)) => return practice.type_in(input),
            (command, None) => {
                let controls = self.controls_in_front_mut();
                let notice = match command {
                    Some(command) => controls.obey(command),
                    None => controls.type_in(input),
                };
                if let Some(request) = controls.request.take() {
                    self.grant(request);
                }
                return notice;
            }
        }
        None
    }

    fn grant(&mut self, request: Request) {
        self.replay = None;
        match request {
            Request::Practise(plan) => {
                self.open_practice();
                if let Some(practice) = &mut self.practice {
                    practice.follow_lesson(plan);
                }
            }
            Request::Try(problem) => {
                self.front = Front::Trial(Box::new(Practice::on_own_expression(*problem, self.host)))
            }
        }
    }

    /// The run on the stage, its slide and its step.
    fn on_stage(&self) -> Option<(&Run, usize, usize)> {
        if let Some(practice) = self.practice_in_front() {
            return practice.on_stage().map(|(run, step)| (run, 0, step));
        }
        let visualizer = &self.controls_in_front().visualizer;
        Some((visualizer.run(), visualizer.slide, visualizer.stepper.step()))
    }

    /// Takes a step by calling `step`, and shows it as a ride if it moved a car.
    fn step_with_ride(&mut self, now: Instant, step: impl FnOnce(&mut Self)) {
        let before = self.on_stage().map(|(_, slide, step)| (slide, step));
        step(self);
        let Some(((slide_before, from), (run, slide, to))) = before.zip(self.on_stage()) else { return };
        if self.motion == Motion::On && slide == slide_before && from != to && moves_a_car(run, from.max(to)) {
            self.rides.start(from.max(to), to < from, now);
        }
    }

    fn press(&mut self, command: Option<Command>, input: &Input, now: Instant) {
        let is_one_step = match self.practice_in_front() {
            Some(_) => matches!(command, Some(Command::Move(_))),
            None => matches!(command, Some(Command::Next | Command::Back)),
        };
        if is_one_step && !self.rides.key_is_held() {
            self.step_with_ride(now, |app| app.notice = app.obey(command, input));
        } else {
            self.notice = self.obey(command, input);
        }
    }

    fn tick(&mut self, now: Instant) {
        self.rides.tick(now);
        if self.next_step.take_if(|due| *due <= now).is_none() {
            return;
        }
        let play = |app: &mut Self| app.controls_in_front_mut().visualizer.play_one_step();
        // At the fastest speeds one ride would run into the next.
        if self.pace().is_some_and(|pace| pace > RIDE_TIME) {
            self.step_with_ride(now, play);
        } else {
            self.rides.stop();
            play(self);
        }
    }

    /// The time between steps, while autoplay is on.
    fn pace(&self) -> Option<Duration> {
        self.controls_in_front().visualizer.pace().filter(|_| self.practice_in_front().is_none())
    }

    /// Draws the program in what a host has left of the screen.
    pub(super) fn draw_in(&self, canvas: &mut Canvas, area: Rect) {
        let (body, keymap) = (above_footer(area), self.keymap());
        match self.practice_in_front() {
            Some(practice) => practice::draw(practice, canvas, body, self.ride()),
            None => self.controls_in_front().draw(canvas, body, self.ride()),
        }
        canvas.render(Footer { keymap: &keymap, notice: self.notice.as_ref(), theme: canvas.theme }, area);
        if let Some(help) = self.help {
            help.draw(canvas, body, &keymap);
        }
    }

    pub(super) fn ride(&self) -> Option<Ride> {
        self.rides.ride()
    }
}

pub(super) fn motion_notice(motion: Motion) -> String {
    format!("Motion is {motion}. {} turns it {}.", key_for(ALWAYS, Command::Motion), motion.cycled())
}

impl Screen for App {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let (mut command, place_before) = (None, self.controls.visualizer.place());
        if let Input::Key(key) = input {
            self.rides.note_key(key, now);
            command = keymap::command(&self.keymap(), key);
        }
        match (&input, self.help) {
            (Input::Resize(_), _) => {}
            (Input::Tick, _) => self.tick(now),
            _ if command == Some(Command::Quit) => return Flow::Quit,
            (Input::Key(key), Some(help)) => self.help = help.after(*key),
            (Input::Paste(_), Some(_)) => {}
            (Input::Paste(_), None) => {
                self.rides.stop();
                self.notice = self.obey(None, &input);
            }
            (Input::Key(_), None) => self.press(command, &input, now),
        }
        if let Some(place) = self.controls.visualizer.place().filter(|place| Some(place) != place_before.as_ref()) {
            self.controls.course.note(place.clone());
            self.unsaved_place = Some(place);
        }
        self.next_step = self.pace().map(|pace| self.next_step.unwrap_or(now + pace));
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.draw_in(canvas, canvas.area());
    }

    fn next_tick(&self) -> Option<Instant> {
        self.rides.next_tick().into_iter().chain(self.next_step).min()
    }
}
