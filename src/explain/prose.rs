//! Sentences in which the tokens are marked, so that a screen can colour them and a message can quote them.
//!
//! The marks are control characters, which no marked text can hold, so `format!` is all it takes to build one.

use std::fmt;

use super::text::{capitalised, printable};

/// What a stretch of prose is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ink {
    Words,
    Operand,
    Operator,
    /// A bracket, an expression or a key.
    Code,
}

impl Ink {
    /// The character that starts a stretch in this ink.
    fn mark(self) -> char {
        match self {
            Self::Words => '\x01',
            Self::Operand => '\x02',
            Self::Operator => '\x03',
            Self::Code => '\x04',
        }
    }

    fn from_mark(mark: char) -> Option<Self> {
        [Self::Words, Self::Operand, Self::Operator, Self::Code]
            .into_iter()
            .find(|ink| ink.mark() == mark)
    }
}

fn marked(ink: Ink, text: &str) -> String {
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

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Prose(String);

impl Prose {
    /// Text from outside, in which backticks mark code.
    pub fn from_backticks(text: &str) -> Self {
        let parts = text.split('`').enumerate();
        Self(
            parts
                .map(|(index, part)| {
                    if index % 2 == 1 {
                        code(part)
                    } else {
                        printable(part).into_owned()
                    }
                })
                .collect(),
        )
    }

    pub fn runs(&self) -> impl Iterator<Item = (Ink, &str)> {
        let inks = std::iter::once(Ink::Words).chain(self.0.chars().filter_map(Ink::from_mark));
        let stretches = self.0.split(|c| Ink::from_mark(c).is_some());
        inks.zip(stretches).filter(|(_, text)| !text.is_empty())
    }

    pub fn plain(&self) -> String {
        self.runs().map(|(_, text)| text).collect()
    }

    /// With backticks round each token, for where there is no colour to set it off.
    pub fn quoted(&self) -> String {
        self.runs()
            .map(|(ink, text)| {
                if ink == Ink::Words {
                    text.to_owned()
                } else {
                    format!("`{text}`")
                }
            })
            .collect()
    }

    /// A clause as a sentence of its own.
    pub fn sentence(&self) -> Self {
        Self(capitalised(&self.0) + if self.0.ends_with('?') { "" } else { "." })
    }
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
