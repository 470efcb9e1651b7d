//! Who is here, and how they have answered. The teacher's screen and every student's share one.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use crate::practice::{AskedQuestion, ClassRecord};

/// Only a fault could make a question take this long to close, and then it must not hang the teacher's screen.
const MAX_CLOSING_TIME: Duration = Duration::from_secs(30);

/// Anyone who has been in the class.
pub(super) struct Student {
    /// As it was first given.
    pub name: String,
    /// The number of the arrival that has the seat now, if any has.
    pub holder: Option<u64>,
    pub is_away: bool,
    pub is_following: bool,
    pub has_answered: bool,
}

impl Student {
    fn is_here(&self) -> bool {
        self.holder.is_some() && !self.is_away
    }
}

pub(super) struct OpenQuestion {
    pub asked: AskedQuestion,
    /// Those who have answered in this round.
    pub answered: BTreeSet<String>,
}

#[derive(Default)]
pub(super) struct Entries {
    /// By the name in lower case.
    pub students: BTreeMap<String, Student>,
    pub arrivals: u64,
    pub open: Option<OpenQuestion>,
    pub record: ClassRecord,
    /// Nothing is ever sent on this channel. Its receiver only learns when the last [`Unread`] has been dropped.
    unread: Option<(mpsc::Sender<()>, mpsc::Receiver<()>)>,
    /// How many have found the class full, and how many it holds.
    turned_away: Option<(usize, usize)>,
}

/// Stands for keys that have reached the server, until they have been acted on. They may hold an answer.
pub(crate) struct Unread {
    _holds_channel_open: mpsc::Sender<()>,
}

#[derive(Clone)]
pub(crate) struct Attendance {
    entries: Arc<Mutex<Entries>>,
    on_change: Arc<dyn Fn() + Send + Sync>,
}

impl Attendance {
    pub fn new(on_change: impl Fn() + Send + Sync + 'static) -> Self {
        Self {
            entries: Arc::default(),
            on_change: Arc::new(on_change),
        }
    }

    pub(super) fn entries(&self) -> MutexGuard<'_, Entries> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Makes a change that the teacher's screen shows.
    pub(super) fn change<T>(&self, change: impl FnOnce(&mut Entries) -> T) -> T {
        let outcome = change(&mut self.entries());
        (self.on_change)();
        outcome
    }

    pub fn note_unread(&self) -> Unread {
        Unread {
            _holds_channel_open: self
                .entries()
                .unread
                .get_or_insert_with(mpsc::channel)
                .0
                .clone(),
        }
    }

    pub fn turn_away(&self, capacity: usize) {
        self.change(|entries| {
            entries.turned_away = Some((
                entries.turned_away.map_or(1, |(count, _)| count + 1),
                capacity,
            ));
        });
    }

    /// How many have found the class full, and how many it holds.
    pub(super) fn turned_away(&self) -> Option<(usize, usize)> {
        self.entries().turned_away
    }

    pub fn head_count(&self) -> usize {
        self.entries().present().count()
    }

    pub(super) fn followers(&self) -> usize {
        self.entries()
            .present()
            .filter(|student| student.is_following)
            .count()
    }

    pub(super) fn names_here(&self) -> Vec<String> {
        self.entries()
            .present()
            .map(|student| student.name.clone())
            .collect()
    }

    pub(super) fn names_of_all_who_came(&self) -> Vec<String> {
        self.entries()
            .students
            .values()
            .map(|student| student.name.clone())
            .collect()
    }

    pub(super) fn record(&self) -> ClassRecord {
        self.entries().record.clone()
    }

    /// It may have answers already, if it was open before.
    pub(super) fn open_question(&self, asked: AskedQuestion) {
        self.entries().open = Some(OpenQuestion {
            answered: asked.answers.keys().cloned().collect(),
            asked,
        });
    }

    /// Waits for the keys that have reached the server by now, however long their marking takes.
    pub(super) fn wait_for_answers(&self) {
        let channel = self.entries().unread.take();
        if let Some((sender, receiver)) = channel {
            drop(sender);
            let _ = receiver.recv_timeout(MAX_CLOSING_TIME);
        }
    }

    /// Keeps the answers as a first round, unless there are none. Each stands until its student gives another.
    pub(super) fn ask_again(&self) -> Option<AskedQuestion> {
        self.wait_for_answers();
        let mut entries = self.entries();
        let open = entries
            .open
            .as_mut()
            .filter(|open| !open.asked.answers.is_empty())?;
        open.asked.first_round = Some(open.asked.answers.clone());
        open.answered.clear();
        Some(open.asked.clone())
    }

    /// Takes no more answers. `None` if no question was open.
    pub(super) fn close_question(&self) -> Option<Arc<AskedQuestion>> {
        self.wait_for_answers();
        let mut entries = self.entries();
        let asked = Arc::new(entries.open.take()?.asked);
        entries.record.note(asked.clone());
        Some(asked)
    }

    /// How many answers the open question has, from either round.
    pub(super) fn answer_count(&self) -> usize {
        self.entries()
            .open
            .as_ref()
            .map_or(0, |open| open.asked.answers.len())
    }

    /// How many have answered in this round, and how many could have: someone may answer and then leave.
    pub(super) fn turnout(&self) -> (usize, usize) {
        let entries = self.entries();
        let Some(OpenQuestion { answered, .. }) = &entries.open else {
            return (0, 0);
        };
        let counts = |student: &&Student| student.is_here() || answered.contains(&student.name);
        (
            answered.len(),
            entries.students.values().filter(counts).count(),
        )
    }
}

impl Entries {
    fn present(&self) -> impl Iterator<Item = &Student> {
        self.students.values().filter(|student| student.is_here())
    }
}
