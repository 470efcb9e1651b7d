//! The parts of a page, as plain data that says nothing of the subject. `site/messages.d.ts` has
//! the same shapes.

use serde::Serialize;

use super::phrase::{Meaning, Phrase};
use super::topic::Topic;
use crate::ui::signs::{Sign, Tone};
use crate::ui::widgets::car_row::Tokens;

#[derive(Default, Serialize)]
pub(super) struct Screen {
    pub topic: Topic,
    pub title: String,
    /// Where the student is, as in "slide 3 of 9".
    pub place: String,
    /// One for each question.
    pub signs: Vec<Badge>,
    pub status: Option<Status>,
    pub tabs: Vec<Tab>,
    /// The first of three lists of parts, which stand one under another. On a wide page, the last
    /// two stand side by side.
    pub lead: Vec<Part>,
    pub figure: Vec<Part>,
    pub body: Vec<Part>,
    pub notice: Phrase,
    /// The left, the middle and the right.
    pub footer: [Option<Button>; 3],
    pub menu: Vec<Button>,
    /// Whether it has a question that is still open.
    pub is_asking: bool,
    /// What a screen reader is to say, when it changes.
    pub spoken: String,
}

/// How a student stands in a class.
#[derive(Serialize)]
pub(super) struct Status {
    pub state: &'static str,
    pub words: Phrase,
    pub button: Option<Button>,
}

#[derive(Serialize)]
pub(super) struct Tab {
    pub label: &'static str,
    pub is_selected: bool,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Part {
    Heading {
        text: Phrase,
    },
    Words {
        text: Phrase,
    },
    /// Smaller words.
    Aside {
        text: Phrase,
    },
    List {
        items: Vec<ListItem>,
    },
    Code {
        text: String,
    },
    /// Lines of pseudocode.
    Listing {
        lines: Vec<ListingLine>,
    },
    /// An expression as it was typed, or what its result depends on.
    Source {
        label: String,
        text: Phrase,
        button: Option<Button>,
    },
    /// A result, with a button that copies it.
    Copyable {
        text: String,
    },
    Message(Message),
    Tiles {
        label: &'static str,
        tiles: Vec<Tile>,
    },
    Cards {
        cards: Vec<Card>,
    },
    Field {
        field: Field,
        button: Option<Button>,
    },
    Buttons {
        buttons: Vec<Button>,
    },
    Table(Table),
    /// What stays in sight while a table is being filled in.
    Dock {
        parts: Vec<Part>,
    },
    /// Some of the frame's rows of cells.
    Picture {
        label: String,
        columns: u16,
        first: usize,
        count: usize,
    },
    /// A whole link to this address, which only the page can make, with a button that copies it.
    Link {
        address: String,
    },
    /// The page's own words on where progress is kept.
    Progress,
}

#[derive(Serialize)]
pub(super) struct ListItem {
    /// How many lists it stands in.
    pub depth: usize,
    /// The item's bullet or number. It is empty for a further paragraph of the item before.
    pub marker: String,
    pub text: Phrase,
}

#[derive(Serialize)]
pub(super) struct ListingLine {
    /// The kind of token that it and the next few are for. `None` outside the loop.
    pub case: Option<&'static str>,
    pub text: Phrase,
    pub is_current: bool,
}

/// What is said of a step or of an answer.
#[derive(Serialize)]
pub(super) struct Message {
    pub heading: Phrase,
    pub tone: &'static str,
    pub paragraphs: Vec<Phrase>,
    /// Whether it says that the server has the answer, which stops being so as soon as that is
    /// changed.
    pub is_receipt: bool,
}

pub(super) fn name_of(tone: Tone) -> &'static str {
    match tone {
        Tone::Plain | Tone::Strong => "plain",
        Tone::Faint => "faint",
        Tone::Good => "good",
        Tone::Pending => "pending",
        Tone::Bad => "bad",
    }
}

/// A symbol, with the words that a screen reader says for it.
#[derive(Serialize)]
pub(super) struct Badge {
    pub symbol: String,
    pub tone: &'static str,
    pub words: String,
    pub is_current: bool,
}

impl From<Sign> for Badge {
    fn from(sign: Sign) -> Self {
        let (symbol, tone, words) = sign.parts();
        Self {
            symbol: symbol.to_owned(),
            tone: name_of(tone),
            words: words.to_owned(),
            is_current: false,
        }
    }
}

