//! The work on one student's screen: acting on their keys and drawing, without holding anyone else up.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Size;
use tokio::sync::Semaphore;
use tokio::time::{Instant, sleep_until};

use super::broadcast::{Broadcast, Update};
use super::limits::REST_PER_WORK;
use crate::ui::class::StudentScreen;
use crate::ui::{App, Flow, Frame, Input, REDRAW_KEY, Theme};

/// A student's keys are worked on for about this long, before others get their turn.
const TURN: Duration = Duration::from_millis(10);

pub(super) enum SessionScreen {
    InClass(Box<StudentScreen>),
    Alone(Box<App>),
}

/// A student's screen, what they have asked for, and what their terminal shows.
pub(super) struct RemoteTerminal {
    pub screen: SessionScreen,
    pub inputs: VecDeque<Input>,
    size: Size,
    theme: Theme,
    shown: Option<Arc<Frame>>,
    /// Whether that frame is of a student's own program, which the teacher's steps do not change.
    shows_own_program: bool,
    rests_until: Option<Instant>,
}

impl RemoteTerminal {
    pub fn new(screen: SessionScreen, size: Size, theme: Theme) -> Self {
        Self { screen, inputs: VecDeque::new(), size, theme, shown: None, shows_own_program: false, rests_until: None }
    }

    pub fn watch(&mut self, broadcast: &Broadcast) {
        if let SessionScreen::InClass(student) = &mut self.screen {
            student.watch(&broadcast.presentation, Instant::now().into_std());
        }
    }

    /// Waits for a worker. Long work is followed by a rest.
    pub async fn on_a_worker<T: Send + 'static>(
        mut self,
        workers: &Semaphore,
        work: impl FnOnce(&mut Self) -> T + Send + 'static,
    ) -> (Self, T) {
        if let Some(rested) = self.rests_until.take() {
            sleep_until(rested).await;
        }
        let permit = workers.acquire().await;
        let started = Instant::now();
        let worked = tokio::task::spawn_blocking(move || (work(&mut self), self)).await;
        let (outcome, mut terminal) = worked.unwrap_or_else(|panic| std::panic::resume_unwind(Box::new(panic)));
        drop(permit);
        if started.elapsed() > TURN / 2 {
            terminal.rests_until = Some(Instant::now() + started.elapsed() * REST_PER_WORK);
        }
        (terminal, outcome)
    }

    /// Handles a turn's worth of input.
    pub fn handle_inputs(&mut self) -> Flow {
        let turn_ends = Instant::now() + TURN;
        self.shows_own_program = false;
        while let Some(input) = self.inputs.pop_front() {
            if let Input::Resize(size) = input {
                self.size = size;
                self.shown = None;
            } else if input == Input::Key(REDRAW_KEY) {
                self.shown = None;
                continue;
            }
            let now = Instant::now().into_std();
            // Nothing of a visitor's is saved.
            let requests = match &mut self.screen {
                SessionScreen::InClass(student) => student.handle(input, now),
                SessionScreen::Alone(app) => app.handle(input, now),
            };
            if Flow::after(&requests) == Flow::Quit {
                return Flow::Quit;
            } else if Instant::now() > turn_ends {
                break;
            }
        }
        Flow::Stay
    }

    /// Following is cheap and done at once. Any other frame waits its turn behind the keys of others.
    pub async fn redraw(
        mut self,
        broadcast: Arc<Broadcast>,
        had_input: bool,
        workers: &Semaphore,
    ) -> (Self, Arc<[u8]>) {
        if let SessionScreen::InClass(student) = &self.screen {
            if self.shows_own_program && student.is_on_their_own() {
                return (self, Arc::default());
            } else if !had_input && student.shared_look().is_some() {
                let bytes = self.draw(&broadcast);
                return (self, bytes);
            }
        }
        self.on_a_worker(workers, move |terminal| terminal.draw(&broadcast)).await
    }

    /// Gives the bytes that bring the terminal up to date.
    fn draw(&mut self, broadcast: &Broadcast) -> Arc<[u8]> {
        let own = |frame: Frame| -> Update {
            let bytes = frame.bytes_over(self.shown.as_deref()).into();
            (Arc::new(frame), bytes)
        };
        let (frame, bytes) = match &self.screen {
            SessionScreen::InClass(student) => match student.shared_look() {
                Some(look) => broadcast.update(student, (self.size, self.theme, look), self.shown.as_ref()),
                None => own(Frame::render(self.size, self.theme, |canvas| student.draw(canvas))),
            },
            SessionScreen::Alone(app) => own(Frame::render(self.size, self.theme, |canvas| app.draw(canvas))),
        };
        self.shows_own_program = matches!(&self.screen, SessionScreen::InClass(student) if student.is_on_their_own());
        self.shown = Some(frame);
        bytes
    }

    pub fn next_tick(&self) -> Option<std::time::Instant> {
        match &self.screen {
            SessionScreen::InClass(student) => student.next_tick(),
            SessionScreen::Alone(app) => app.next_tick(),
        }
    }
}
