//! What all the teacher's layers share.

use std::sync::{Arc, Mutex, PoisonError};

use super::{Attendance, Invitation};

#[derive(Clone)]
pub(super) struct Room {
    pub invitation: Invitation,
    pub attendance: Attendance,
    /// Where the results go, as a sentence.
    saving: Arc<Mutex<String>>,
}

impl Room {
    pub fn new(invitation: Invitation, attendance: Attendance) -> Self {
        Self {
            invitation,
            attendance,
            saving: Arc::default(),
        }
    }

    pub fn saving(&self) -> String {
        self.saving
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    pub fn set_saving(&self, sentence: String) {
        *self.saving.lock().unwrap_or_else(PoisonError::into_inner) = sentence;
    }
}
