//! The teacher's screen, with each change sent to the class.

use std::time::{Duration, Instant};

use super::hub::Hub;
use super::server::Server;
use crate::class::QuestionNumber;
use crate::ui::class::{LiveClass, TeacherScreen};
use crate::ui::{Canvas, Flow, Input, Screen};

/// When the teacher sees a question close, its rows are in the results, unless the disk is slower
/// than this.
const MAX_WAIT_FOR_RESULTS: Duration = Duration::from_millis(300);

pub(crate) struct Presenter<'a> {
    pub teacher: TeacherScreen,
    pub server: &'a Server,
    pub hub: &'a Hub,
}

impl Presenter<'_> {
    /// The open question, and whether it is in its second round.
    fn open_round(&self) -> Option<(QuestionNumber, bool)> {
        let class = self.hub.state();
        let open = class.questions().open()?;
        Some((open.number, open.first_round.is_some()))
    }
}

impl Screen for Presenter<'_> {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let round = self.open_round();
        let requests = self.teacher.handle(input, now);
        self.server.publish(self.teacher.presentation());
        if round.is_some() && round != self.open_round() {
            self.hub.wait_until_saved(MAX_WAIT_FOR_RESULTS);
        }
        Flow::after(&requests)
    }

    fn draw(&self, canvas: &mut Canvas) {
        self.teacher.draw(canvas);
    }

    fn next_tick(&self) -> Option<Instant> {
        self.teacher.next_tick()
    }
}
