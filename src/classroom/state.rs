//! What every connection to the server shares.

use std::net::IpAddr;
use std::sync::Arc;
use std::time::Instant;

use tokio::runtime::Handle;
use tokio::sync::watch;

use super::broadcast::Broadcast;
use super::hub::Hub;
use super::joining::join_code::CodeChecker;
use crate::class::{Token, as_one_word};
use crate::ui::class::StudentScreen;
use crate::ui::{App, DropBox, Motion, Shared, Slideshow, StudentApp, Theme};

/// What students get.
pub(crate) struct ServerOptions {
    pub first: Slideshow,
    /// Whether that was asked for, and is not just the first example.
    #[cfg_attr(not(feature = "web"), expect(dead_code))]
    pub is_first_given: bool,
    /// The class to join. With none, each student is on their own.
    pub hub: Option<Arc<Hub>>,
    /// Where the answers of those on their own go, if they are handed in.
    pub drop_box: Option<Arc<dyn DropBox>>,
    pub new_visit: fn(Slideshow, Motion) -> Shared,
    /// The most that any student's theme may have.
    pub theme: Theme,
    /// What a student starts with, unless their client asks for the other.
    pub motion: Motion,
    /// Is told each time that someone finds no room, and how many the server holds.
    pub on_turning_away: Box<dyn Fn(usize) + Send + Sync>,
}

impl ServerOptions {
    #[cfg(feature = "web")]
    pub(super) fn asks_name(&self) -> bool {
        self.hub.is_some() || self.drop_box.is_some()
    }

    /// Only a page has a token.
    pub(super) fn new_app(&self, name: String, token: Option<Token>, motion: Motion) -> StudentApp {
        let shared = (self.new_visit)(self.first.clone(), motion);
        if let Some(drop_box) = &self.drop_box {
            let app = App::with_homework(shared, as_one_word(&name), drop_box.clone());
            return StudentApp::Alone(Box::new(app));
        }
        let Some(hub) = &self.hub else {
            return StudentApp::Alone(Box::new(App::new(shared)));
        };
        let student = StudentScreen::new(hub.clone(), hub.new_link(), name, token, shared);
        StudentApp::InClass(Box::new(student))
    }
}

/// What all sessions share.
pub(super) struct ServerState {
    pub options: ServerOptions,
    pub code_checker: CodeChecker,
    pub presentation: watch::Receiver<Option<Arc<Broadcast>>>,
    /// The runtime whose blocking threads do the work on students' own screens.
    pub workers: Handle,
}

/// Whoever has made a connection.
pub(super) struct Caller {
    pub server: Arc<ServerState>,
    pub address: IpAddr,
    /// Is set once they are let in, and dropped when their visit is over.
    pub admission: watch::Sender<bool>,
}

impl ServerState {
    /// Waits as long as that address has earned, and then says whether the code is right.
    pub async fn check_code(&self, address: IpAddr, guess: &str) -> bool {
        let (is_right, delay) = self.code_checker.judge(address, guess, Instant::now());
        if !delay.is_zero() {
            tokio::time::sleep(delay).await;
        }
        is_right
    }
}
