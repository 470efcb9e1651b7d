//! A student's screen in their terminal.

use std::sync::Arc;
use std::time::Instant;

use ratatui::layout::Size;

use crate::classroom::broadcast::{Broadcast, SharedFrame};
use crate::classroom::session::EndReason;
use crate::classroom::visit::Guest;
use crate::ui::class::StudentScreen;
use crate::ui::{Flow, Frame, Input, REDRAW_KEY, StudentApp, Theme};

pub(crate) struct TerminalGuest {
    app: StudentApp,
    theme: Theme,
    size: Size,
    shown: Option<Arc<Frame>>,
}

impl TerminalGuest {
    pub fn new(app: StudentApp, theme: Theme) -> Self {
        Self {
            app,
            theme,
            size: Size::ZERO,
            shown: None,
        }
    }

    /// What to tell the student when their visit is over.
    pub fn farewell(&self, reason: EndReason) -> Vec<String> {
        let closing = if reason == EndReason::Quit {
            "Goodbye."
        } else {
            match self.app.student() {
                Some(student) if student.has_class_ended() => "The teacher has ended the class.",
                Some(_) => {
                    "The teacher's server has stopped. If it starts again, you can join as before."
                }
                None => "The server is shutting down.",
            }
        };
        let mut lines = vec![closing.to_owned()];
        if let Some(result) = self.app.student().and_then(StudentScreen::result) {
            lines.extend(result.parting_words());
        }
        lines
    }

    fn render(&self) -> Frame {
        Frame::render(self.size, self.theme, |canvas| self.app.draw(canvas))
    }
}

impl Guest for TerminalGuest {
    type Input = Input;
    type Output = Arc<[u8]>;

    fn app(&self) -> &StudentApp {
        &self.app
    }

    fn app_mut(&mut self) -> &mut StudentApp {
        &mut self.app
    }

    fn start_afresh(&mut self, size: Size) {
        self.size = size;
        self.shown = None;
    }

    /// The server keeps no progress for a terminal.
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        if input == Input::Key(REDRAW_KEY) {
            self.shown = None;
            return Flow::Stay;
        }
        Flow::after(&self.app.handle(input, now))
    }

    fn tick(&mut self, now: Instant) {
        self.app.handle(Input::Tick, now);
    }

    fn draw(&mut self, broadcast: &Broadcast) -> Arc<[u8]> {
        let (frame, bytes) = match self.app.student().and_then(StudentScreen::shared_frame_key) {
            Some(key) => broadcast.for_terminals.update(
                (self.size, self.theme, key),
                self.shown.as_ref(),
                || self.render(),
            ),
            None => {
                let frame = self.render();
                let bytes = frame.changes_over(self.shown.as_deref());
                (Arc::new(frame), bytes)
            }
        };
        self.shown = Some(frame);
        bytes
    }
}
