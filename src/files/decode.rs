//! Bytes to text: UTF-8 or UTF-16, with or without a byte-order mark, or a legacy code page.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::code_page::Guess;

/// The encoding that the first bytes show, and the length of its mark. UTF-8 stands for any code
/// page too. A mark wins over an encoding that the user has `named`.
pub(super) fn sniff(
    start: &[u8],
    named: Option<&'static Encoding>,
) -> Result<(&'static Encoding, usize), &'static str> {
    const NOT_TEXT: [(&[u8], &str); 6] = [
        (b"\xff\xfe\0\0", "it is UTF-32; save it as UTF-8"),
        (b"\0\0\xfe\xff", "it is UTF-32; save it as UTF-8"),
        (
            b"PK\x03\x04",
            "it is a workbook, a document or an archive; save it as CSV or plain text",
        ),
        (
            b"\xd0\xcf\x11\xe0",
            "it is an Office file; save it as CSV or plain text",
        ),
        (b"%PDF-", "it is a PDF; save it as plain text"),
        (b"{\\rtf", "it is rich text; save it as plain text"),
    ];
    if let Some((_, reason)) = NOT_TEXT.iter().find(|(magic, _)| start.starts_with(magic)) {
        return Err(reason);
    }
    if let Some(marked) = Encoding::for_bom(start) {
        return Ok(marked);
    }
    if let Some(named) = named {
        return Ok((named, 0));
    }
    // Text in any script has spaces, digits or line ends, and in UTF-16 each has a zero byte on the
    // same side.
    let mut pairs = 0;
    let mut zeros_first = 0;
    let mut zeros_second = 0;
    for pair in start.chunks_exact(2).take(512) {
        pairs += 1;
        if pair[0] == 0 {
            zeros_first += 1;
        }
        if pair[1] == 0 {
            zeros_second += 1;
        }
    }
    if looks_like_utf16(zeros_second, zeros_first, pairs) {
        Ok((UTF_16LE, 0))
    } else if looks_like_utf16(zeros_first, zeros_second, pairs) {
        Ok((UTF_16BE, 0))
    } else if zeros_first + zeros_second > 8 {
        Err("it is not text in UTF-8, UTF-16 or a code page")
    } else {
        Ok((UTF_8, 0))
    }
}

/// Whether many pairs of bytes have a zero on one side, and few on the other.
fn looks_like_utf16(zeros: usize, zeros_on_other_side: usize, pairs: usize) -> bool {
    zeros * 4 >= pairs.max(1) && zeros > 4 * zeros_on_other_side
}

/// A whole file as text with LF line ends, and the guess that had to be made, if any.
pub(crate) fn decode(
    bytes: &[u8],
    named: Option<&'static Encoding>,
) -> Result<(String, Option<Guess>), &'static str> {
    let (encoding, mark) = sniff(bytes, named)?;
    let bytes = &bytes[mark..];
    let is_doubtful = encoding == UTF_8 && str::from_utf8(bytes).is_err();
    let guess = if is_doubtful {
        Some(Guess::from_sample(bytes, mark > 0 || named.is_some()))
    } else {
        None
    };
    let text = match guess {
        Some(guess) => guess.decode(bytes).into(),
        None => encoding.decode_without_bom_handling(bytes).0,
    };
    Ok((with_plain_line_ends(text.trim_end_matches('\x1a')), guess))
}

/// The text with LF for every line end. It makes only one copy, since the text may be large.
fn with_plain_line_ends(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for (place, part) in text.split('\r').enumerate() {
        if place > 0 && !part.starts_with('\n') {
            plain.push('\n');
        }
        plain += part;
    }
    plain
}
