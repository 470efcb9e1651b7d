//! Who is looking at the visualizer, which decides what it may tell them to press.

use crate::ui::state::Shared;

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "classroom"), expect(dead_code))]
pub(crate) enum Viewer<'a> {
    /// A learner at their own screen, which shows how they are doing.
    Learner(&'a Shared),
    Teacher,
    /// A student who watches the teacher step.
    Follower,
}

impl<'a> Viewer<'a> {
    pub(super) fn shared(self) -> Option<&'a Shared> {
        match self {
            Self::Learner(shared) => Some(shared),
            Self::Teacher | Self::Follower => None,
        }
    }

    pub(super) fn has_the_keys(self) -> bool {
        !matches!(self, Self::Follower)
    }
}
