//! An exam's questions and its score, as they are saved.

use std::fmt;

use serde::{Deserialize, Serialize};

/// The paper is saved, and not its seed, so that a later shunt goes on with the very same
/// questions.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct SetQuestion {
    pub ask: String,
    pub expression: String,
    pub level: String,
    pub skill: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ExamScore {
    pub whole: usize,
    /// From 0 to 9.
    pub tenths: usize,
}

impl ExamScore {
    /// The score with one decimal, as in `8.0`.
    pub fn with_one_decimal(self) -> String {
        format!("{}.{}", self.whole, self.tenths)
    }
}

/// A score is written as `8` or `8.5`.
impl fmt::Display for ExamScore {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.tenths == 0 {
            return write!(out, "{}", self.whole);
        }
        out.write_str(&self.with_one_decimal())
    }
}
