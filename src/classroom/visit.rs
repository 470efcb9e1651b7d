//! The work on one student's screen: acting on their keys and drawing, without holding anyone else up.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Size;
use serde::Serialize;
use tokio::runtime::Handle;
use tokio::time::{Instant, sleep_until};

use super::broadcast::{Broadcast, Update};
use super::hub::{Hub, Presence, Signals};
use super::limits::REST_PER_WORK;
use super::state::ServerOptions;
use crate::class::{LinkId, Token};
use crate::explain::Prose;
use crate::ui::class::StudentScreen;
use crate::ui::{App, Flow, Frame, Input, Medium, Motion, REDRAW_KEY, Request, Topic};

/// A student's keys are worked on for about this long, before others get their turn.
const TURN: Duration = Duration::from_millis(10);

/// An answer is most often acknowledged well within this time. Then no frame need say that it is being sent.
const TIME_TO_ACKNOWLEDGE: Duration = Duration::from_millis(200);

/// Lines of progress are kept only so that those which a dropped link lost can be sent again.
const MAX_LINES_KEPT: usize = 64;

#[derive(Serialize)]
pub(super) struct ProgressLine {
    /// Counted from 1 in each visit, so that none is saved twice.
    pub number: u64,
    file: &'static str,
    line: String,
}

enum VisitScreen {
    InClass(Box<StudentScreen>),
    Alone(Box<App>),
}

/// A student's screen, what they have asked for, and what they are being shown.
pub(super) struct Visit {
    screen: VisitScreen,
    /// Each with the question that it was meant for, if it says.
    inputs: VecDeque<(Input, Option<Topic>)>,
    /// The latest lines of progress, for a page to keep. The server keeps none for a terminal.
    pub progress: VecDeque<ProgressLine>,
    size: Size,
    medium: Medium,
    shown: Option<Arc<Frame>>,
    /// Whether that frame is of a student's own program, which the teacher's steps do not change.
    shows_own_program: bool,
    /// Whether they have sent any input since that frame.
    has_acted: bool,
    rests_until: Option<Instant>,
    was_sending: bool,
    /// Until then, the frame waits for their answer to be acknowledged.
    frame_waits_until: Option<Instant>,
}

impl Visit {
    /// It has no size until [`Visit::start_afresh`]. Only a page has a token.
    pub fn new(
        options: &ServerOptions,
        name: String,
        token: Option<Token>,
        medium: Medium,
        motion: Motion,
    ) -> Self {
        let shared = (options.new_visit)(options.first.clone(), motion);
        let screen = match &options.hub {
            Some(hub) => {
                let student = StudentScreen::new(hub.clone(), hub.new_link(), name, token, shared);
                VisitScreen::InClass(Box::new(student))
            }
            None => VisitScreen::Alone(Box::new(App::new(shared))),
        };
        let (inputs, progress, size) = (VecDeque::new(), VecDeque::new(), Size::ZERO);
        Self {
            screen,
            inputs,
            progress,
            size,
            medium,
            shown: None,
            shows_own_program: false,
            has_acted: false,
            rests_until: None,
            was_sending: false,
            frame_waits_until: None,
        }
    }

    fn student(&self) -> Option<&StudentScreen> {
        match &self.screen {
            VisitScreen::InClass(student) => Some(student),
            VisitScreen::Alone(_) => None,
        }
    }

    pub fn link(&self) -> Option<LinkId> {
        self.student().map(StudentScreen::link)
    }

    /// Asks for a seat, if there is a class.
    pub fn join(&mut self, hub: Option<&Arc<Hub>>, signals: &Arc<Signals>) -> Option<Presence> {
        let VisitScreen::InClass(student) = &mut self.screen else {
            return None;
        };
        let presence = hub?.connect(student.link(), signals.clone());
        student.join();
        Some(presence)
    }

    /// Whether their browser has taken their seat to another tab.
    pub fn is_replaced(&self) -> bool {
        self.student().is_some_and(StudentScreen::is_replaced)
    }

    /// Takes up the progress that a page has kept. Someone who is alone, and has begun the course, starts at its map.
    #[cfg(feature = "web")]
    pub fn load(&mut self, history: crate::progress::History) {
        match &mut self.screen {
            VisitScreen::InClass(student) => _ = student.app.load(history),
            VisitScreen::Alone(app) => {
                if app.load(history) {
                    let map = crate::ui::VisualizerCommand::Lessons;
                    app.start_with(map, Instant::now().into_std());
                }
            }
        }
    }

    pub fn queue(&mut self, inputs: impl IntoIterator<Item = Input>, topic: Option<Topic>) {
        self.inputs
            .extend(inputs.into_iter().map(|input| (input, topic)));
    }

    /// Has the next frame drawn whole, at this size.
    pub fn start_afresh(&mut self, size: Size) {
        (self.size, self.shown, self.shows_own_program) = (size, None, false);
    }

