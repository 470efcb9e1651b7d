//! What a page and the server say to each other before and after the page's session.

use serde::{Deserialize, Serialize};

use crate::page::{FromPage, PageSize};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Incoming {
    /// The first message.
    Hello(Hello),
    #[serde(untagged)]
    ForSession(FromPage),
}

#[derive(Deserialize)]
pub(super) struct Hello {
    pub code: String,
    pub name: String,
    /// The ticket of the visit to come back to.
    pub ticket: String,
    /// The secret of this browser's seat. Unlike a ticket, it outlasts a visit and a server.
    pub token: String,
    pub size: PageSize,
    pub reduces_motion: bool,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Outgoing<'a> {
    Welcome {
        ticket: &'a str,
        /// Whether the visit starts now, and so has yet to be sent the student's progress.
        is_new: bool,
        asks_name: bool,
        /// The number of the last act that the visit has carried out.
        done: u64,
    },
    End(&'a Farewell),
}

impl Outgoing<'_> {
    pub fn json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

/// Why the page is being let go.
#[derive(Serialize)]
pub(super) struct Farewell {
    pub why: CloseReason,
    pub words: String,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum CloseReason {
    /// The code is wrong.
    Code,
    /// The class needs a name, or another one.
    Name,
    /// The visit goes on in another tab.
    Elsewhere,
    /// A cap was passed, or something has gone wrong.
    Refused,
    /// The teacher has ended the class.
    Over,
    /// The server has stopped, and may start again. The page keeps trying to come back.
    Stopped,
}

impl Farewell {
    pub fn new(why: CloseReason, words: impl Into<String>) -> Self {
        Self {
            why,
            words: words.into(),
        }
    }
}
