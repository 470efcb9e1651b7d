//! Makes any text safe to show, and makes it fit. The work is bounded by the room, never by the
//! text.

use std::borrow::Cow;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::syntax::{SOFT_HYPHEN, is_invisible};

/// No sensible grapheme needs more bytes for each column that it fills.
const BYTES_PER_COLUMN: usize = 16;

/// `text` with nothing left in it that a terminal would act on.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(|c| shown_as(c) != c || is_invisible(c)) {
        return Cow::Borrowed(text);
    }
    text.chars()
        .map(shown_as)
        .filter(|&c| !is_invisible(c))
        .collect()
}

/// The character itself, or a harmless one in its place.
fn shown_as(c: char) -> char {
    match c {
        '\t'..='\r' | '\u{2028}' | '\u{2029}' => ' ',
        // It may be a lost minus, and to hide it would show two operands as one.
        SOFT_HYPHEN => '-',
        // Terminals disagree on the width of the replacement character.
        char::REPLACEMENT_CHARACTER => '?',
        control if control.is_control() => '?',
        other => other,
    }
}

/// The columns that `text` fills, counted grapheme by grapheme as the screen does.
pub(crate) fn width(text: &str) -> usize {
    if text.is_ascii() {
        text.len()
    } else {
        text.graphemes(true).map(grapheme_width).sum()
    }
}

/// Terminals, and so ratatui, give a column to the half-width voicing marks of Japanese; Unicode
/// gives them none.
fn grapheme_width(grapheme: &str) -> usize {
    grapheme.width() + grapheme.matches(['\u{ff9e}', '\u{ff9f}']).count()
}

fn bytes_that_fit<'a>(graphemes: impl Iterator<Item = &'a str>, mut room: usize) -> usize {
    let mut bytes = 0;
    for grapheme in graphemes {
        let columns = grapheme_width(grapheme);
        if columns > room {
            break;
        }
        room -= columns;
        bytes += grapheme.len();
    }
    bytes
}

/// The longest start of `text` that fits in `room` columns.
pub(crate) fn head(text: &str, room: usize) -> &str {
    // No character fills more columns than it has bytes, so short text needs no measuring.
    if text.len() <= room {
        return text;
    }
    let near = &text[..text.floor_char_boundary(room.saturating_mul(BYTES_PER_COLUMN))];
    &near[..bytes_that_fit(near.graphemes(true), room)]
}

/// The longest end of `text` that fits in `room` columns.
pub(crate) fn tail(text: &str, room: usize) -> &str {
    let near = &text[text.ceil_char_boundary(
        text.len()
            .saturating_sub(room.saturating_mul(BYTES_PER_COLUMN)),
    )..];
    &near[near.len() - bytes_that_fit(near.graphemes(true).rev(), room)..]
}

/// Printable `text` in at most `room` columns, with `…` for what is cut from its end.
pub(crate) fn clip_end(text: &str, room: usize) -> String {
    clip(text, room, room.saturating_sub(1))
}

pub(crate) fn clip_start(text: &str, room: usize) -> String {
    clip(text, room, 0)
}

pub(crate) fn clip_middle(text: &str, room: usize) -> String {
    clip(text, room, room / 2)
}

/// An expression with its middle cut out, and with a partner for each bracket that is left.
pub(crate) fn clip_expression(text: &str, room: usize) -> String {
    // The brackets that are added take room too, so less and less of the text is kept until all
    // fits.
    for kept in (0..=room).rev() {
        let clipped = clip_and_balance(text, kept);
        if width(&clipped) <= room {
            return clipped;
        }
    }
    String::new()
}

fn clip_and_balance(text: &str, room: usize) -> String {
    let clipped = clip_middle(text, room);
    let opened = clipped.matches('(').count();
    let closed = clipped.matches(')').count();
    if opened == closed || head(text, room).len() == text.len() {
        return clipped;
    }
    let Some((start, end)) = clipped.split_once('…') else {
        return clipped;
    };
    let partners = if opened > closed {
        ")".repeat(opened - closed)
    } else {
        "(".repeat(closed - opened)
    };
    format!("{start}…{partners}…{end}")
}