    pub fn has_input(&self) -> bool {
        !self.inputs.is_empty()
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

    fn note_progress(&mut self, request: &Request) {
        let (Request::Save(line), Medium::Page) = (request, self.medium) else {
            return;
        };
        self.progress.push_back(ProgressLine {
            number: self.progress.back().map_or(1, |last| last.number + 1),
            file: line.file(),
            line: line.json(),
        });
        if self.progress.len() > MAX_LINES_KEPT {
            self.progress.pop_front();
        }
    }

    /// Ends the visit, and gives what to tell the student.
    pub fn farewell(self, has_quit: bool) -> Vec<String> {
        let closing = match self.student() {
            _ if has_quit => "Goodbye.",
            Some(student) if student.has_class_ended() => "The teacher has ended the class.",
            Some(_) => {
                "The teacher's server has stopped. If it starts again, you can join as before."
            }
            None => "The server is shutting down.",
        };
        let mut lines = vec![closing.to_owned()];
        if let Some(result) = self.student().and_then(StudentScreen::result) {
            lines.extend(result.parting_words());
        }
        lines
    }

    pub fn watch(&mut self, broadcast: &Broadcast) {
        if let VisitScreen::InClass(student) = &mut self.screen {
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
        let job = move || {
            let started = Instant::now();
            let outcome = work(&mut self);
            if started.elapsed() > TURN / 2 {
                self.rests_until = Some(Instant::now() + started.elapsed() * REST_PER_WORK);
            }
            (self, outcome)
        };
        let worked = workers.spawn_blocking(job).await;
        worked.unwrap_or_else(|panic| std::panic::resume_unwind(Box::new(panic)))
    }

    /// Handles a turn's worth of input.
    pub fn handle_inputs(&mut self) -> Flow {
        let turn_ends = Instant::now() + TURN;
        self.shows_own_program = false;
        self.has_acted = true;
        while let Some((input, topic)) = self.inputs.pop_front() {
            if topic.is_some_and(|topic| !self.accepts_input_for(topic)) {
                continue;
            }
            if let Input::Resize(size) = input {
                self.start_afresh(size);
            } else if input == Input::Key(REDRAW_KEY) {
                self.shown = None;
                continue;
            }
            let now = Instant::now().into_std();
            let requests = match &mut self.screen {
                VisitScreen::InClass(student) => student.handle(input, now),
                VisitScreen::Alone(app) => app.handle(input, now),
            };
            requests
                .iter()
                .for_each(|request| self.note_progress(request));
            if Flow::after(&requests) == Flow::Quit {
                return Flow::Quit;
            } else if Instant::now() > turn_ends {
                break;
            }
        }
        Flow::Stay
    }

    /// Input that was meant for another screen is dropped. A student in a class is told so, if it was an answer.
    fn accepts_input_for(&mut self, topic: Topic) -> bool {
        let app = match &mut self.screen {
            VisitScreen::InClass(student) => &mut student.app,
            VisitScreen::Alone(app) => return app.topic() == topic,
        };
        if topic != app.topic() && topic != 0 {
            let words = "That came after the question had gone, so it is not counted.";
            app.tell(Some(Prose::from(words)));
        }
        topic == app.topic()
    }

    /// Following is cheap and done at once. Any other frame waits its turn behind the keys of others.
    pub async fn redraw(
        mut self,
        broadcast: Arc<Broadcast>,
        workers: &Handle,
    ) -> (Self, Arc<[u8]>) {
        if let Some(student) = self.student() {
            if self.shows_own_program && student.is_on_their_own() {
                return (self, Arc::default());
            } else if !self.has_acted && student.shared_frame_key().is_some() {
                let bytes = self.draw(&broadcast);
                return (self, bytes);
            }
        }
        self.on_a_worker(workers, move |visit| visit.draw(&broadcast))
            .await
    }

    /// Gives the bytes that bring what they are shown up to date.
    fn draw(&mut self, broadcast: &Broadcast) -> Arc<[u8]> {
        let own = |frame: Frame| -> Update {
            let bytes = frame.bytes_over(self.shown.as_deref()).into();
            (Arc::new(frame), bytes)
        };
        let (frame, bytes) = match &self.screen {
            VisitScreen::InClass(student) => match student.shared_frame_key() {
                Some(frame_key) => broadcast.update(
                    student,
                    (self.size, self.medium, frame_key),
                    self.shown.as_ref(),
                ),
                None => own(Frame::render(self.size, self.medium, |canvas| {
                    student.draw(canvas)
                })),
            },
            VisitScreen::Alone(app) => own(Frame::render(self.size, self.medium, |canvas| {
                app.draw(canvas)
            })),
        };
        self.shows_own_program = self.student().is_some_and(StudentScreen::is_on_their_own);
        self.shown = Some(frame);
        self.has_acted = false;
        bytes
    }

    pub fn next_tick(&self) -> Option<Instant> {
        let of_screen = match &self.screen {
            VisitScreen::InClass(student) => student.app.next_tick(),
            VisitScreen::Alone(app) => app.next_tick(),
        };
        let times = [of_screen.map(Instant::from_std), self.frame_waits_until];
        times.into_iter().flatten().min()
    }
}
