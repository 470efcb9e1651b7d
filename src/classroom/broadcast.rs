//! One presentation, drawn only once for all followers whose screens have the same size and
//! colours.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use ratatui::layout::Size;

#[cfg(feature = "web")]
use crate::page::PageFrame;
use crate::ui::class::{FrameKey, Presentation};
use crate::ui::{Frame, Theme};

/// Frames beyond this many are drawn and not kept, so that resizing again and again costs no
/// memory. A class has some dozens of sizes, and each answer to an open question is another frame
/// key.
const MAX_FRAMES: usize = 512;

pub(super) struct Broadcast {
    pub presentation: Arc<Presentation>,
    pub for_terminals: SharedFrames<(Size, Theme, FrameKey), Frame>,
    #[cfg(feature = "web")]
    pub for_pages: SharedFrames<(Size, FrameKey), PageFrame>,
}

impl Broadcast {
    pub fn new(presentation: Presentation) -> Self {
        Self {
            presentation: Arc::new(presentation),
            for_terminals: SharedFrames(Mutex::default()),
            #[cfg(feature = "web")]
            for_pages: SharedFrames(Mutex::default()),
        }
    }
}

pub(super) trait SharedFrame {
    /// What draws one frame over another.
    type Changes: Clone;

    fn changes_over(&self, shown: Option<&Self>) -> Self::Changes;
}

impl SharedFrame for Frame {
    type Changes = Arc<[u8]>;

    fn changes_over(&self, shown: Option<&Self>) -> Arc<[u8]> {
        self.bytes_over(shown).into()
    }
}

#[cfg(feature = "web")]
impl SharedFrame for PageFrame {
    type Changes = String;

    fn changes_over(&self, shown: Option<&Self>) -> String {
        self.message_over(shown)
    }
}

struct Drawn<F: SharedFrame> {
    frame: Arc<F>,
    /// The latest frame that it was drawn over, and the changes for that. It is not kept alive,
    /// since frames are large.
    before: Option<Weak<F>>,
    changes: F::Changes,
}

/// Each key has a lock of its own, so that different ones can be drawn at the same time.
type Slot<F> = Arc<Mutex<Option<Drawn<F>>>>;

pub(super) struct SharedFrames<K, F: SharedFrame>(Mutex<HashMap<K, Slot<F>>>);

impl<K: Eq + Hash, F: SharedFrame> SharedFrames<K, F> {
    /// `draw` is called only if nobody with this key has been drawn yet.
    pub fn update(
        &self,
        key: K,
        shown: Option<&Arc<F>>,
        draw: impl FnOnce() -> F,
    ) -> (Arc<F>, F::Changes) {
        let slot = self.slot(key);
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let frame = match &*slot {
            Some(drawn) if drawn.before.as_ref().map(Weak::as_ptr) == shown.map(Arc::as_ptr) => {
                return (drawn.frame.clone(), drawn.changes.clone());
            }
            Some(drawn) => drawn.frame.clone(),
            None => Arc::new(draw()),
        };
        let changes = frame.changes_over(shown.map(Arc::as_ref));
        *slot = Some(Drawn {
            frame: frame.clone(),
            before: shown.map(Arc::downgrade),
            changes: changes.clone(),
        });
        (frame, changes)
    }

    fn slot(&self, key: K) -> Slot<F> {
        let mut slots = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if slots.len() < MAX_FRAMES {
            return slots.entry(key).or_default().clone();
        }
        slots.get(&key).cloned().unwrap_or_default()
    }
}
