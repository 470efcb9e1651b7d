//! What a page and its session say to each other, as JSON. `site/messages.d.ts` has the same
//! shapes.

use ratatui::layout::Size;
use serde::{Deserialize, Serialize};

use super::answer_row::AnswerRow;
use super::own_lesson::ChosenFile;
use super::phrase::Phrase;
use super::topic::Topic;
use super::upload::Loaded;

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum FromPage {
    Act(Act),
    Resize(PageSize),
    /// Asks for a sign of life.
    Ping(()),
}

/// The columns and rows that the page has for a picture.
#[derive(Clone, Copy, Debug, Deserialize)]
pub(crate) struct PageSize(pub u16, pub u16);

impl From<PageSize> for Size {
    /// A page scales its cells, so it needs neither fewer nor more than these.
    fn from(PageSize(columns, rows): PageSize) -> Self {
        Self::new(columns.clamp(30, 120), rows.clamp(8, 40))
    }
}

/// Something that the student has done. The page sends it again and again until it is acknowledged.
#[derive(Debug, Deserialize)]
pub(crate) struct Act {
    /// Counted from 1 in each session.
    pub number: u64,
    /// The topic of the screen which the student was looking at.
    #[serde(default)]
    pub topic: Topic,
    /// All that some fields now hold, each with the field's number.
    #[serde(default)]
    pub texts: Vec<(usize, String)>,
    pub action: Option<Action>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Action {
    Command(String),
    /// A command that answers the very question that was on screen.
    Answer(String),
    Pick(usize),
    /// To what follows the `#` in an address.
    Go(String),
    /// A piece of the progress that the browser has stored, which is file 0, or of a file that is
    /// to be added to it.
    Upload {
        file: usize,
        text: String,
    },
    /// There are no more pieces.
    Load(()),
    /// A lesson and its tables, which the user has chosen.
    Files(Vec<ChosenFile>),
}

/// All that a page is sent, but for its frames.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum ToPage<'a> {
    /// Lines of progress to keep. Some may have been sent before.
    Save(&'a [SavedLine]),
    /// First answers to keep. Some may have been sent before.
    Answers(&'a [AnswerRow]),
    Loaded(&'a Loaded),
    Place(&'a Place),
    /// Why something that the student did was not used.
    Notice(&'a Phrase),
    #[cfg(feature = "classroom")]
    Report(Option<super::report::Report>),
    /// The last frame shows every act as far as this one.
    Done(u64),
}

#[derive(Serialize)]
pub(super) struct SavedLine {
    pub file: &'static str,
    pub line: String,
}

/// The address of what is on screen.
#[derive(PartialEq, Eq, Serialize)]
pub(super) struct Place {
    pub address: String,
    /// Whether it is a menu or the like, to which Back should not return once it has done its job.
    pub is_passing: bool,
    /// The address that leaving it leads to, and the name of that.
    pub parent: Option<(String, &'static str)>,
}
