//! Makes a program read a line where it now has an expression of its own.

use std::ops::Range;

use super::source::{Change, CodeLine, Place, Source, indent_of, last_word, read_into_array};
use crate::syntax::{Notation, TableChoice, read_expression};

const PRINTERS: [&str; 5] = ["print", "println", "printf", "log", "puts"];

/// The change that makes a program read its input in place of an example. Of several examples it
/// takes the last, since an earlier one may be overwritten.
pub(super) fn read_in_its_place(source: &Source, from: Notation) -> Option<Change> {
    let language = source.language?;
    for (index, line) in source.code_lines().iter().enumerate().rev() {
        let Some(example) = line.strings.iter().rfind(|it| is_example(line, it, from)) else {
            continue;
        };
        let before = &line.code[..example.start];
        let after = line.code[example.end..].trim_end();
        let lines = if language.is_like_c() {
            in_c(before, after)?
        } else {
            vec![format!("{before}{}{after}", source.read_line())]
        };
        return Some(Change {
            language,
            place: Place::InPlaceOf(index + 1),
            lines,
            stand_in: None,
        });
    }
    None
}

/// Whether a string is an expression that is stored or handed on, and not just printed or compared.
fn is_example(line: &CodeLine, string: &Range<usize>, from: Notation) -> bool {
    let text = &line.code[string.start + 1..string.end - 1];
    let expression = read_expression(text, from, &TableChoice::Automatic);
    // "y/n" and "infix-to-postfix" are well formed too.
    let is_arithmetic = expression.is_sound_with_operator()
        && (text.contains(['+', '*', '^']) || expression.operators().count() > 1)
        && expression.names().all(|name| name.len() <= 2);
    let before = line.code[..string.start].trim_end();
    let is_used = match before.strip_suffix('(') {
        Some(call) => !PRINTERS.contains(&last_word(call)),
        None => {
            before.is_empty() || (before.ends_with(['=', '[', '{', ',']) && !before.ends_with("=="))
        }
    };
    is_arithmetic && is_used
}

/// C reads with a statement, so the example must be in one that stands on its own line in a
/// function.
fn in_c(before: &str, after: &str) -> Option<Vec<String>> {
    let indent = indent_of(before);
    if indent.is_empty() || indent == before || !after.ends_with(';') {
        return None;
    }
    let mut lines = Vec::new();
    if let Some((declaration, _)) = before.split_once('[')
        && declaration.split_whitespace().any(|word| word == "char")
    {
        let others = after.strip_prefix(',').map(|rest| format!("char{rest}"));
        lines.extend(read_into_array(last_word(declaration)));
        lines.extend(others);
    } else {
        lines.extend(read_into_array("typed"));
        lines.push(format!("{}typed{after}", before.trim_start()));
    }
    Some(lines.iter().map(|line| format!("{indent}{line}")).collect())
}
