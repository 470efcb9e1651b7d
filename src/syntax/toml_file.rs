//! What tables and lessons share as TOML files: the format's version, and errors that name a line.

use std::ops::Range;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::lexing::spelling::is_invisible;

/// The ends of serde's messages that name a Rust type, and what to say in their place.
const EXPECTATIONS: [(&str, &str); 6] = [
    (
        "expected i16",
        "expected a whole number from -32768 to 32767, with no quotes",
    ),
    (
        "expected u32",
        "expected a whole number that is not negative, with no quotes",
    ),
    (
        "expected usize",
        "expected a whole number that is not negative, with no quotes",
    ),
    (
        "expected a boolean",
        "expected true or false, with no quotes",
    ),
    ("expected a string", "expected text in quotes"),
    (
        "expected a sequence",
        "expected a list, in [brackets] or with each entry under a name in [[double brackets]]",
    ),
];

pub(crate) fn check_format(format: u32) -> Result<(), String> {
    if format == 1 {
        return Ok(());
    }
    Err(format!(
        "format {format} needs a newer shunt; this one reads format 1"
    ))
}

/// Why a file was refused, and on which line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TomlError {
    pub line: usize,
    pub reason: String,
}

impl TomlError {
    pub fn new(text: &str, span: Range<usize>, reason: impl Into<String>) -> Self {
        let line = 1 + text
            .bytes()
            .take(span.start)
            .filter(|&byte| byte == b'\n')
            .count();
        Self {
            line,
            reason: reason.into(),
        }
    }

    /// Reads a TOML file of format 1, which is also what a file with no `format` key has.
    pub fn parse_toml<T: DeserializeOwned>(text: &str) -> Result<T, Self> {
        #[derive(Deserialize)]
        struct Versioned {
            format: Option<Spanned<u32>>,
        }
        let versioned: Versioned =
            toml::from_str(text).map_err(|error| Self::from_toml(text, &error))?;
        if let Some(format) = versioned.format
            && let Err(reason) = check_format(*format.get_ref())
        {
            return Err(Self::new(text, format.span(), reason));
        }
        toml::from_str(text).map_err(|error| Self::from_toml(text, &error))
    }

    /// The parser's message in a teacher's words, with the likely cause where a word processor has
    /// been at the line.
    pub fn from_toml(text: &str, error: &toml::de::Error) -> Self {
        let message = error.message().trim();
        let reason = EXPECTATIONS
            .iter()
            .find_map(|(rust, plain)| Some(message.strip_suffix(rust)?.to_owned() + plain));
        let mut refusal = Self::new(
            text,
            error.span().unwrap_or_default(),
            reason.as_deref().unwrap_or(message),
        );
        let line = text.lines().nth(refusal.line - 1).unwrap_or_default();
        if line.contains(['“', '”', '‘', '’']) {
            refusal.reason += "; the line has curly quotes, and TOML needs straight ones (\")";
        } else if let Some(odd) = line
            .chars()
            .find(|&c| !c.is_ascii() && (c.is_whitespace() || is_invisible(c)))
        {
            refusal.reason += &format!(
                "; the line has a special space (U+{:04X}), so type it again",
                u32::from(odd)
            );
        } else if message.starts_with("invalid basic string") {
            refusal.reason += "; text of several lines goes between ''' and '''";
        }
        refusal
    }
}
