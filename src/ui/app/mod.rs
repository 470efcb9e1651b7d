//! The stack of layers. It gives input to the top one, and carries out its effects.

mod drawing;
mod places;

use web_time::{Duration, Instant};

use super::address::Location;
use super::course::Map;
use super::description::Description;
use super::exam::open_exam;
use super::help::Help;
use super::host::Request;
use super::keys::input::{Input, Key};
use super::keys::keymap::{ALWAYS, Common, Offer, key_for};
use super::keys::stepping_keys::Command as VisualizerCommand;
use super::layer::{AnyLayer, Effect, Layer};
use super::motion::{Motion, RIDE_TIME};
use super::state::{Shared, Slideshow};
use super::visualizer::{Browsing, Replay};
use crate::choice::Choice;
use crate::explain::Prose;
use crate::progress::{Line, Place};
use crate::question::Quiz;

/// How long text that is being typed may wait to be saved, so that not every key makes a line.
const DRAFT_DELAY: Duration = Duration::from_secs(2);

pub(super) struct Opened {
    layer: Box<dyn AnyLayer>,
    /// What was on show when it was opened.
    under: Location,
    /// The visualizer that comes back when the layer closes, if the layer brought one of its own.
    covered: Option<Box<Slideshow>>,
}

/// What lies under the layers that have been opened, and never closes. In a class, it shows one of
/// several layers.
pub(crate) trait Base {
    fn layer(&self) -> &dyn AnyLayer;
    fn layer_mut(&mut self) -> &mut dyn AnyLayer;
}

impl Base for Browsing {
    fn layer(&self) -> &dyn AnyLayer {
        self
    }

    fn layer_mut(&mut self) -> &mut dyn AnyLayer {
        self
    }
}

pub(crate) struct App<B = Browsing> {
    pub(super) shared: Shared,
    pub(super) base: B,
    /// The layers over the base, from the bottom.
    stack: Vec<Opened>,
    notice: Option<Prose>,
    /// Why progress is not being saved.
    saving_trouble: Option<String>,
    /// When autoplay takes its next step.
    next_step: Option<Instant>,
    /// When the text that is being typed is to be saved.
    draft_due: Option<Instant>,
}

/// The top layer, with all that stands round it.
pub(crate) struct AppScreen<'a> {
    pub description: Description<'a>,
    pub offers: Vec<Offer>,
    pub notice: Option<&'a Prose>,
    pub warning: Option<String>,
}

impl App {
    /// The program as one person uses it.
    pub fn new(shared: Shared) -> Self {
        let mut app = Self::on(Browsing, shared);
        if let Some(homework) = &app.shared.learner.homework {
            app.notice = Some(homework.greeting());
        }
        app
    }
}

impl<B: Base> App<B> {
    pub(super) fn on(base: B, shared: Shared) -> Self {
        Self {
            shared,
            base,
            stack: Vec::new(),
            notice: None,
            saving_trouble: None,
            next_step: None,
            draft_due: None,
        }
    }

    /// Starts with a command of the visualizer, as if its key had been pressed.
    pub fn start_with(&mut self, command: VisualizerCommand, now: Instant) -> Vec<Request> {
        let effects = Browsing.handle(command, &mut self.shared);
        self.carry_out(effects, now)
    }

    pub fn handle(&mut self, input: Input, now: Instant) -> Vec<Request> {
        let place_before = self.place();
        self.shared.input_time = Some(now);
        let effects = match &input {
            Input::Resize(_) => Vec::new(),
            Input::Tick => self.tick(now),
            Input::Go(target) => self.go_to(target, now),
            Input::Key(_)
            | Input::Command(_)
            | Input::Paste(_)
            | Input::Text { .. }
            | Input::Pick(_) => {
                self.shared.rides.note_input(&input, now);
                self.notice = None;
                let (top, shared) = self.top_mut();
                top.receive(&input, shared)
            }
        };
        let mut requests = self.carry_out(effects, now);
        // A layer that follows up by opening another gives that one its turn too.
        for _ in 0..2 {
            let (top, shared) = self.top_mut();
            let Some(follow_up) = top.settle(shared) else {
                break;
            };
            requests.extend(self.carry_out(vec![follow_up], now));
        }
        if self.place() != place_before
            && let Some(place) = self.place()
        {
            self.shared.save(Line::Place(place));
        }
        self.next_step = self
            .shared
            .slideshow
            .visualizer
            .pace()
            .map(|pace| self.next_step.unwrap_or(now + pace));
        if requests.is_empty() && self.lets_draft_wait(&input, now) {
            return Vec::new();
        }
        self.with_saving(requests)
    }

