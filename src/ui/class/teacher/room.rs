//! What all the teacher's layers share.

use super::invitation::Invitation;
use crate::ui::class::live::SharedClass;

pub(crate) struct Room {
    pub invitation: Invitation,
    pub class: SharedClass,
    /// Sentences on what became of classes that were cut short.
    pub notes: Vec<String>,
}
