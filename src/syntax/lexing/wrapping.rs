//! What may stand round an expression and is no part of it: an end marker, and the marks of a LaTeX
//! formula.

use std::ops::Range;

use super::spelling::{fold, is_invisible};
use crate::syntax::tables::table::Table;

const FORMULA_MARKS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), (r"\(", r"\)"), (r"\[", r"\]")];

/// LaTeX commands that only change how a formula looks.
const LAYOUT_COMMANDS: [&str; 9] = [
    r"\left", r"\right", r"\quad", r"\qquad", r"\,", r"\;", r"\:", r"\!", r"\ ",
];

pub(crate) struct Wrapping<'a> {
    /// The bytes of the expression itself.
    pub inside: Range<usize>,
    pub end_marker: Option<&'a str>,
    pub is_formula: bool,
}

impl<'a> Wrapping<'a> {
    /// The marker may stand inside the formula or after it.
    pub fn of(text: &'a str, table: &Table) -> Self {
        let (rest, outer_marker) = split_end_marker(text, table);
        let formula = FORMULA_MARKS.iter().find_map(|(open, close)| {
            let inner = rest.trim_start().strip_prefix(open)?;
            Some((rest.len() - inner.len(), inner.strip_suffix(close)?))
        });
        match formula {
            None => Self {
                inside: 0..rest.len(),
                end_marker: outer_marker,
                is_formula: false,
            },
            Some((start, inner)) => {
                let (inner, marker) = split_end_marker(inner, table);
                Self {
                    inside: start..start + inner.len(),
                    end_marker: marker.or(outer_marker),
                    is_formula: true,
                }
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.end_marker.is_none() && !self.is_formula
    }
}

/// The text before a last `#`, `.`, `=` or `= ?`, and that marker.
fn split_end_marker<'a>(text: &'a str, table: &Table) -> (&'a str, Option<&'a str>) {
    let text = trim_end(text);
    match before_end_marker(text, table) {
        Some(before) => (trim_end(before), Some(&text[before.len()..])),
        None => (text, None),
    }
}

fn before_end_marker<'a>(text: &'a str, table: &Table) -> Option<&'a str> {
    let before_query = strip_marker(text, '?');
    // The `=` of `<=` or `!=` is part of an operator, but `4!=?` asks for a factorial.
    let operator_starts = if before_query.is_some() {
        "<>="
    } else {
        "<>=!"
    };
    if let Some(before) = strip_marker(before_query.unwrap_or(text), '=')
        && !before.ends_with(|c| operator_starts.contains(fold(c)))
    {
        return Some(before);
    }
    for marker in ['#', '.'] {
        if let Some(before) = strip_marker(text, marker)
            && !table.has_symbol_with(marker)
        {
            return Some(before);
        }
    }
    None
}

fn strip_marker(text: &str, marker: char) -> Option<&str> {
    trim_end(text).strip_suffix(|c| fold(c) == marker)
}

fn trim_end(text: &str) -> &str {
    text.trim_end_matches(|c: char| c.is_whitespace() || is_invisible(c))
}

/// Whether the `$` at `at` opens or closes a formula of one command, as in `2, 3, $\uparrow$`.
pub(crate) fn encloses_command(text: &str, at: usize) -> bool {
    let opens = text[at..]
        .strip_prefix(r"$\")
        .is_some_and(|name| name.trim_start_matches(is_letter).starts_with('$'));
    opens || text[..at].trim_end_matches(is_letter).ends_with(r"$\")
}

/// How many bytes at the start of `text` are LaTeX that means nothing here: a layout command, or
/// the `\` of `\{` and of a name such as `\sin`.
pub(crate) fn idle_latex(text: &str, table: &Table) -> Option<usize> {
    let after = text.strip_prefix('\\')?;
    let name = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
    let command = if name.is_empty() {
        text.get(..2)?
    } else {
        &text[..=name.len()]
    };
    let is_function = name != "sqrt" && table.functions().any(|function| function.symbol == name);
    if LAYOUT_COMMANDS.contains(&command) {
        Some(command.len())
    } else if is_function || matches!(command, r"\{" | r"\}" | r"\pi") {
        Some(1)
    } else {
        None
    }
}

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
}
