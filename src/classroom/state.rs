//! What every connection to the server shares.

use std::sync::Arc;

use tokio::sync::{Semaphore, watch};

use super::broadcast::Broadcast;
use super::gate::Gate;
use crate::ui::class::Roll;
use crate::ui::{App, Motion, Theme, Visualizer};

/// What visitors get.
pub(crate) struct Offer {
    pub first: Visualizer,
    /// The class to join. With none, each visitor is on their own.
    pub roll: Option<Roll>,
    pub new_app: fn(Visualizer) -> App,
    /// The most that any visitor's theme may have.
    pub theme: Theme,
    /// What a visitor starts with, unless their client asks for the other.
    pub motion: Motion,
}

/// What all visits share.
pub(super) struct Hall {
    pub offer: Offer,
    pub gate: Gate,
    pub presentation: watch::Receiver<Option<Arc<Broadcast>>>,
    /// Permits to work on a visitor's own screen.
    pub workers: Semaphore,
}
