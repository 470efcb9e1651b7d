//! What the teacher shows the class at one instant.

use crate::class::ShownQuestion;
use crate::course::Barrier;
use crate::ui::motion::Ride;
use crate::ui::state::Slideshow;

#[derive(Clone, Debug)]
pub(crate) struct Presentation {
    pub(super) slideshow: Slideshow,
    pub(super) ride: Option<Ride>,
    pub(super) question: Option<ShownQuestion>,
    pub(super) barrier: Option<Barrier>,
    /// How often everyone has been called back.
    pub(super) calls: u64,
}

impl Presentation {
    pub fn new(slideshow: Slideshow) -> Self {
        Self {
            slideshow,
            ride: None,
            question: None,
            barrier: None,
            calls: 0,
        }
    }
}
