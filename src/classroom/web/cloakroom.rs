//! Keeps a visit while its page is away, so that a phone which has slept finds everything as it was.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tokio::sync::{OwnedMutexGuard, watch};
use tokio::time::{Instant, sleep};

use crate::classroom::limits::MOST_CONNECTIONS;
use crate::classroom::limits::page::TIME_TO_COME_BACK;
use crate::classroom::visit::Visit;

struct Peg {
    /// Whichever connection has the visit holds this lock.
    visit: Arc<tokio::sync::Mutex<Option<Visit>>>,
    /// Tells that connection that another has come for it.
    claims: watch::Sender<()>,
    /// `None` while a page is connected.
    left_at: Option<Instant>,
}

/// By their tickets.
#[derive(Clone, Default)]
pub(super) struct Cloakroom(Arc<Mutex<HashMap<String, Peg>>>);

/// One connection's hold on a visit.
pub(super) struct Hold {
    ticket: String,
    place: OwnedMutexGuard<Option<Visit>>,
    pub claims: watch::Receiver<()>,
}

impl Cloakroom {
    fn pegs(&self) -> MutexGuard<'_, HashMap<String, Peg>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes a place for a new visit.
    pub async fn enter(&self, ticket: String) -> Hold {
        let (visit, claims) = (
            Arc::new(tokio::sync::Mutex::new(None)),
            watch::Sender::new(()),
        );
        let hold = Hold {
            ticket: ticket.clone(),
            place: visit.clone().lock_owned().await,
            claims: claims.subscribe(),
        };
        self.pegs().insert(
            ticket,
            Peg {
                visit,
                claims,
                left_at: None,
            },
        );
        hold
    }

    /// After a change of network the old connection still seems alive, so it is told to let go.
    pub async fn claim(&self, ticket: &str) -> Option<(Hold, Visit)> {
        let (visit, claims) = {
            let mut pegs = self.pegs();
            let peg = pegs.get_mut(ticket)?;
            peg.left_at = None;
            peg.claims.send_replace(());
            (peg.visit.clone(), peg.claims.subscribe())
        };
        let mut place = visit.lock_owned().await;
        let visit = place.take()?;
        Some((
            Hold {
                ticket: ticket.to_owned(),
                place,
                claims,
            },
            visit,
        ))
    }

    /// Keeps the visit for a while or, with none, forgets its ticket.
    pub fn leave(&self, mut hold: Hold, visit: Option<Visit>) {
        let mut pegs = self.pegs();
        let Some(visit) = visit else {
            return drop(pegs.remove(&hold.ticket));
        };
        *hold.place = Some(visit);
        let is_claimed = hold.claims.has_changed().unwrap_or(false);
        if let Some(peg) = pegs.get_mut(&hold.ticket).filter(|_| !is_claimed) {
            peg.left_at = Some(Instant::now());
            tokio::spawn(
                self.clone()
                    .forget_later(hold.ticket, peg.claims.subscribe()),
            );
        }
        let waiting = || {
            pegs.iter()
                .filter_map(|(ticket, peg)| Some((peg.left_at?, ticket)))
        };
        if waiting().count() > MOST_CONNECTIONS
            && let Some(oldest) = waiting().min().map(|(_, ticket)| ticket.clone())
        {
            pegs.remove(&oldest);
        }
    }

    async fn forget_later(self, ticket: String, mut claims: watch::Receiver<()>) {
        tokio::select! {
            biased;
            _ = claims.changed() => {}
            () = sleep(TIME_TO_COME_BACK) => drop(self.pegs().remove(&ticket)),
        }
    }
}
