//! What a page and the server say to each other, as JSON. `page/messages.d.ts` has the same shapes.

use std::collections::BTreeMap;

use ratatui::layout::Size;
use serde::{Deserialize, Serialize};

use crate::classroom::limits::MAX_TERMINAL_SIZE;
use crate::classroom::visit::ProgressLine;
use crate::ui::{Input, Key, Topic};

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FromPage {
    /// The first message.
    Hello(Hello),
    /// After a welcome: a piece of one of the files of progress.
    Progress {
        file: String,
        text: String,
    },
    /// A piece of a file that the student has chosen to load. The files are counted from 0.
    Load {
        file: usize,
        text: String,
    },
    /// There is no more progress.
    Start(()),
    Act(Numbered),
    Resize(PageSize),
}

#[derive(Deserialize)]
pub(crate) struct Hello {
    pub code: String,
    pub name: String,
    /// That of the visit to come back to.
    pub ticket: Option<String>,
    /// The secret of this browser's seat. Unlike a ticket, it outlasts a visit and a server.
    #[serde(default)]
    pub token: String,
    pub size: PageSize,
    pub reduces_motion: bool,
}

/// Columns and rows.
#[derive(Clone, Copy, Deserialize)]
pub(crate) struct PageSize(u16, u16);

impl From<PageSize> for Size {
    fn from(PageSize(columns, rows): PageSize) -> Self {
        Self::new(
            columns.min(MAX_TERMINAL_SIZE.width),
            rows.min(MAX_TERMINAL_SIZE.height),
        )
    }
}

#[derive(Deserialize)]
pub(crate) struct Numbered {
    pub number: u64,
    /// That of the panel which the student was looking at.
    pub topic: Topic,
    /// With none, it only asks for a sign of life.
    pub action: Option<Action>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Action {
    Command(String),
    /// By the name that browsers give it.
    Key(String),
    Pick(usize),
    Text {
        field: usize,
        text: String,
    },
}

impl Action {
    /// `None` for a key that shunt has no use for.
    pub fn into_input(self) -> Option<Input> {
        Some(match self {
            Self::Command(name) => Input::Command(name),
            Self::Key(name) => Input::Key(key_named(&name)?),
            Self::Pick(place) => Input::Pick(place),
            Self::Text { field, text } => Input::Text { field, text },
        })
    }
}

fn key_named(name: &str) -> Option<Key> {
    Some(match name {
        "Enter" => Key::Enter,
        "Escape" => Key::Esc,
        "ArrowLeft" => Key::Left,
        "ArrowRight" => Key::Right,
        "ArrowUp" => Key::Up,
        "ArrowDown" => Key::Down,
        "Home" => Key::Home,
        "End" => Key::End,
        "PageUp" => Key::PageUp,
        "PageDown" => Key::PageDown,
        _ => Key::Char(
            name.parse()
                .ok()
                .filter(|typed: &char| !typed.is_control())?,
        ),
    })
}

/// All that a page is sent, but for its frames.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum ToPage<'a> {
    /// A new visit has this ticket, and waits for the student's progress.
    Welcome(&'a str),
    /// What came of the files that the student chose to load.
    Loaded(&'a Loaded),
    Save(Vec<&'a ProgressLine>),
    /// The frame that was just sent shows every action as far as this one.
    Done(u64),
    End(&'a Farewell),
}

#[derive(Serialize)]
pub(super) struct Loaded {
    /// For each file of progress, the text to add to it.
    pub added: BTreeMap<&'static str, String>,
    pub words: String,
}

/// Why the page is being let go.
#[derive(Serialize)]
pub(super) struct Farewell {
    pub why: CloseReason,
    pub words: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum CloseReason {
    /// The code is wrong.
    Code,
    /// The visit goes on in another tab.
    Elsewhere,
    /// A cap was passed. The visit, if it had begun, can be come back to.
    Refused,
    Over,
    /// The server has stopped in the middle of a class. The page keeps trying to come back.
    Stopped,
}

impl Farewell {
    pub fn new(why: CloseReason, words: impl Into<String>) -> Self {
        Self {
            why,
            words: vec![words.into()],
        }
    }
}
