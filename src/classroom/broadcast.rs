//! One presentation, drawn only once for all followers whose screens have the same size and colours.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use ratatui::layout::Size;

use crate::ui::class::{FrameKey, Presentation, StudentScreen};
use crate::ui::{Frame, Medium};

/// Looks beyond this many are drawn and not kept, so that resizing again and again costs no memory. A class has
/// some dozens of sizes, and each answer to an open question is another frame key.
const MAX_LOOKS: usize = 512;

/// A frame, and the bytes that draw it over the one before.
pub(super) type Update = (Arc<Frame>, Arc<[u8]>);

struct Drawn {
    frame: Arc<Frame>,
    /// The latest frame that it was drawn over, and the bytes for that. It is not kept alive, since frames are large.
    before: Option<Weak<Frame>>,
    bytes: Arc<[u8]>,
}

/// Each frame key has a lock of its own, so that different ones can be drawn at the same time.
type Slot = Arc<Mutex<Option<Drawn>>>;

pub(super) struct Broadcast {
    pub presentation: Arc<Presentation>,
    drawn: Mutex<HashMap<(Size, Medium, FrameKey), Slot>>,
}

impl Broadcast {
    pub fn new(presentation: Presentation) -> Self {
        Self {
            presentation: Arc::new(presentation),
            drawn: Mutex::default(),
        }
    }

    /// `student` is drawn only if nobody with this frame key has been yet.
    pub fn update(
        &self,
        student: &StudentScreen,
        frame_key: (Size, Medium, FrameKey),
        shown: Option<&Arc<Frame>>,
    ) -> Update {
        let (size, medium, _) = frame_key;
        let slot = self.slot(frame_key);
        let mut slot = slot.lock().unwrap_or_else(PoisonError::into_inner);
        let render = || Arc::new(Frame::render(size, medium, |canvas| student.draw(canvas)));
        let drawn = match slot.take() {
            Some(drawn) if drawn.before.as_ref().map(Weak::as_ptr) == shown.map(Arc::as_ptr) => {
                drawn
            }
            other => {
                let frame = other.map_or_else(render, |drawn| drawn.frame);
                Drawn {
                    bytes: frame.bytes_over(shown.map(Arc::as_ref)).into(),
                    frame,
                    before: shown.map(Arc::downgrade),
                }
            }
        };
        let drawn = slot.insert(drawn);
        (drawn.frame.clone(), drawn.bytes.clone())
    }

    fn slot(&self, frame_key: (Size, Medium, FrameKey)) -> Slot {
        let mut looks = self.drawn.lock().unwrap_or_else(PoisonError::into_inner);
        if looks.len() < MAX_LOOKS {
            return looks.entry(frame_key).or_default().clone();
        }
        looks.get(&frame_key).cloned().unwrap_or_default()
    }
}