    /// Whether all that is unsaved is text that is still being typed, and that need not be saved
    /// yet.
    fn lets_draft_wait(&mut self, input: &Input, now: Instant) -> bool {
        let may_be_typing = matches!(
            input,
            Input::Key(Key::Char(_) | Key::Backspace)
                | Input::Text { .. }
                | Input::Tick
                | Input::Resize(_)
        );
        if !may_be_typing || !self.shared.learner.has_only_a_draft_unsaved() {
            return false;
        }
        now < *self.draft_due.get_or_insert(now + DRAFT_DELAY)
    }

    /// Puts the lines that are to be saved before the other requests, of which one may be to quit.
    fn with_saving(&mut self, requests: Vec<Request>) -> Vec<Request> {
        self.draft_due = None;
        let mut all = Vec::new();
        for line in self.shared.learner.take_unsaved() {
            all.push(Request::Save(Box::new(line)));
        }
        all.extend(requests);
        all
    }

    /// All that is to be saved, even text that is still being typed.
    pub fn take_unsaved(&mut self) -> Vec<Request> {
        self.with_saving(Vec::new())
    }

    fn place(&self) -> Option<Place> {
        self.slideshow()
            .player()
            .place(&self.shared.learner.progress.course)
    }

    pub(super) fn is_at_base(&self) -> bool {
        self.stack.is_empty()
    }

    /// Has every layer over the base put its work away.
    pub(super) fn leave_all(&mut self, now: Instant) {
        while !self.is_at_base() {
            self.carry_out(vec![Effect::Leave], now);
        }
    }

    fn tick(&mut self, now: Instant) -> Vec<Effect> {
        self.shared.rides.tick(now);
        if self.next_step.take_if(|due| *due <= now).is_none() {
            return Vec::new();
        }
        self.shared.rides.stop();
        let slideshow = &mut self.shared.slideshow;
        // At the fastest speeds one ride would run into the next.
        let has_time = slideshow
            .visualizer
            .pace()
            .is_some_and(|pace| pace > RIDE_TIME);
        let from = slideshow.visualizer.step();
        slideshow.play_one_step();
        match slideshow.visualizer.ride_from(from) {
            Some(to) if has_time => vec![Effect::Ride { from, to }],
            _ => Vec::new(),
        }
    }

    pub(super) fn carry_out(&mut self, effects: Vec<Effect>, now: Instant) -> Vec<Request> {
        let mut requests = Vec::new();
        for effect in effects {
            match effect {
                Effect::Open(layer) => self.push(layer),
                Effect::Replay(slideshow) => {
                    let under = self.location();
                    let covered = std::mem::replace(&mut self.shared.slideshow, *slideshow);
                    self.stack.push(Opened {
                        layer: Box::new(Replay),
                        under,
                        covered: Some(Box::new(covered)),
                    });
                }
                Effect::Map => self.push(Box::new(Map::new(&self.shared))),
                Effect::Exam => {
                    let layer = open_exam(&mut self.shared.learner);
                    self.push(layer);
                }
                Effect::Close => {
                    self.pop();
                }
                Effect::Leave => {
                    let last_effects = self.leave();
                    requests.extend(self.carry_out(last_effects, now));
                }
                Effect::Tell(notice) => self.notice = Some(notice),
                Effect::Ride { from, to } if self.shared.motion == Motion::On => {
                    self.shared.rides.start(from, to, now)
                }
                Effect::Ride { .. } | Effect::Common(Common::Redraw) => {}
                Effect::Common(Common::Help) => self.push(Box::new(Help::new(self.offers()))),
                Effect::Common(Common::Motion) => {
                    self.shared.motion = self.shared.motion.cycled();
                    self.notice = Some(motion_notice(self.shared.motion).into());
                }
                Effect::Common(Common::Quit) => requests.push(Request::Quit),
                Effect::Host(request) => requests.push(request),
            }
        }
        requests
    }

    pub(super) fn push(&mut self, layer: Box<dyn AnyLayer>) {
        if !layer.is_popup() {
            self.shared.slideshow.visualizer.pause();
        }
        self.stack.push(Opened {
            layer,
            under: self.location(),
            covered: None,
        });
    }

