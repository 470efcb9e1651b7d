//! The marks that come with an expression copied from a list or a spreadsheet.

/// A line without its `1.`, `1)` or `a)`, and without the `'` that keeps a cell text in a spreadsheet.
pub(crate) fn without_label(line: &str) -> &str {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let label = match line.as_bytes()[digits..] {
        [b'.' | b')', ..] if digits > 0 => digits + 1,
        [letter, b')', ..] if digits == 0 && letter.is_ascii_alphabetic() => 2,
        [b'\'', ..] if digits == 0 => return &line[1..],
        _ => return line,
    };
    line[label..].strip_prefix(char::is_whitespace).map_or(line, str::trim_start)
}
