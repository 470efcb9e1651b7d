//! Expressions from a file or a pipe, a line at a time, in memory that does not grow with their number.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::UTF_8;

use super::decode::{narrow, sniff};
use super::error::FileError;
use super::reader::Reader;
use crate::syntax::{MAX_EXPRESSION_BYTES, TableChoice, without_label};

const CHUNK: usize = 64 * 1024;
/// The rest of a longer line is dropped. What is kept is still over the limit, and so is refused by name.
const LONGEST_KEPT: usize = MAX_EXPRESSION_BYTES + 1024;

pub(crate) struct Line<'a> {
    pub number: usize,
    /// What stands before the expression: spaces, and a list label.
    pub lead: &'a str,
    pub expression: &'a str,
}

pub(crate) trait LineHandler {
    type Error: From<FileError>;

    fn line(&mut self, line: Line<'_>) -> Result<(), Self::Error>;

    /// Called before each read, which may block.
    fn pause(&mut self) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// Gives `handler` each line of `source` that holds an expression.
pub(crate) fn read_lines<H: LineHandler>(
    reader: Reader,
    mut source: impl Read,
    name: &str,
    table: &TableChoice,
    handler: &mut H,
) -> Result<(), H::Error> {
    let unreadable = |reason: &dyn std::fmt::Display| FileError::unreadable(name, reason);
    let mut chunk = vec![0; CHUNK];
    let mut fill = |room: &mut [u8]| loop {
        match source.read(room) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => return read.map_err(|error| unreadable(&error)),
        }
    };
    // Four bytes tell the encoding, but a typed line may be shorter and must not wait for more.
    let (mut length, mut ended) = (0, false);
    while !ended && length < 4 && !chunk[..length].contains(&b'\n') {
        let read = fill(&mut chunk[length..])?;
        length += read;
        ended = read == 0;
    }
    let (encoding, mut start) = sniff(&chunk[..length]).map_err(|reason| unreadable(&reason))?;
    let mut wide =
        (encoding != UTF_8).then(|| (encoding.new_decoder_without_bom_handling(), String::with_capacity(2 * CHUNK)));
    let hash_is_symbol = matches!(table, TableChoice::Fixed(table) if table.has_symbol_with('#'));
    let mut cutter = LineCutter {
        reader,
        name,
        hash_is_symbol,
        unfinished: Vec::new(),
        number: 0,
        after_return: false,
        has_noted: false,
    };
    loop {
        let mut bytes = &chunk[start..length];
        if let Some((decoder, text)) = &mut wide {
            text.clear();
            let _ = decoder.decode_to_string(bytes, text, ended);
            bytes = text.as_bytes();
        }
        cutter.cut(bytes, handler)?;
        if ended {
            return cutter.cut(b"\n", handler);
        }
        handler.pause()?;
        start = 0;
        length = fill(&mut chunk)?;
        ended = length == 0;
    }
}

struct LineCutter<'a> {
    reader: Reader,
    name: &'a str,
    hash_is_symbol: bool,
    unfinished: Vec<u8>,
    number: usize,
    after_return: bool,
    has_noted: bool,
}

impl LineCutter<'_> {
    fn cut<H: LineHandler>(&mut self, bytes: &[u8], handler: &mut H) -> Result<(), H::Error> {
        // One check of the whole is much quicker than one for each line.
        let (text, mut start) = (str::from_utf8(bytes).unwrap_or_default(), 0);
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let ends_crlf = self.after_return && end == start && bytes[end] == b'\n';
            self.after_return = bytes[end] == b'\r';
            match text.get(start..end) {
                _ if !self.unfinished.is_empty() => {
                    self.keep(&bytes[start..end]);
                    let whole = std::mem::take(&mut self.unfinished);
                    self.decode(&whole, handler)?;
                }
                _ if ends_crlf => {}
                Some(line) => self.deliver(line, false, handler)?,
                None => self.decode(&bytes[start..end], handler)?,
            }
            start = end + 1;
        }
        self.keep(&bytes[start..]);
        Ok(())
    }

    fn keep(&mut self, bytes: &[u8]) {
        self.unfinished.extend(&bytes[..bytes.len().min(LONGEST_KEPT - self.unfinished.len())]);
    }

    fn decode<H: LineHandler>(&mut self, bytes: &[u8], handler: &mut H) -> Result<(), H::Error> {
        let was_cut = bytes.len() >= LONGEST_KEPT;
        let line = if was_cut { String::from_utf8_lossy(bytes) } else { narrow(bytes) };
        if matches!(line, Cow::Owned(_)) && !was_cut && !std::mem::replace(&mut self.has_noted, true) {
            self.reader.note_assumed_encoding(self.name);
        }
        self.deliver(&line, was_cut, handler)
    }

    fn deliver<H: LineHandler>(&mut self, line: &str, was_cut: bool, handler: &mut H) -> Result<(), H::Error> {
        self.number += 1;
        let comment =
            memchr::memchr(b'#', line.as_bytes()).filter(|&at| !self.hash_is_symbol || line[..at].trim().is_empty());
        let is_padding = |c: char| c.is_whitespace() || crate::syntax::is_invisible(c) || c == '\x1a';
        let content = line[..comment.unwrap_or(line.len())].trim_end_matches(is_padding);
        let expression = without_label(content.trim_start_matches(is_padding));
        match expression {
            // Trimmed, the start of a cut line could pass for the whole.
            _ if was_cut && comment.is_none() => handler.line(Line { number: self.number, lead: "", expression: line }),
            "" => Ok(()),
            _ => handler.line(Line {
                number: self.number,
                lead: &content[..content.len() - expression.len()],
                expression,
            }),
        }
    }
}
