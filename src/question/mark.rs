//! How a question went.

use serde::{Deserialize, Serialize};

/// A better mark is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mark {
    Wrong,
    /// Right, after a miss.
    SecondTry,
    Right,
}
