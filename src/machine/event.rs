//! One recorded step.

use crate::algorithm::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Event {
    pub action: Action,
    /// The token that moved or was compared with. In evaluation it is the node of the tree that is
    /// being worked on.
    pub subject: u32,
    /// How many tokens were scanned before the present one.
    pub place: u32,
    /// Whether the array had to be copied to make room.
    pub grew: bool,
}
