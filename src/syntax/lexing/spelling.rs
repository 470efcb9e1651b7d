//! The many ways to type one character.
//!
//! Only the listed ranges are normalised: NFKC over everything would turn `2²` into `22`.

use std::borrow::Cow;
use std::ops::RangeInclusive;

use unicode_normalization::char::decompose_compatible;

/// Invisible, and all that is left of a minus sign in text that is copied from some PDFs.
pub(crate) const SOFT_HYPHEN: char = '\u{ad}';

/// The private-use codes under which PDFs and Word keep the characters of the Symbol font.
pub(crate) const SYMBOL_FONT: RangeInclusive<char> = '\u{f020}'..='\u{f0ff}';

/// The plain character that `typed` is a spelling of.
pub(crate) fn fold(typed: char) -> char {
    match typed {
        '\0'..='\x7f' => typed,
        '−' | '–' | '—' | '―' | '‐' | '‑' | '‒' | '﹣' | '⁃' | '˗' | '➖' => '-',
        // The lines that draw boxes.
        '─' | '━' => '-',
        '⋀' => '∧',
        '⋁' => '∨',
        '×' | '·' | '⋅' | '∗' | '∙' => '*',
        '÷' | '∕' => '/',
        '↑' | 'ˆ' => '^',
        // Full-width forms, and the styled letters and digits of equation editors.
        '\u{ff01}'..='\u{ff5e}' | '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => {
            let mut plain = typed;
            decompose_compatible(typed, |part| plain = part);
            plain
        }
        // The invisible "times" and "plus" of equation editors separate operands; dropping them
        // would join two names.
        '\u{2062}'..='\u{2064}' => ' ',
        // The Arabic decimal point.
        '\u{66b}' => '.',
        _ => fold_by_kind(typed),
    }
}

/// The plain form of any kind of space, of a character of the Symbol font, or of another script's
/// digit.
fn fold_by_kind(typed: char) -> char {
    if typed.is_whitespace() {
        ' '
    } else if SYMBOL_FONT.contains(&typed) {
        from_symbol_font(typed)
    } else {
        from_other_digit(typed).unwrap_or(typed)
    }
}

/// The plain form of `typed`, given the text before it.
///
/// A Japanese keyboard types the long-vowel mark with its minus key. The mark is a letter only
/// after kana.
pub(crate) fn fold_after(before: &str, typed: char) -> char {
    const LONG_VOWEL_MARKS: [char; 2] = ['ー', 'ｰ'];
    /// No word draws a vowel out further, and looking back without a limit would take quadratic
    /// time.
    const MAX_MARKS: usize = 4;
    if !LONG_VOWEL_MARKS.contains(&typed) {
        return fold(typed);
    }
    let mut earlier = before.chars().rev().take(MAX_MARKS);
    let letter = earlier.find(|c| !LONG_VOWEL_MARKS.contains(c));
    if letter.is_some_and(is_kana) {
        typed
    } else {
        '-'
    }
}

fn is_kana(c: char) -> bool {
    matches!(c, '\u{3041}'..='\u{30ff}' | '\u{ff66}'..='\u{ff9f}')
}

/// Each script has its ten digits in a row. These are the zeros of Arabic, Persian, the scripts of
/// India, Thai, Lao, Tibetan, Myanmar, Khmer and Mongolian.
const ZEROS: [u32; 18] = [
    0x660, 0x6f0, 0x966, 0x9e6, 0xa66, 0xae6, 0xb66, 0xbe6, 0xc66, 0xce6, 0xd66, 0xde6, 0xe50,
    0xed0, 0xf20, 0x1040, 0x17e0, 0x1810,
];

fn from_other_digit(typed: char) -> Option<char> {
    ZEROS
        .iter()
        .find_map(|&zero| char::from_digit(u32::from(typed).checked_sub(zero)?, 10))
}

/// The last byte of the code is the character's place in the font. Most punctuation is where ASCII
/// has it.
fn from_symbol_font(typed: char) -> char {
    match u32::from(typed).to_le_bytes()[0] {
        same @ (b' '
        | b'!'
        | b'#'
        | b'%'
        | b'&'
        | b'('..=b'?'
        | b'['
        | b']'
        | b'_'
        | b'{'..=b'~') => char::from(same),
        0xb4 | 0xb7 | 0xd7 => '*',
        0xb8 | 0xa4 => '/',
        0xad => '^',
        0xa3 => '≤',
        0xb3 => '≥',
        0xb9 => '≠',
        0xd6 => '√',
        0xd8 => '¬',
        0xd9 => '∧',
        0xda => '∨',
        0x70 => 'π',
        _ => typed,
    }
}

/// Characters with no width and no meaning here: zero-width spaces, soft hyphens and direction
/// marks.
pub(crate) fn is_invisible(typed: char) -> bool {
    matches!(
        typed,
        SOFT_HYPHEN
            | '\u{61c}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'
            | '\u{2061}'
            | '\u{2066}'..='\u{2069}'
            | '\u{feff}'
    )
}

/// The ordinary form of a raised digit or sign.
pub(crate) fn lower_superscript(raised: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"
        .chars()
        .zip("0123456789-+".chars())
        .find(|&(high, _)| high == raised)
        .map(|(_, low)| low)
}

/// `typed` in its plain spelling.
pub(crate) fn plain(typed: &str) -> Cow<'_, str> {
    if typed.bytes().all(|byte| byte.is_ascii()) {
        Cow::Borrowed(typed)
    } else {
        Cow::Owned(respelt(typed))
    }
}

#[cold]
fn respelt(typed: &str) -> String {
    let mut plain = String::new();
    for c in typed.chars() {
        if !is_invisible(c) {
            plain.push(lower_superscript(c).unwrap_or(fold_after(&plain, c)));
        }
    }
    plain
}

pub(crate) fn starts_name(c: char) -> bool {
    c == '_' || unicode_ident::is_xid_start(c)
}

pub(crate) fn continues_name(c: char) -> bool {
    unicode_ident::is_xid_continue(c) || ('₀'..='₉').contains(&c)
}

pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(starts_name) && text.chars().all(continues_name)
}