/// What a tap does.
#[derive(Clone, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Tap {
    Command(&'static str),
    /// Sends the command with all that is in the fields, and says so until the server has it.
    Answer(&'static str),
    Pick(usize),
    Go(String),
    // The page does the rest by itself.
    /// Puts this into the field, apart from its neighbours.
    Token(String),
    /// Puts this into the field as it is.
    Character(char),
    Tool(Tool),
    Copy(String),
    /// Asks for a lesson's files, and sends them. Of a larger choice, it sends only enough to show
    /// that.
    Choose {
        max_bytes: usize,
    },
    /// Saves the stored answers to a lesson as a file.
    Download {
        lesson: String,
        /// The ids of the lesson's questions. An earlier lesson of the same title may have had
        /// others.
        ids: Vec<String>,
        header: String,
    },
}

#[derive(Clone, Copy, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Tool {
    /// Takes the last token out of the field.
    Erase,
    Empty,
    /// Copies the cell above.
    Above,
    /// Goes to the next cell.
    Next,
    Keyboard,
}

#[derive(Clone, Serialize)]
pub(super) struct Button {
    pub label: &'static str,
    pub tap: Tap,
    /// A few more words, for a menu.
    #[serde(skip_serializing_if = "str::is_empty")]
    pub about: &'static str,
    /// A key that presses it, as browsers name it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub key: Option<&'static str>,
    pub is_primary: bool,
}

impl Button {
    pub fn new(label: &'static str, tap: Tap) -> Self {
        Self {
            label,
            tap,
            about: "",
            key: None,
            is_primary: false,
        }
    }

    pub fn primary(label: &'static str, tap: Tap) -> Self {
        Self {
            is_primary: true,
            ..Self::new(label, tap)
        }
    }
}

/// A token, or a button that looks like one.
#[derive(Serialize)]
pub(super) struct Tile {
    pub text: String,
    pub meaning: Meaning,
    pub is_marked: bool,
    pub is_used: bool,
    /// What stands under it.
    pub note: Option<Phrase>,
    pub tap: Option<Tap>,
}

impl Tile {
    pub fn new(text: impl Into<String>, meaning: impl Into<Meaning>) -> Self {
        Self {
            text: text.into(),
            meaning: meaning.into(),
            is_marked: false,
            is_used: false,
            note: None,
            tap: None,
        }
    }

    pub fn row(tokens: &Tokens) -> Vec<Self> {
        tokens
            .iter()
            .map(|(label, paint)| Self::new(label, *paint))
            .collect()
    }
}

/// One row of a list or of a poll.
#[derive(Default, Serialize)]
pub(super) struct Card {
    pub letter: Option<String>,
    /// The card's tokens. It has either these or `text`.
    pub tiles: Vec<Tile>,
    pub text: Phrase,
    /// Smaller lines under it.
    pub notes: Vec<Phrase>,
    /// Before it, and after it.
    pub sign: Option<Badge>,
    pub badges: Vec<Badge>,
    pub is_chosen: bool,
    /// Whether it is the thing to do next.
    pub is_primary: bool,
    /// How many chose it, and how many chose the commonest.
    pub tally: Option<(usize, usize)>,
    pub tap: Option<Tap>,
}

#[derive(Serialize)]
pub(super) struct Field {
    /// No two on a screen have the same.
    pub number: usize,
    pub label: String,
    pub text: String,
    pub max_chars: usize,
    /// What Enter does. With nothing, it goes to the next field.
    pub enter: Option<Tap>,
    /// Whether the cursor is to start at the left.
    pub grows_left: bool,
}

#[derive(Serialize)]
pub(super) struct Table {
    pub label: &'static str,
    pub headings: Vec<&'static str>,
    pub rows: Vec<TableRow>,
}

#[derive(Default, Serialize)]
pub(super) struct TableRow {
    pub sign: Option<Badge>,
    /// The sign stands in the first.
    pub cells: Vec<Cell>,
    pub is_current: bool,
    /// A remark that stands under the row.
    pub remark: Option<Phrase>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Cell {
    Text(Phrase),
    Field(Field),
}

impl Cell {
    pub fn words(text: impl Into<String>) -> Self {
        Self::Text(Phrase::words(text))
    }
}
