//! From lines to expressions: comments, blank lines and list labels are left behind.

use super::error::FileError;
use crate::machine::Settings;
use crate::syntax::{Labels, TableChoice, is_invisible};

pub(crate) struct Line<'a> {
    pub number: usize,
    /// What stands before the expression: spaces, and a list label.
    pub lead: &'a str,
    pub expression: &'a str,
}

pub(crate) trait LineHandler {
    type Error: From<FileError>;

    fn line(&mut self, line: Line<'_>) -> Result<(), Self::Error>;

    /// Whether someone is typing the lines, and waits for each answer.
    fn is_interactive(&self) -> bool {
        false
    }

    /// Called before each read, which may block.
    fn pause(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

pub(super) struct ExpressionLines {
    hash_is_symbol: bool,
    labels: Labels,
    number: usize,
    /// A line whose label is in doubt until the next one comes, with its number.
    held: Option<(usize, String)>,
}

impl ExpressionLines {
    pub fn new(settings: &Settings) -> Self {
        let hash_is_symbol = match &settings.table {
            TableChoice::Fixed(table) => table.has_symbol_with('#'),
            TableChoice::Automatic => false,
        };
        Self {
            hash_is_symbol,
            labels: Labels::new(settings.from, settings.table.clone()),
            number: 0,
            held: None,
        }
    }

    /// Takes the start of a line that is over the limit.
    pub fn take_cut<H: LineHandler>(
        &mut self,
        line: &str,
        handler: &mut H,
    ) -> Result<(), H::Error> {
        if self.start_of_comment(line).is_some() {
            return self.take(line, handler);
        }
        self.number += 1;
        // Trimmed, the start of a cut line could pass for the whole.
        self.release(None, handler)?;
        handler.line(Line {
            number: self.number,
            lead: "",
            expression: line,
        })
    }

    fn start_of_comment(&self, line: &str) -> Option<usize> {
        let at = memchr::memchr(b'#', line.as_bytes())?;
        if self.hash_is_symbol && !line[..at].trim().is_empty() {
            return None;
        }
        Some(at)
    }

    pub fn take<H: LineHandler>(&mut self, line: &str, handler: &mut H) -> Result<(), H::Error> {
        self.number += 1;
        let comment = self.start_of_comment(line);
        let content = line[..comment.unwrap_or(line.len())].trim_end_matches(is_padding);
        let text = content.trim_start_matches(is_padding);
        if text.is_empty() {
            return Ok(());
        }
        self.release(Some(text), handler)?;
        if self.labels.is_in_doubt(text) && !handler.is_interactive() {
            self.held = Some((self.number, content.to_owned()));
            return Ok(());
        }
        self.deliver(self.number, content, None, handler)
    }

    /// Passes on the line that is held, now that what follows it is known.
    pub fn release<H: LineHandler>(
        &mut self,
        next: Option<&str>,
        handler: &mut H,
    ) -> Result<(), H::Error> {
        match self.held.take() {
            Some((number, content)) => self.deliver(number, &content, next, handler),
            None => Ok(()),
        }
    }

    fn deliver<H: LineHandler>(
        &mut self,
        number: usize,
        content: &str,
        next: Option<&str>,
        handler: &mut H,
    ) -> Result<(), H::Error> {
        match self
            .labels
            .take_off(content.trim_start_matches(is_padding), next)
        {
            "" => Ok(()),
            expression => handler.line(Line {
                number,
                lead: &content[..content.len() - expression.len()],
                expression,
            }),
        }
    }
}

fn is_padding(c: char) -> bool {
    c.is_whitespace() || is_invisible(c) || c == '\x1a'
}
