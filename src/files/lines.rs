//! Expressions from a file or a pipe, a line at a time, in memory that does not grow with their
//! number.

use std::io::{self, Read};

use encoding_rs::UTF_8;

use super::code_page::Guess;
use super::decode::sniff;
use super::error::FileError;
use super::expression_lines::{ExpressionLines, LineHandler};
use super::reader::Reader;
use crate::machine::Settings;
use crate::syntax::MAX_EXPRESSION_BYTES;

const CHUNK: usize = 64 * 1024;
/// The rest of a longer line is dropped. What is kept is still over the limit, and so is refused by
/// name.
const MAX_LINE_BYTES: usize = MAX_EXPRESSION_BYTES + 1024;

/// Gives `handler` each line of `source` that holds an expression.
pub(crate) fn read_lines<H: LineHandler>(
    reader: Reader,
    mut source: impl Read,
    name: &str,
    settings: &Settings,
    handler: &mut H,
) -> Result<(), H::Error> {
    let mut chunk = vec![0; CHUNK];
    // Four bytes tell the encoding, but a typed line may be shorter and must not wait for more.
    let mut length = 0;
    let mut ended = false;
    while !ended && length < 4 && !chunk[..length].contains(&b'\n') {
        let read = fill(&mut source, name, &mut chunk[length..])?;
        length += read;
        ended = read == 0;
    }
    let (encoding, mut start) = sniff(&chunk[..length], reader.encoding)
        .map_err(|reason| FileError::unreadable(name, reason))?;
    let mut wide = if encoding != UTF_8 {
        Some((
            encoding.new_decoder_without_bom_handling(),
            String::with_capacity(4 * CHUNK),
        ))
    } else {
        None
    };
    let mut cutter = LineCutter {
        reader,
        name,
        lines: ExpressionLines::new(settings),
        unfinished: Vec::new(),
        after_return: false,
        claims_utf8: start > 0 || reader.encoding.is_some(),
        guess: None,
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
            cutter.cut(b"\n", handler)?;
            return cutter.lines.release(None, handler);
        }
        handler.pause()?;
        start = 0;
        length = fill(&mut source, name, &mut chunk)?;
        ended = length == 0;
    }
}

/// Reads what has arrived, and gives its length. That is 0 only at the end.
fn fill(source: &mut impl Read, name: &str, room: &mut [u8]) -> Result<usize, FileError> {
    loop {
        match source.read(room) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            read => return read.map_err(|error| FileError::unreadable(name, error)),
        }
    }
}

struct LineCutter<'a> {
    reader: Reader,
    name: &'a str,
    lines: ExpressionLines,
    unfinished: Vec<u8>,
    after_return: bool,
    claims_utf8: bool,
    /// The guess at the encoding, which is made at the first line that is not UTF-8.
    guess: Option<Guess>,
}

impl LineCutter<'_> {
    fn cut<H: LineHandler>(&mut self, bytes: &[u8], handler: &mut H) -> Result<(), H::Error> {
        // One check of the whole is much quicker than one for each line.
        let text = str::from_utf8(bytes).unwrap_or_default();
        let mut start = 0;
        for end in memchr::memchr2_iter(b'\n', b'\r', bytes) {
            let ends_crlf = self.after_return && end == start && bytes[end] == b'\n';
            self.after_return = bytes[end] == b'\r';
            if !self.unfinished.is_empty() {
                self.keep(&bytes[start..end]);
                let whole = std::mem::take(&mut self.unfinished);
                self.decode(&whole, bytes, handler)?;
            } else if !ends_crlf {
                match text.get(start..end) {
                    Some(line) => self.lines.take(line, handler)?,
                    None => self.decode(&bytes[start..end], bytes, handler)?,
                }
            }
            start = end + 1;
        }
        self.keep(&bytes[start..]);
        Ok(())
    }

    fn keep(&mut self, bytes: &[u8]) {
        self.unfinished
            .extend(&bytes[..bytes.len().min(MAX_LINE_BYTES - self.unfinished.len())]);
    }

    /// `nearby` is the rest of what has been read, which is more evidence of the encoding than one
    /// line.
    fn decode<H: LineHandler>(
        &mut self,
        bytes: &[u8],
        nearby: &[u8],
        handler: &mut H,
    ) -> Result<(), H::Error> {
        if bytes.len() >= MAX_LINE_BYTES {
            return self
                .lines
                .take_cut(&String::from_utf8_lossy(bytes), handler);
        }
        if let Ok(line) = str::from_utf8(bytes) {
            return self.lines.take(line, handler);
        }
        let guess = *self.guess.get_or_insert_with(|| {
            let guess = Guess::from_sample(&[bytes, b"\n", nearby].concat(), self.claims_utf8);
            (self.reader.note)(&guess.note(self.name));
            guess
        });
        self.lines.take(&guess.decode(bytes), handler)
    }
}
