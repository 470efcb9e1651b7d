//! Keeps a visit while its page is away, so that a phone which has slept finds everything as it
//! was.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::{OwnedMutexGuard, watch};
use tokio::time::{Instant, sleep};

use crate::classroom::caps::limits::MAX_CONNECTIONS;
use crate::classroom::caps::limits::page::TIME_TO_COME_BACK;
use crate::classroom::visit::Visit;
use crate::page::Session;

pub(super) type PageVisit = Visit<Session>;

struct StoredSession {
    /// Whichever connection has the visit holds this lock.
    visit: Arc<tokio::sync::Mutex<Option<PageVisit>>>,
    /// Tells that connection that another has come for it.
    claims: watch::Sender<()>,
    /// When the page left, or `None` while one is connected.
    left_at: Option<Instant>,
}

/// The visits of pages, by their tickets.
#[derive(Clone, Default)]
pub(super) struct SessionStore(Arc<Mutex<HashMap<String, StoredSession>>>);

/// One connection's exclusive use of a visit.
pub(super) struct SessionGuard {
    pub ticket: String,
    place: OwnedMutexGuard<Option<PageVisit>>,
    pub claims: watch::Receiver<()>,
}

impl SessionStore {
    fn sessions(&self) -> MutexGuard<'_, HashMap<String, StoredSession>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes a place for a new visit.
    pub async fn enter(&self, ticket: String) -> SessionGuard {
        let visit = Arc::new(tokio::sync::Mutex::new(None));
        let claims = watch::Sender::new(());
        let guard = SessionGuard {
            ticket: ticket.clone(),
            place: visit.clone().lock_owned().await,
            claims: claims.subscribe(),
        };
        self.sessions().insert(
            ticket,
            StoredSession {
                visit,
                claims,
                left_at: None,
            },
        );
        guard
    }

    /// After a change of network the old connection still seems alive, so it is told to let go.
    pub async fn claim(&self, ticket: &str) -> Option<(SessionGuard, PageVisit)> {
        let (visit, claims) = {
            let mut sessions = self.sessions();
            let stored = sessions.get_mut(ticket)?;
            stored.left_at = None;
            stored.claims.send_replace(());
            (stored.visit.clone(), stored.claims.subscribe())
        };
        let mut place = visit.lock_owned().await;
        let visit = place.take()?;
        Some((
            SessionGuard {
                ticket: ticket.to_owned(),
                place,
                claims,
            },
            visit,
        ))
    }

    /// Keeps the visit for a while or, with none, forgets its ticket.
    pub fn leave(&self, mut guard: SessionGuard, visit: Option<PageVisit>) {
        let mut sessions = self.sessions();
        let Some(visit) = visit else {
            sessions.remove(&guard.ticket);
            return;
        };
        *guard.place = Some(visit);
        let is_claimed = guard.claims.has_changed().unwrap_or(false);
        if !is_claimed && let Some(stored) = sessions.get_mut(&guard.ticket) {
            stored.left_at = Some(Instant::now());
            tokio::spawn(
                self.clone()
                    .forget_later(guard.ticket, stored.claims.subscribe()),
            );
        }
        let waiting = sessions
            .iter()
            .filter_map(|(ticket, stored)| Some((stored.left_at?, ticket)));
        if waiting.clone().count() > MAX_CONNECTIONS
            && let Some(oldest) = waiting.min().map(|(_, ticket)| ticket.clone())
        {
            sessions.remove(&oldest);
        }
    }

    async fn forget_later(self, ticket: String, mut claims: watch::Receiver<()>) {
        tokio::select! {
            biased;
            _ = claims.changed() => {}
            () = sleep(TIME_TO_COME_BACK) => drop(self.sessions().remove(&ticket)),
        }
    }
}
