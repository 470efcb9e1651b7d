//! What every connection to the server shares.

use std::sync::Arc;

use tokio::sync::{Semaphore, watch};

use super::broadcast::Broadcast;
use super::join_code::CodeChecker;
use crate::ui::class::Attendance;
use crate::ui::{Motion, Shared, Theme, Visualizer};

/// What students get.
pub(crate) struct ServerOptions {
    pub first: Visualizer,
    /// The class to join. With none, each student is on their own.
    pub attendance: Option<Attendance>,
    pub new_visit: fn(Visualizer, Motion) -> Shared,
    /// The most that any student's theme may have.
    pub theme: Theme,
    /// What a student starts with, unless their client asks for the other.
    pub motion: Motion,
    /// Is told each time that someone finds no room, and how many the server holds.
    pub on_turning_away: Box<dyn Fn(usize) + Send + Sync>,
}

/// What all sessions share.
pub(super) struct ServerState {
    pub options: ServerOptions,
    pub code_checker: CodeChecker,
    pub presentation: watch::Receiver<Option<Arc<Broadcast>>>,
    /// Permits to work on a student's own screen.
    pub workers: Semaphore,
}
