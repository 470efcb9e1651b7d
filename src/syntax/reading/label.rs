//! The marks that come with an expression copied from a list or a spreadsheet.
//!
//! `2. - 5` may be the second item of a list, or two less five. Such a line loses its label only in
//! a numbered list: if the line before it lost a number, or the line after it has the next one.

use super::reader::read_expression;
use crate::syntax::notation::Notation;
use crate::syntax::tables::table::TableChoice;

/// A line without its `1.`, `1)` or `a)`, and without the `'` that keeps a cell text in a
/// spreadsheet.
pub(crate) fn without_label(line: &str) -> &str {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let label = match line.as_bytes()[digits..] {
        [b'.' | b')', ..] if digits > 0 => digits + 1,
        [letter, b')', ..] if digits == 0 && letter.is_ascii_alphabetic() => 2,
        [b'\'', ..] if digits == 0 => return &line[1..],
        _ => return line,
    };
    line[label..]
        .strip_prefix(char::is_whitespace)
        .map_or(line, str::trim_start)
}

fn label_number(line: &str) -> Option<u64> {
    if without_label(line).len() == line.len() {
        return None;
    }
    line.split(['.', ')']).next()?.parse().ok()
}

/// Takes the labels off lines, one line after another.
pub(crate) struct Labels {
    notation: Notation,
    table: TableChoice,
    is_in_numbered_list: bool,
}

impl Labels {
    pub fn new(notation: Notation, table: TableChoice) -> Self {
        Self {
            notation,
            table,
            is_in_numbered_list: false,
        }
    }

    /// Whether it takes the next line to tell if this one has a label.
    pub fn is_in_doubt(&self, line: &str) -> bool {
        !self.is_in_numbered_list
            && label_number(line).is_some()
            && read_expression(line, self.notation, &self.table)
                .error()
                .is_none()
    }

    /// The expression on a line. `next` matters only if the line is in doubt.
    pub fn take_off<'a>(&mut self, line: &'a str, next: Option<&str>) -> &'a str {
        let number = label_number(line);
        let next_number = next.and_then(label_number);
        let list_goes_on = next_number.is_some_and(|next| next.checked_sub(1) == number);
        let keeps_it = number.is_some() && self.is_in_doubt(line) && !list_goes_on;
        self.is_in_numbered_list = number.is_some() && !keeps_it;
        if keeps_it { line } else { without_label(line) }
    }
}
