//! What all the teacher's layers share.

use super::invitation::Invitation;
use super::live::SharedClass;

pub(crate) struct Room {
    pub invitation: Invitation,
    pub class: SharedClass,
    /// Sentences on classes that were cut short, and cannot be resumed.
    pub notes: Vec<String>,
}