    fn pop(&mut self) -> Option<Box<dyn AnyLayer>> {
        let Opened { layer, covered, .. } = self.stack.pop()?;
        if let Some(covered) = covered {
            self.shared.slideshow = *covered;
        }
        Some(layer)
    }

    /// Takes the top layer off, and gives its last effects.
    fn leave(&mut self) -> Vec<Effect> {
        match self.pop() {
            Some(mut layer) => layer.end(&mut self.shared),
            None => Vec::new(),
        }
    }

    /// What is still to be saved when the program ends.
    pub fn finish(&mut self, now: Instant) -> Vec<Request> {
        let mut effects = Vec::new();
        for opened in &mut self.stack {
            effects.extend(opened.layer.end(&mut self.shared));
        }
        let requests = self.carry_out(effects, now);
        self.with_saving(requests)
    }

    #[cfg(feature = "classroom")]
    pub fn tell(&mut self, notice: Option<Prose>) {
        self.notice = notice;
    }

    /// Shows, for as long as it holds, why progress is not being saved.
    pub fn set_saving_trouble(&mut self, trouble: Option<String>) {
        self.saving_trouble = trouble;
    }

    /// The slideshow that the program was opened on, even while a replay covers it.
    pub fn slideshow(&self) -> &Slideshow {
        self.stack
            .iter()
            .find_map(|opened| opened.covered.as_deref())
            .unwrap_or(&self.shared.slideshow)
    }

    /// The question that is being asked, if one is.
    pub fn quiz(&self) -> Option<&Quiz> {
        self.layers().into_iter().rev().find_map(AnyLayer::asks)
    }

    /// Whether printing the visualizer's result would give away an answer that the student has not
    /// asked for.
    pub fn would_spoil_a_question(&self) -> bool {
        let slideshow = self.slideshow();
        let source = slideshow.visualizer.run().expression.source();
        self.quiz().is_some()
            || slideshow.player().is_cut_to_its_point()
            || slideshow.player().has_open_question()
            || self.shared.learner.trials.has_one_on(source)
    }

    /// The commands that can be sent now.
    pub fn offers(&self) -> Vec<Offer> {
        self.top().offers(&self.shared)
    }

    /// Every layer, from the base up.
    fn layers(&self) -> Vec<&dyn AnyLayer> {
        let mut layers = vec![self.base.layer()];
        layers.extend(self.stack.iter().map(|opened| &*opened.layer));
        layers
    }

    /// The top layer, and those that show through it.
    fn layers_shown(&self) -> Vec<&dyn AnyLayer> {
        let mut layers = self.layers();
        let lowest = layers.iter().rposition(|layer| !layer.is_popup());
        layers.split_off(lowest.unwrap_or(0))
    }

    fn top(&self) -> &dyn AnyLayer {
        match self.stack.last() {
            Some(opened) => &*opened.layer,
            None => self.base.layer(),
        }
    }

    fn top_mut(&mut self) -> (&mut dyn AnyLayer, &mut Shared) {
        let top: &mut dyn AnyLayer = match self.stack.last_mut() {
            Some(opened) => &mut *opened.layer,
            None => self.base.layer_mut(),
        };
        (top, &mut self.shared)
    }

    /// When it next wants [`Input::Tick`]. While nothing rides, plays or waits to be saved, it
    /// wants none.
    pub fn next_tick(&self) -> Option<Instant> {
        let times = [
            self.shared.rides.next_tick(),
            self.next_step,
            self.draft_due,
        ];
        times.into_iter().flatten().min()
    }
}

/// What only a class needs, where the screen also changes because of what others do.
#[cfg(feature = "classroom")]
impl<B: Base> App<B> {
    /// Whether the screen says how to join the class, so that no line over it need say so.
    pub(super) fn shows_invitation(&self) -> bool {
        self.layers_shown()[0].shows_invitation()
    }

    /// Lifts the layers off the base, so that it shows.
    pub(super) fn set_aside(&mut self) -> Vec<Opened> {
        self.shared.slideshow.visualizer.pause();
        std::mem::take(&mut self.stack)
    }

    pub(super) fn put_back(&mut self, layers: Vec<Opened>) {
        self.stack.extend(layers);
    }

    pub(super) fn has_notice(&self) -> bool {
        self.notice.is_some()
    }
}

pub(super) fn motion_notice(motion: Motion) -> String {
    format!(
        "Motion is {motion}. {} turns it {}.",
        key_for(ALWAYS, Common::Motion),
        motion.cycled()
    )
}
