//! Bytes that should be UTF-8 and are not: a legacy code page, UTF-8 with stray bytes, or lines of
//! both.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

/// The detector is slow, and is sure long before this.
const MAX_BYTES_EXAMINED: usize = 64 * 1024;
const WESTERN_SIGNS: &str = "×÷·•–—²³¹¬ˆ˜…‘’“”°±\u{a0}\u{ad}";

#[derive(Clone, Copy, Debug)]
pub(crate) struct Guess {
    code_page: &'static Encoding,
    is_mostly_utf8: bool,
}

impl Guess {
    /// `claims_utf8` says that a mark or the user has called it that.
    pub fn from_sample(bytes: &[u8], claims_utf8: bool) -> Self {
        let (sound, stray) = tally(bytes);
        let is_mostly_utf8 = claims_utf8 || sound >= stray;
        let legacy_lines = lines(bytes)
            .filter(|line| str::from_utf8(line).is_err() && !(is_mostly_utf8 && tally(line).0 > 0));
        let legacy: Vec<u8> = legacy_lines
            .flatten()
            .copied()
            .take(MAX_BYTES_EXAMINED)
            .collect();
        Self {
            code_page: detect(&legacy),
            is_mostly_utf8,
        }
    }

    /// Decodes line by line, since a file that was put together from two may have both encodings.
    pub fn decode(self, bytes: &[u8]) -> String {
        lines(bytes).map(|line| self.decode_line(line)).collect()
    }

    fn decode_line(self, line: &[u8]) -> Cow<'_, str> {
        // In the code pages of East Asia, a short name is now and then sound UTF-8 by chance.
        let trusts_utf8 = self.is_mostly_utf8 || self.code_page.is_single_byte();
        if trusts_utf8 && let Ok(text) = str::from_utf8(line) {
            return text.into();
        }
        if !self.is_mostly_utf8 || tally(line).0 == 0 {
            return decode_with(self.code_page, line);
        }
        let mut text = String::new();
        for chunk in line.utf8_chunks() {
            text += chunk.valid();
            text += &decode_with(WINDOWS_1252, chunk.invalid());
        }
        text.into()
    }

    pub fn note(self, file: &str) -> String {
        let code_page = self.code_page.name();
        if self.is_mostly_utf8 {
            format!("some bytes of {file} are not UTF-8, so those are read as {code_page}")
        } else {
            format!("{file} is not UTF-8, so it is read as {code_page}; --encoding names another")
        }
    }
}

fn lines(bytes: &[u8]) -> impl Iterator<Item = &[u8]> {
    bytes.split_inclusive(|&byte| matches!(byte, b'\n' | b'\r'))
}

fn decode_with<'a>(encoding: &'static Encoding, bytes: &'a [u8]) -> Cow<'a, str> {
    encoding.decode_without_bom_handling(bytes).0
}

/// How many characters beyond ASCII are sound UTF-8, and how many bytes are not.
fn tally(bytes: &[u8]) -> (usize, usize) {
    let sound = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|c| !c.is_ascii())
        .count();
    (
        sound,
        bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum(),
    )
}

/// The detector knows words, and the lone `×` of `2 × 3` is none. Signs alone are taken for Western
/// ones.
fn detect(bytes: &[u8]) -> &'static Encoding {
    let western = decode_with(WINDOWS_1252, bytes);
    if western
        .chars()
        .all(|c| c.is_ascii() || WESTERN_SIGNS.contains(c))
    {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, false);
    detector.guess(None, Utf8Detection::Deny)
}
