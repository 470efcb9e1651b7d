//! Writes what is sent to a page.

use serde::Serialize;

pub(super) fn to_json(message: &impl Serialize) -> String {
    // Nothing in a message can fail to be written.
    serde_json::to_string(message).unwrap_or_default()
}
