//! Sentences in which the tokens are marked, so that a screen can colour them and a message can
//! quote them.
//!
//! The marks are control characters, which no marked text can hold, so `format!` is all it takes to
//! build one.

use std::fmt;

use super::text::{capitalised, head, printable};

/// What a stretch of prose is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Words,
    Operand,
    Operator,
    /// A bracket, an expression or a key.
    Code,
    Strong,
    Emphasis,
    /// The name of the command whose key comes next. It is never shown.
    Command,
}

impl Ink {
    const ALL: [Self; 7] = [
        Self::Words,
        Self::Operand,
        Self::Operator,
        Self::Code,
        Self::Strong,
        Self::Emphasis,
        Self::Command,
    ];

    /// Whether it is for symbols, and not for words.
    pub fn is_code(self) -> bool {
        matches!(self, Self::Operand | Self::Operator | Self::Code)
    }

    /// The character that starts a stretch in this ink.
    fn mark(self) -> char {
        match self {
            Self::Words => '\x01',
            Self::Operand => '\x02',
            Self::Operator => '\x03',
            Self::Code => '\x04',
            Self::Strong => '\x05',
            Self::Emphasis => '\x06',
            Self::Command => '\x07',
        }
    }

    fn from_mark(mark: char) -> Option<Self> {
        Self::ALL.into_iter().find(|ink| ink.mark() == mark)
    }
}

pub(crate) fn marked(ink: Ink, text: &str) -> String {
    format!("{}{}{}", ink.mark(), printable(text), Ink::Words.mark())
}

pub(crate) fn operand(text: impl AsRef<str>) -> String {
    marked(Ink::Operand, text.as_ref())
}

pub(crate) fn operator(text: impl AsRef<str>) -> String {
    marked(Ink::Operator, text.as_ref())
}

pub(crate) fn code(text: impl AsRef<str>) -> String {
    marked(Ink::Code, text.as_ref())
}

/// A key, with the name of its command.
pub(crate) fn command_key(command: &str, key: &str) -> String {
    marked(Ink::Command, command) + &code(key)
}

/// A sentence that is only for someone with a keyboard. It is marked as naming a command that has
/// no button.
#[cfg(feature = "classroom")]
pub(crate) fn for_keys(sentence: &str) -> String {
    marked(Ink::Command, "keys") + sentence
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Prose(String);

impl Prose {
    /// Text from outside, in which backticks mark code. It keeps its line breaks, and is cut after
    /// `max_width`.
    pub fn from_backticks(text: &str, max_width: usize) -> Self {
        let text = text.replace("\r\n", "\n").replace('\t', "    ");
        let whole = text.trim_end().trim_start_matches('\n');
        let mut kept = head(whole, max_width).to_owned();
        if kept.len() < whole.len() {
            kept.push('…');
        }
        // A backtick with no partner spoils only its own paragraph.
        let paragraphs: Vec<_> = kept.split("\n\n").map(mark_code).collect();
        Self(paragraphs.join("\n\n"))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A line break never stands inside a marked stretch, so each line is prose of its own.
    pub fn lines(&self) -> impl Iterator<Item = Self> {
        self.0.split('\n').map(Self::from)
    }

    pub fn paragraphs(&self) -> impl Iterator<Item = Self> {
        let paragraphs = self.0.split("\n\n").map(|it| it.trim_matches('\n'));
        paragraphs.filter(|it| !it.is_empty()).map(Self::from)
    }

    /// The prose on one line, for where there is no room for its line breaks.
    pub fn run_together(&self) -> Self {
        if !self.0.contains('\n') {
            return self.clone();
        }
        let mut lines: Vec<_> = self.0.lines().map(str::trim).collect();
        lines.retain(|line| !line.is_empty());
        Self(lines.join(" "))
    }

    pub fn runs(&self) -> impl Iterator<Item = (Ink, &str)> {
        self.runs_with_commands()
            .filter(|&(ink, _)| ink != Ink::Command)
    }

    pub fn runs_with_commands(&self) -> impl Iterator<Item = (Ink, &str)> {
        let inks = std::iter::once(Ink::Words).chain(self.0.chars().filter_map(Ink::from_mark));
        let stretches = self.0.split(|c| Ink::from_mark(c).is_some());
        inks.zip(stretches).filter(|(_, text)| !text.is_empty())
    }

    /// The text on one line, with no marks.
    pub fn plain(&self) -> String {
        self.run_together().runs().map(|(_, text)| text).collect()
    }

    /// The text with backticks round each token, for where there is no colour to set it off.
    pub fn quoted(&self) -> String {
        self.runs()
            .map(|(ink, text)| {
                if ink.is_code() {
                    format!("`{text}`")
                } else {
                    text.to_owned()
                }
            })
            .collect()
    }

    /// A clause as a sentence of its own.
    pub fn sentence(&self) -> Self {
        Self(capitalised(&self.0) + if self.0.ends_with('?') { "" } else { "." })
    }
}

fn mark_code(paragraph: &str) -> String {
    let mut marked = String::new();
    for (index, part) in paragraph.split('`').enumerate() {
        let mut lines = Vec::new();
        for line in part.split('\n') {
            if index % 2 == 1 && !line.is_empty() {
                lines.push(code(line));
            } else {
                lines.push(printable(line).into_owned());
            }
        }
        marked += &lines.join("\n");
    }
    marked
}

impl From<String> for Prose {
    fn from(marked: String) -> Self {
        Self(marked)
    }
}

impl From<&str> for Prose {
    fn from(marked: &str) -> Self {
        Self(marked.to_owned())
    }
}

/// Writes the marks too, so that one piece of prose can be set inside another.
impl fmt::Display for Prose {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}