fn clip(text: &str, room: usize, room_before_cut: usize) -> String {
    if head(text, room).len() == text.len() {
        return printable(text).into_owned();
    }
    let Some(room_after_cut) = room.checked_sub(room_before_cut + 1) else {
        return String::new();
    };
    format!(
        "{}…{}",
        printable(head(text, room_before_cut)),
        printable(tail(text, room_after_cut))
    )
}

/// `text` in lines of at most `room` columns, broken at spaces where it can be. The last line takes
/// all that is left.
pub(crate) fn fold(text: &str, room: usize, max_lines: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut rest = text;
    while lines.len() + 1 < max_lines && width(rest) > room {
        let line = match head(rest, room + 1).rfind(' ') {
            Some(space) if space > 0 => &rest[..space],
            _ => head(rest, room),
        };
        if line.is_empty() {
            break;
        }
        lines.push(line.to_owned());
        rest = rest[line.len()..].trim_start();
    }
    lines.push(clip_middle(rest, room));
    lines
}

/// `text` followed by spaces up to `columns`.
pub(crate) fn pad(text: &str, columns: usize) -> String {
    text.to_owned() + &" ".repeat(columns.saturating_sub(width(text)))
}

/// Rows of cells as lines of text, with the columns lined up.
pub(crate) fn align_columns(rows: &[impl AsRef<[String]>]) -> impl Iterator<Item = String> {
    let mut widths: Vec<usize> = Vec::new();
    for row in rows {
        let row = row.as_ref();
        widths.resize(widths.len().max(row.len()), 0);
        for (widest, cell) in widths.iter_mut().zip(row) {
            *widest = width(cell).max(*widest);
        }
    }
    rows.iter().map(move |row| {
        let line: String = row
            .as_ref()
            .iter()
            .zip(&widths)
            .map(|(cell, columns)| pad(cell, columns + 2))
            .collect();
        line.trim_end().to_owned()
    })
}

/// A count with commas between its thousands.
pub(crate) fn grouped(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

/// A count and its noun: `1 operand`, `2 operands`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!(
        "{} {noun}{}",
        grouped(count),
        if count == 1 { "" } else { "s" }
    )
}

/// Text in lower case and with no spaces, for comparing texts in which those may have changed.
pub(crate) fn squeezed(text: &str) -> String {
    text.to_lowercase().replace(char::is_whitespace, "")
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    match letters.next() {
        Some(first) => first.to_uppercase().chain(letters).collect(),
        None => String::new(),
    }
}

/// Our own symbols, and those that a course may choose, in ASCII. Letters of other scripts, which
/// only users type, stay.
pub(crate) fn to_ascii(text: &str) -> Cow<'_, str> {
    const SPELLINGS: [(char, &str); 12] = [
        ('≤', "<="),
        ('≥', ">="),
        ('≠', "!="),
        ('≈', "about"),
        ('…', "..."),
        ('→', "Right"),
        ('←', "Left"),
        ('↑', "^"),
        ('↓', "Down"),
        ('›', ">"),
        ('×', "*"),
        ('·', "*"),
    ];
    let mut text = Cow::Borrowed(text);
    for (symbol, ascii) in SPELLINGS {
        if text.contains(symbol) {
            text = Cow::Owned(text.replace(symbol, ascii));
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_counts_columns_and_keeps_graphemes_whole() {
        assert_eq!(clip_end("길이길이", 5), "길이…");
        assert_eq!(clip_start("e\u{301}e\u{301}e\u{301}", 2), "…e\u{301}");
        assert_eq!(clip_middle("1234567890", 7), "123…890");
        assert_eq!(clip_middle("123", 3), "123");
        assert_eq!(clip_middle("123", 0), "");
    }

    #[test]
    fn folding_loses_nothing_until_the_lines_run_out() {
        assert_eq!(fold("12 + 345 * 6", 8, 9), ["12 + 345", "* 6"]);
        assert_eq!(fold("길이길이길", 5, 9), ["길이", "길이", "길"]);
        assert_eq!(fold("1234567890", 3, 2), ["123", "4…0"]);
    }

    #[test]
    fn control_characters_never_survive() {
        assert_eq!(printable("a\x1b[2J\u{9b}\u{202e}b\tc"), "a?[2J?b c");
        assert_eq!(printable("7\u{ad}2"), "7-2");
    }
}
