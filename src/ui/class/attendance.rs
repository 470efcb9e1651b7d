//! Who is here, and how they have voted. The teacher's screen and every student's share one.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Bounds the memory of a poll against someone who joins under name after name.
const MOST_VOTES: usize = 5000;

#[derive(Default)]
struct Entries {
    /// Each name as first given and its number of connections, by the name in lower case.
    present: BTreeMap<String, (String, usize)>,
    /// The number of the poll that takes votes.
    open: Option<u64>,
    votes: BTreeMap<String, (String, usize)>,
}

#[derive(Clone)]
pub(crate) struct Attendance {
    entries: Arc<Mutex<Entries>>,
    on_change: Arc<dyn Fn() + Send + Sync>,
}

impl Attendance {
    pub fn new(on_change: impl Fn() + Send + Sync + 'static) -> Self {
        Self { entries: Arc::default(), on_change: Arc::new(on_change) }
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn arrive(&self, name: &str) {
        self.entries().present.entry(name.to_lowercase()).or_insert_with(|| (name.to_owned(), 0)).1 += 1;
        (self.on_change)();
    }

    pub(super) fn leave(&self, name: &str) {
        let key = name.to_lowercase();
        self.entries().present.retain(|known, (_, connections)| {
            if *known == key {
                *connections -= 1;
            }
            *connections > 0
        });
        (self.on_change)();
    }

    pub fn head_count(&self) -> usize {
        self.entries().present.len()
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.entries().present.values().map(|(name, _)| name.clone()).collect()
    }

    pub(super) fn open_poll(&self, number: u64) {
        let mut entries = self.entries();
        entries.open = Some(number);
        entries.votes = BTreeMap::new();
    }

    /// Stops the voting, and gives each student's choice.
    pub(super) fn close_poll(&self) -> Vec<(String, usize)> {
        let mut entries = self.entries();
        entries.open = None;
        entries.votes.values().cloned().collect()
    }

    /// A later vote under the same name takes the place of the earlier one.
    pub(super) fn vote(&self, poll: u64, name: &str, option: usize) {
        let mut entries = self.entries();
        if entries.open == Some(poll) && entries.votes.len() < MOST_VOTES {
            let is_first = entries.votes.insert(name.to_lowercase(), (name.to_owned(), option)).is_none();
            drop(entries);
            if is_first {
                (self.on_change)();
            }
        }
    }

    pub(super) fn vote_of(&self, name: &str) -> Option<usize> {
        self.entries().votes.get(&name.to_lowercase()).map(|&(_, option)| option)
    }

    /// How many have voted, and how many could have: someone may vote and then leave.
    pub(super) fn turnout(&self) -> (usize, usize) {
        let Entries { present, votes, .. } = &*self.entries();
        (votes.len(), present.len() + votes.keys().filter(|&name| !present.contains_key(name)).count())
    }

    pub(super) fn is_shared(&self, name: &str) -> bool {
        self.entries().present.get(&name.to_lowercase()).is_some_and(|&(_, connections)| connections > 1)
    }
}
