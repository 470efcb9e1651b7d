//! One student's screen, from the first frame to the farewell.
//!
//! A frame is drawn only when the last has been sent, and always of the latest presentation. So a student who stalls
//! has nothing queued, and skips what they missed.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Size;
use russh::ChannelWriteHalf;
use russh::server::Msg;
use tokio::sync::{Semaphore, mpsc, watch};
use tokio::time::{Instant, sleep, sleep_until};

use super::broadcast::{Broadcast, Update};
use super::limits::{MOST_CHARS, REST_PER_WORK};
use super::state::ServerState;
use crate::keyboard::Keyboard;
use crate::ui::class::StudentScreen;
use crate::ui::{App, Flow, Frame, Input, Motion, REDRAW_KEY, Theme};

/// A student's keys are worked on for about this long, before others get their turn.
const TURN: Duration = Duration::from_millis(10);

pub(super) struct StudentSession {
    pub server: Arc<ServerState>,
    pub name: String,
    pub theme: Theme,
    pub motion: Motion,
    pub size: watch::Receiver<Size>,
    pub keys: mpsc::Receiver<Vec<u8>>,
}

enum SessionScreen {
    InClass(Box<StudentScreen>),
    Alone(Box<App>),
}

/// A student's screen, what they have asked for, and what their terminal shows.
struct RemoteTerminal {
    screen: SessionScreen,
    inputs: VecDeque<Input>,
    size: Size,
    theme: Theme,
    shown: Option<Arc<Frame>>,
    /// Whether that frame is of a student's own program, which the teacher's steps do not change.
    shows_own_program: bool,
}

impl StudentSession {
    pub async fn host(self, output: ChannelWriteHalf<Msg>) {
        let output = Arc::new(output);
        let closing = if self.server.options.attendance.is_some() {
            "The teacher has ended the class."
        } else {
            "The server is shutting down."
        };
        // On a task of its own, a panic ends this session and no more.
        let (farewell, status) = match tokio::spawn(self.show(output.clone())).await {
            Ok(Some(Flow::Quit)) => ("Goodbye.", 0),
            Ok(Some(Flow::Stay)) => (closing, 0),
            Ok(None) => return,
            Err(_) => ("A fault in shunt ended your session. Please join again.", 1),
        };
        let _ = output.data_bytes(format!("{}{farewell}\r\n", Frame::LEAVE).into_bytes()).await;
        let _ = (output.exit_status(status).await, output.eof().await, output.close().await);
    }

    /// Says whether the student quit or would have stayed; `None` if they are gone.
    async fn show(mut self, output: Arc<ChannelWriteHalf<Msg>>) -> Option<Flow> {
        let options = &self.server.options;
        let mut presentation = self.server.presentation.clone();
        let shared = (options.new_visit)(options.first.clone(), self.motion);
        let screen = match &options.attendance {
            Some(attendance) => SessionScreen::InClass(Box::new(StudentScreen::arrive(
                self.name,
                attendance,
                shared,
                Instant::now().into_std(),
            ))),
            None => SessionScreen::Alone(Box::new(App::new(shared))),
        };
        let mut terminal = RemoteTerminal {
            screen,
            inputs: VecDeque::new(),
            size: Size::ZERO,
            theme: self.theme,
            shown: None,
            shows_own_program: false,
        };
        let mut keyboard = Keyboard::new(MOST_CHARS);
        let mut next_tick = None;
        let mut last_keys = Instant::now();
        let mut bytes: Arc<[u8]> = Frame::ENTER.as_bytes().into();
        self.size.mark_changed();
        loop {
            if !bytes.is_empty() {
                tokio::select! {
                    sent = output.data_bytes(bytes.to_vec()) => sent.ok()?,
                    // The SSH handler drops its end when the connection goes, which a write may never notice.
                    () = closed(self.size.clone()) => return None,
                }
            }
            if terminal.inputs.is_empty() {
                let keys_due = keyboard.patience().map(|patience| last_keys + patience);
                tokio::select! {
                    biased;
                    resized = self.size.changed() => {
                        resized.ok()?;
                        terminal.inputs.push_back(Input::Resize(*self.size.borrow()));
                    }
                    keys = self.keys.recv() => {
                        terminal.inputs.extend(keyboard.feed(&keys?));
                        for more in std::iter::from_fn(|| self.keys.try_recv().ok()).take(8) {
                            terminal.inputs.extend(keyboard.feed(&more));
                        }
                        last_keys = Instant::now();
                    }
                    _ = presentation.changed() => {}
                    () = at(keys_due) => terminal.inputs.extend(keyboard.give_up()),
                    () = at(next_tick) => terminal.inputs.push_back(Input::Tick),
                }
            }
            let Some(broadcast) = presentation.borrow_and_update().clone() else { return Some(Flow::Stay) };
            let update;
            (terminal, update) = terminal.take_turn(&broadcast, &self.server.workers).await;
            let Some((frame, changes)) = update else { return Some(Flow::Quit) };
            terminal.shown = Some(frame);
            bytes = changes;
            next_tick = terminal.next_tick().map(Instant::from_std);
        }
    }
}

