//! One line of either file of progress, as JSON.

use serde::{Deserialize, Serialize};

use super::place::Place;
use super::record::{FORMAT, Record};

pub(crate) const ANSWERS_FILE: &str = "progress.jsonl";
pub(crate) const COURSE_FILE: &str = "course.jsonl";

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(untagged)]
pub(crate) enum Line {
    Record(Record),
    Place(Place),
}

/// Why a line does not count.
pub(super) enum Unusable {
    Damaged,
    FromNewerVersion,
}

#[derive(Deserialize)]
struct Versioned {
    format: u64,
}

impl Line {
    /// A line is known by its fields, whatever its file is called.
    pub(super) fn parse(text: &str) -> Result<Self, Unusable> {
        match serde_json::from_str(text) {
            Ok(Versioned { format: FORMAT }) => {}
            Ok(Versioned { format }) if format > FORMAT => return Err(Unusable::FromNewerVersion),
            _ => return Err(Unusable::Damaged),
        }
        if let Ok(record) = serde_json::from_str(text) {
            return Ok(Self::Record(record));
        }
        serde_json::from_str(text)
            .map(Self::Place)
            .or(Err(Unusable::Damaged))
    }

    pub fn json(&self) -> String {
        // Nothing in a line can fail to be written.
        serde_json::to_string(self).unwrap_or_default()
    }

    /// The name of the file that it belongs in.
    pub fn file(&self) -> &'static str {
        match self {
            Self::Record(_) => ANSWERS_FILE,
            Self::Place(_) => COURSE_FILE,
        }
    }
}
