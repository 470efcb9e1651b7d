//! Hosts the screens over SSH and on a web page. A student gets a screen and nothing else.

mod address;
mod broadcast;
mod capacity;
mod connections;
mod host_key;
mod input_queue;
mod join_code;
mod limits;
mod metered;
mod recent_code;
mod results;
mod server;
mod session;
mod ssh;
mod state;
#[cfg(test)]
mod tests;
mod visit;
#[cfg(feature = "web")]
pub(crate) mod web;

use std::time::Instant;

pub(crate) use host_key::load_or_create as host_key;
pub(crate) use join_code::JoinCode;
pub(crate) use limits::MAX_CHARS;
pub(crate) use recent_code::{new_code, recent_code};
pub(crate) use results::ResultsFile;
pub(crate) use server::Server;
pub(crate) use state::ServerOptions;

use crate::explain::Prose;
use crate::explain::text::{capitalised, printable};
use crate::ui::class::TeacherScreen;
use crate::ui::{Canvas, Flow, Input, Request, Screen};

/// The teacher's screen, with each change sent to the class and each poll saved.
pub(crate) struct Presenter<'a> {
    pub teacher: TeacherScreen,
    pub server: &'a Server,
    pub results: Option<ResultsFile>,
}

impl Presenter<'_> {
    /// Saves the questions that have closed. Rows that cannot be saved are kept for the next try.
    pub fn save(&mut self, requests: &[Request]) -> Result<(), String> {
        let Some(results) = &mut self.results else {
            self.teacher
                .set_saving("The results are not being saved.".to_owned());
            return Ok(());
        };
        for request in requests {
            match request {
                Request::SaveQuestion(asked) => results.queue(asked, true),
                Request::SaveFirstRound(asked) => results.queue(asked, false),
                _ => {}
            }
        }
        let saved = results.save();
        self.teacher.set_saving(match &saved {
            Ok(()) if results.has_rows() => {
                format!("Saved in {}.", printable(&results.path().to_string_lossy()))
            }
            Ok(()) => String::new(),
            Err(reason) => capitalised(&printable(reason)),
        });
        saved
    }
}

impl Screen for Presenter<'_> {
    fn handle(&mut self, input: Input, now: Instant) -> Flow {
        let requests = self.teacher.handle(input, now);
        self.server.publish(self.teacher.presentation());
        if let Err(reason) = self.save(&requests) {
            self.teacher.tell(Prose::from_backticks(&reason).sentence());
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
