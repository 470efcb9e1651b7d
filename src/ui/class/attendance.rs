//! Who is here, and how they have answered. The teacher's screen and every student's share one.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::practice::Judgement;

/// Bounds the memory of a question against someone who joins under name after name.
const MOST_RESPONSES: usize = 5000;

/// One connection under a name. Arrivals and keys are numbered as they come, so a later one has a higher number.
#[derive(Clone, Copy)]
struct Connection {
    arrival: u64,
    last_key: u64,
}

struct Student {
    /// As it was first given.
    name: String,
    connections: Vec<Connection>,
}

#[derive(Default)]
struct Entries {
    /// By the name in lower case.
    present: BTreeMap<String, Student>,
    events: u64,
    /// The number of the question that takes responses.
    open: Option<u64>,
    responses: BTreeMap<String, (String, Arc<Judgement>)>,
    /// How many have found the class full, and how many it holds.
    turned_away: Option<(usize, usize)>,
}

#[derive(Clone)]
pub(crate) struct Attendance {
    entries: Arc<Mutex<Entries>>,
    on_change: Arc<dyn Fn() + Send + Sync>,
}

/// A student's place in the class, which they leave when it is dropped.
pub(super) struct Seat {
    attendance: Attendance,
    name: String,
    key: String,
    arrival: u64,
}

impl Attendance {
    pub fn new(on_change: impl Fn() + Send + Sync + 'static) -> Self {
        Self { entries: Arc::default(), on_change: Arc::new(on_change) }
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn arrive(&self, name: String) -> Seat {
        let (key, mut entries) = (name.to_lowercase(), self.entries());
        entries.events += 1;
        let arrival = entries.events;
        let student =
            entries.present.entry(key.clone()).or_insert(Student { name: name.clone(), connections: Vec::new() });
        student.connections.push(Connection { arrival, last_key: arrival });
        drop(entries);
        (self.on_change)();
        Seat { attendance: self.clone(), name, key, arrival }
    }

    pub fn turn_away(&self, capacity: usize) {
        let mut entries = self.entries();
        entries.turned_away = Some((entries.turned_away.map_or(1, |(count, _)| count + 1), capacity));
        drop(entries);
        (self.on_change)();
    }

    /// How many have found the class full, and how many it holds.
    pub(super) fn turned_away(&self) -> Option<(usize, usize)> {
        self.entries().turned_away
    }

    pub fn head_count(&self) -> usize {
        self.entries().present.len()
    }

    pub(super) fn names(&self) -> Vec<String> {
        self.entries().present.values().map(|student| student.name.clone()).collect()
    }

    pub(super) fn open_question(&self, number: u64) {
        let mut entries = self.entries();
        entries.open = Some(number);
        entries.responses = BTreeMap::new();
    }

    /// Takes no more responses, and gives each student's.
    pub(super) fn close_question(&self) -> Vec<(String, Arc<Judgement>)> {
        let mut entries = self.entries();
        entries.open = None;
        entries.responses.values().cloned().collect()
    }

    /// How many have responded, and how many could have: someone may respond and then leave.
    pub(super) fn turnout(&self) -> (usize, usize) {
        let Entries { present, responses, .. } = &*self.entries();
        (responses.len(), present.len() + responses.keys().filter(|&name| !present.contains_key(name)).count())
    }
}

impl Seat {
    /// A later response under the same name takes the place of the earlier one.
    pub fn respond(&self, question: u64, response: Arc<Judgement>) {
        let mut entries = self.attendance.entries();
        if entries.open == Some(question) && entries.responses.len() < MOST_RESPONSES {
            let is_first = entries.responses.insert(self.key.clone(), (self.name.clone(), response)).is_none();
            drop(entries);
            if is_first {
                (self.attendance.on_change)();
            }
        }
    }

    pub fn response(&self) -> Option<Arc<Judgement>> {
        self.attendance.entries().responses.get(&self.key).map(|(_, response)| response.clone())
    }

    pub fn note_key(&self) {
        let Entries { present, events, .. } = &mut *self.attendance.entries();
        *events += 1;
        let connections = present.get_mut(&self.key).into_iter().flat_map(|student| &mut student.connections);
        for own in connections.filter(|connection| connection.arrival == self.arrival) {
            own.last_key = *events;
        }
    }

    /// Whether another connection has this name. It may be a link of the student's own that has dropped.
    pub fn may_share_name(&self) -> bool {
        self.has_namesake(|_| true)
    }

    /// Whether another connection with this name has shown, since this one arrived, that it is alive.
    pub fn shares_name(&self) -> bool {
        self.has_namesake(|other| other.last_key > self.arrival)
    }

    fn has_namesake(&self, counts: impl Fn(&Connection) -> bool) -> bool {
        let entries = self.attendance.entries();
        let mut connections = entries.present.get(&self.key).into_iter().flat_map(|student| &student.connections);
        connections.any(|other| other.arrival != self.arrival && counts(other))
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        let mut entries = self.attendance.entries();
        if let Some(student) = entries.present.get_mut(&self.key) {
            student.connections.retain(|connection| connection.arrival != self.arrival);
            if student.connections.is_empty() {
                entries.present.remove(&self.key);
            }
        }
        drop(entries);
        (self.attendance.on_change)();
    }
}
