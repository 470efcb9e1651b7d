//! Holds the class's state machine for all its screens, and carries out its effects.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::sync::Notify;
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

use super::unread::UnreadKeys;
use crate::class::{Class, Effect, Event, JournalTask, LinkId};
use crate::ui::class::LiveClass;

/// How the class reaches one student's link.
#[derive(Default)]
pub(super) struct Signals {
    pub wake: Notify,
    pub probe: Notify,
}

pub(crate) struct Hub {
    class: Mutex<Class>,
    /// Is told of each report on the files.
    reported: Condvar,
    links: Mutex<BTreeMap<LinkId, Arc<Signals>>>,
    last_link: AtomicU64,
    journal: UnboundedSender<JournalTask>,
    wake_teacher: Box<dyn Fn() + Send + Sync>,
    pub(super) unread: UnreadKeys,
}

/// A link's place in the class. The link leaves when this is dropped, even by a panic.
pub(super) struct Presence {
    hub: Arc<Hub>,
    link: LinkId,
}

impl Hub {
    /// Whoever writes the journal takes its tasks from the receiver.
    pub fn new(
        class: Class,
        wake_teacher: impl Fn() + Send + Sync + 'static,
    ) -> (Arc<Self>, UnboundedReceiver<JournalTask>) {
        let (journal, tasks) = unbounded_channel();
        let hub = Self {
            class: Mutex::new(class),
            reported: Condvar::new(),
            links: Mutex::default(),
            last_link: AtomicU64::new(0),
            journal,
            wake_teacher: Box::new(wake_teacher),
            unread: UnreadKeys::default(),
        };
        (Arc::new(hub), tasks)
    }

    fn links(&self) -> MutexGuard<'_, BTreeMap<LinkId, Arc<Signals>>> {
        self.links.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn new_link(&self) -> LinkId {
        LinkId(self.last_link.fetch_add(1, Ordering::Relaxed))
    }

    pub(super) fn connect(self: &Arc<Self>, link: LinkId, signals: Arc<Signals>) -> Presence {
        self.links().insert(link, signals);
        Presence {
            hub: self.clone(),
            link,
        }
    }

    /// Waits until the files have all that has happened, but no longer than `most`.
    pub(super) fn wait_until_saved(&self, most: Duration) {
        drop(
            self.reported
                .wait_timeout_while(self.state(), most, |class| !class.is_saved()),
        );
    }

    fn carry_out(&self, effect: Effect) {
        match effect {
            // It fails only once the class is over.
            Effect::Journal(task) => {
                let _ = self.journal.send(task);
            }
            Effect::WakeTeacher => (self.wake_teacher)(),
            Effect::Wake(link) => {
                if let Some(signals) = self.links().get(&link) {
                    signals.wake.notify_one();
                }
            }
            Effect::Probe(link) => {
                if let Some(signals) = self.links().get(&link) {
                    signals.probe.notify_one();
                }
            }
        }
    }
}

impl LiveClass for Hub {
    fn state(&self) -> MutexGuard<'_, Class> {
        self.class.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The class stays locked meanwhile, so that the journal gets its entries in order.
    fn send(&self, event: Event) {
        let is_report = matches!(event, Event::Saved(_));
        let mut class = self.state();
        for effect in class.handle(event) {
            self.carry_out(effect);
        }
        if is_report {
            self.reported.notify_all();
        }
    }

    fn wait_for_answers(&self) {
        self.unread.wait();
    }
}

impl Drop for Presence {
    fn drop(&mut self) {
        self.hub.links().remove(&self.link);
        self.hub.send(Event::Leave(self.link));
    }
}
