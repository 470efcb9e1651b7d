//! One presentation, drawn only once for all followers whose terminals have the same size and colours.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use ratatui::layout::Size;

use crate::ui::class::{Look, Presentation, StudentScreen};
use crate::ui::{Frame, Theme};

/// Looks beyond this many are drawn and not kept, so that resizing again and again costs no memory. A class has
/// some dozens of sizes, and each answer to an open question is another look.
const MOST_LOOKS: usize = 256;

/// A frame, and the bytes that draw it over the one before.
pub(super) type Update = (Arc<Frame>, Arc<[u8]>);

struct Drawn {
    frame: Arc<Frame>,
    /// The latest frame that it was drawn over, and the bytes for that.
    before: Option<Arc<Frame>>,
    bytes: Arc<[u8]>,
}

pub(super) struct Broadcast {
    pub presentation: Arc<Presentation>,
    drawn: Mutex<HashMap<(Size, Theme, Look), Drawn>>,
}

impl Broadcast {
    pub fn new(presentation: Presentation) -> Self {
        Self { presentation: Arc::new(presentation), drawn: Mutex::default() }
    }

    /// `student` is drawn only if nobody with this look has been yet.
    pub fn update(&self, student: &StudentScreen, look: (Size, Theme, Look), shown: Option<&Arc<Frame>>) -> Update {
        let mut looks = self.drawn.lock().unwrap_or_else(PoisonError::into_inner);
        let (size, theme, _) = look;
        let render = || Arc::new(Frame::render(size, theme, |canvas| student.draw(canvas)));
        let drawn = match looks.remove(&look) {
            Some(drawn) if drawn.before.as_ref().map(Arc::as_ptr) == shown.map(Arc::as_ptr) => drawn,
            other => {
                let frame = other.map_or_else(render, |drawn| drawn.frame);
                Drawn { bytes: frame.bytes_over(shown.map(Arc::as_ref)).into(), frame, before: shown.cloned() }
            }
        };
        let update = (drawn.frame.clone(), drawn.bytes.clone());
        if looks.len() < MOST_LOOKS {
            looks.insert(look, drawn);
        }
        update
    }
}
