//! The work on one student's screen: acting on their keys and drawing, without holding anyone else
//! up.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Size;
use tokio::runtime::Handle;
use tokio::time::{Instant, sleep_until};

use super::broadcast::Broadcast;
use super::caps::limits::REST_PER_WORK;
use super::hub::{Hub, Presence, Signals};
use crate::class::LinkId;
use crate::ui::class::StudentScreen;
use crate::ui::{Flow, StudentApp};

/// A student's keys are worked on for about this long, before others get their turn.
const TURN: Duration = Duration::from_millis(10);

/// An answer is most often acknowledged well within this time. Then no frame need say that it is
/// being sent.
const TIME_TO_ACKNOWLEDGE: Duration = Duration::from_millis(200);

/// All in which a terminal's screen and a page's differ.
pub(super) trait Guest: Send + 'static {
    type Input: Send;
    /// What brings the student's screen up to date. Its default changes nothing.
    type Output: Default + Send;

    fn app(&self) -> &StudentApp;
    fn app_mut(&mut self) -> &mut StudentApp;
    /// Has the next frame drawn whole, at this size.
    fn start_afresh(&mut self, size: Size);
    fn handle(&mut self, input: Self::Input, now: std::time::Instant) -> Flow;
    fn tick(&mut self, now: std::time::Instant);
    fn draw(&mut self, broadcast: &Broadcast) -> Self::Output;
}

/// A student's screen, and what they have asked for.
pub(super) struct Visit<G: Guest> {
    /// It is boxed because a visit is passed by value, and each `async fn` keeps room for one.
    pub guest: Box<G>,
    inputs: VecDeque<G::Input>,
    is_tick_due: bool,
    /// Whether the last frame is of a student's own program, which the teacher's steps do not
    /// change.
    shows_own_program: bool,
    /// Whether they have sent any input since that frame.
    has_acted: bool,
    rests_until: Option<Instant>,
    was_sending: bool,
    /// Until then, the frame waits for their answer to be acknowledged.
    frame_waits_until: Option<Instant>,
}

impl<G: Guest> Visit<G> {
    /// Starts a visit. It has no size until [`Visit::start_afresh`].
    pub fn new(guest: G) -> Self {
        Self {
            guest: Box::new(guest),
            inputs: VecDeque::new(),
            is_tick_due: false,
            shows_own_program: false,
            has_acted: false,
            rests_until: None,
            was_sending: false,
            frame_waits_until: None,
        }
    }

    fn student(&self) -> Option<&StudentScreen> {
        self.guest.app().student()
    }

    pub fn link(&self) -> Option<LinkId> {
        self.student().map(StudentScreen::link)
    }

    /// Asks for a seat, if there is a class.
    pub fn join(&mut self, hub: Option<&Arc<Hub>>, signals: &Arc<Signals>) -> Option<Presence> {
        let student = self.guest.app_mut().student_mut()?;
        let presence = hub?.connect(student.link(), signals.clone());
        student.join();
        Some(presence)
    }

    /// Whether their browser has taken their seat to another tab.
    pub fn is_replaced(&self) -> bool {
        self.student().is_some_and(StudentScreen::is_replaced)
    }

    pub fn queue(&mut self, inputs: impl IntoIterator<Item = G::Input>) {
        self.inputs.extend(inputs);
    }

    #[cfg(feature = "web")]
    pub fn forget_input(&mut self) {
        self.inputs.clear();
    }

    pub fn queue_tick(&mut self) {
        self.is_tick_due = true;
    }

    pub fn start_afresh(&mut self, size: Size) {
        self.guest.start_afresh(size);
        self.shows_own_program = false;
    }

    pub fn has_input(&self) -> bool {
        self.is_tick_due || !self.inputs.is_empty()
    }

    /// Whether the next frame is to wait a moment for an answer to be acknowledged.
    pub fn frame_waits(&mut self) -> bool {
        let is_sending = self.student().is_some_and(StudentScreen::is_sending);
        let now = Instant::now();
        if is_sending && !self.was_sending {
            self.frame_waits_until = Some(now + TIME_TO_ACKNOWLEDGE);
        }
        self.was_sending = is_sending;
        self.frame_waits_until
            .take_if(|until| !is_sending || *until <= now);
        self.frame_waits_until.is_some()
    }

    pub fn watch(&mut self, broadcast: &Broadcast) {
        if let Some(student) = self.guest.app_mut().student_mut() {
            student.watch(&broadcast.presentation, Instant::now().into_std());
        }
    }

    /// Waits for a worker. Long work is followed by a rest.
    pub async fn on_a_worker<T: Send + 'static>(
        mut self,
        workers: &Handle,
        work: impl FnOnce(&mut Self) -> T + Send + 'static,
    ) -> (Self, T) {
        if let Some(rested) = self.rests_until.take() {
            sleep_until(rested).await;
        }
        let job = workers.spawn_blocking(move || {
            let started = Instant::now();
            let outcome = work(&mut self);
            if started.elapsed() > TURN / 2 {
                self.rests_until = Some(Instant::now() + started.elapsed() * REST_PER_WORK);
            }
            (self, outcome)
        });
        job.await
            .unwrap_or_else(|panic| std::panic::resume_unwind(Box::new(panic)))
    }

    /// Handles a turn's worth of input.
    pub fn handle_inputs(&mut self) -> Flow {
        let turn_ends = Instant::now() + TURN;
        self.shows_own_program = false;
        self.has_acted = true;
        if std::mem::take(&mut self.is_tick_due) {
            self.guest.tick(Instant::now().into_std());
        }
        while let Some(input) = self.inputs.pop_front() {
            if self.guest.handle(input, Instant::now().into_std()) == Flow::Quit {
                return Flow::Quit;
            } else if Instant::now() > turn_ends {
                break;
            }
        }
        Flow::Stay
    }

    /// Following is cheap and done at once. Any other frame waits its turn behind the keys of
    /// others.
    pub async fn redraw(
        mut self,
        broadcast: Arc<Broadcast>,
        workers: &Handle,
    ) -> (Self, G::Output) {
        if let Some(student) = self.student() {
            if self.shows_own_program && student.is_on_their_own() {
                return (self, G::Output::default());
            } else if !self.has_acted && student.shared_frame_key().is_some() {
                let output = self.draw(&broadcast);
                return (self, output);
            }
        }
        self.on_a_worker(workers, move |visit| visit.draw(&broadcast))
            .await
    }

    fn draw(&mut self, broadcast: &Broadcast) -> G::Output {
        self.shows_own_program = self.student().is_some_and(StudentScreen::is_on_their_own);
        self.has_acted = false;
        self.guest.draw(broadcast)
    }

    pub fn next_tick(&self) -> Option<Instant> {
        let times = [
            self.guest.app().next_tick().map(Instant::from_std),
            self.frame_waits_until,
        ];
        times.into_iter().flatten().min()
    }
}