async fn closed(mut size: watch::Receiver<Size>) {
    while size.changed().await.is_ok() {}
}

async fn at(deadline: Option<Instant>) {
    match deadline {
        Some(deadline) => sleep_until(deadline).await,
        None => std::future::pending().await,
    }
}

impl RemoteTerminal {
    /// Following is cheap and done at once. Anything else waits for a worker, and is then followed by a rest.
    async fn take_turn(mut self, broadcast: &Arc<Broadcast>, workers: &Semaphore) -> (Self, Option<Update>) {
        if let SessionScreen::InClass(student) = &mut self.screen {
            student.watch(&broadcast.presentation, Instant::now().into_std());
            let stays_on_their_own = self.shows_own_program && student.is_on_their_own();
            if let Some(shown) = self.shown.clone().filter(|_| stays_on_their_own && self.inputs.is_empty()) {
                return (self, Some((shown, Arc::default())));
            }
            let just_arrived =
                self.shown.is_none() && self.inputs.len() == 1 && matches!(self.inputs[0], Input::Resize(_));
            if student.shared_look().is_some() && (self.inputs.is_empty() || just_arrived) {
                let update = self.work(broadcast);
                return (self, update);
            }
        }
        let (permit, broadcast) = (workers.acquire().await, broadcast.clone());
        let started = Instant::now();
        let worked = tokio::task::spawn_blocking(move || (self.work(&broadcast), self)).await;
        let (update, terminal) = worked.unwrap_or_else(|panic| std::panic::resume_unwind(Box::new(panic)));
        drop(permit);
        if started.elapsed() > TURN / 2 {
            sleep(started.elapsed() * REST_PER_WORK).await;
        }
        (terminal, update)
    }

    /// Handles a turn's worth of input and draws the result. `None` if the screen has quit.
    fn work(&mut self, broadcast: &Broadcast) -> Option<Update> {
        let turn_ends = Instant::now() + TURN;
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
                return None;
            } else if Instant::now() > turn_ends {
                break;
            }
        }
        self.shows_own_program = matches!(&self.screen, SessionScreen::InClass(student) if student.is_on_their_own());
        let frame = match &mut self.screen {
            SessionScreen::InClass(student) => match student.shared_look() {
                Some(look) => {
                    return Some(broadcast.update(student, (self.size, self.theme, look), self.shown.as_ref()));
                }
                None => Frame::render(self.size, self.theme, |canvas| student.draw(canvas)),
            },
            SessionScreen::Alone(app) => Frame::render(self.size, self.theme, |canvas| app.draw(canvas)),
        };
        let bytes = frame.bytes_over(self.shown.as_deref()).into();
        Some((Arc::new(frame), bytes))
    }

    fn next_tick(&self) -> Option<std::time::Instant> {
        match &self.screen {
            SessionScreen::InClass(student) => student.next_tick(),
            SessionScreen::Alone(app) => app.next_tick(),
        }
    }
}
