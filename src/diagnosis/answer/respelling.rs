//! A changed copy of an answer, which knows where each of its parts was typed.

use std::ops::Range;

use crate::syntax::Span;

#[derive(Clone, Debug)]
pub(super) struct Respelling {
    text: String,
    /// For each byte of the text, the typed character that it comes from.
    origins: Vec<Span>,
}

impl Respelling {
    /// The answer just as it was typed.
    pub fn new(typed: &str) -> Self {
        let mut origins = Vec::with_capacity(typed.len());
        for (start, c) in typed.char_indices() {
            let end = start + c.len_utf8();
            origins.resize(end, Span::new(start, end));
        }
        Self {
            text: typed.to_owned(),
            origins,
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// A copy of the text, with `replacement` for each character that `is_replaced` accepts.
    pub fn replacing_each(&self, is_replaced: impl Fn(char) -> bool, replacement: &str) -> Self {
        self.replacing(|_, c| {
            if is_replaced(c) {
                Some(replacement.to_owned())
            } else {
                None
            }
        })
    }

    /// Where these bytes of the text stand in the answer as it was typed.
    pub fn origin(&self, bytes: Range<usize>) -> Span {
        let Some(first) = self.origins.get(bytes.start) else {
            return Span::default();
        };
        let end = if bytes.is_empty() {
            first.start
        } else {
            self.origins[bytes.end - 1].end
        };
        Span {
            start: first.start,
            end,
        }
    }

    pub fn slice(&self, bytes: Range<usize>) -> Self {
        Self {
            text: self.text[bytes.clone()].to_owned(),
            origins: self.origins[bytes].to_vec(),
        }
    }

    pub fn trimmed(&self) -> Self {
        let end = self.text.trim_end().len();
        self.slice(end - self.text.trim().len()..end)
    }

    /// A copy in which `change` is given each character with its offset, and may give text to stand
    /// for it.
    pub fn replacing(&self, mut change: impl FnMut(usize, char) -> Option<String>) -> Self {
        let mut text = String::new();
        let mut origins = Vec::new();
        for (offset, c) in self.text.char_indices() {
            match change(offset, c) {
                Some(replacement) => text.push_str(&replacement),
                None => text.push(c),
            }
            origins.resize(text.len(), self.origins[offset]);
        }
        Self { text, origins }
    }
}
