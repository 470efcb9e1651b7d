//! Hosts the screens over SSH. A student gets a screen and nothing else.

mod address;
mod broadcast;
mod capacity;
mod host_key;
mod join_code;
mod limits;
mod metered;
mod recent_code;
mod results;
mod server;
mod session;
mod ssh_handler;
mod state;
#[cfg(test)]
mod tests;

use std::time::Instant;

pub(crate) use host_key::load_or_create as host_key;
pub(crate) use join_code::JoinCode;
pub(crate) use limits::MOST_CHARS;
pub(crate) use recent_code::{new_code, recent_code};
pub(crate) use results::ResultsFile;
pub(crate) use server::Server;
pub(crate) use state::ServerOptions;

use crate::ui::class::TeacherScreen;
use crate::ui::{Canvas, Flow, Input, Request, Screen};

/// The teacher's screen, with each change sent to the class and each poll saved.
pub(crate) struct Presenter<'a> {
    pub teacher: TeacherScreen,
    pub server: &'a Server,
    pub results: Option<ResultsFile>,
}

impl Presenter<'_> {
    /// Saves the questions that have closed. One that cannot be saved is kept for the next try.
    pub fn save(&mut self, requests: &[Request]) -> Result<(), String> {
        let closed = requests
            .iter()
            .filter_map(|request| if let Request::SaveQuestion(closed) = request { Some(closed) } else { None });
        self.results.as_mut().map_or(Ok(()), |results| results.append(&closed.collect::<Vec<_>>()))
    }
}

impl Screen for Presenter<'_> {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let requests = self.teacher.handle(input, now);
        self.server.publish(self.teacher.presentation());
        if let Err(reason) = self.save(&requests) {
            self.teacher.tell(crate::explain::Prose::from_backticks(&reason).sentence());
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
