//! The likely repair for a malformed expression.

use std::ops::Range;

use super::Operands;
use super::reader::read_expression;
use super::{Error, ErrorKind, Expression, Kind, Notation, Table, TableChoice, TokenId, without_label};
use crate::choice::{Choice, closest};
use crate::number::Operation;

/// Names that stand for an operator when they are found between two operands.
const OPERATOR_WORDS: [(&str, Operation); 5] = [
    ("x", Operation::Multiply),
    ("times", Operation::Multiply),
    ("mod", Operation::Remainder),
    ("and", Operation::And),
    ("or", Operation::Or),
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Fix {
    /// The whole text as it should be, and the byte at which it first differs.
    Rewrite { text: String, at: usize },
    /// The text is sound in another notation.
    ReadAs(Notation),
}

/// The repair for an expression's fault, where one is likely.
pub(crate) fn likely_fix(expression: &Expression) -> Option<Fix> {
    let error = expression.error?;
    let unlabelled = without_label(expression.source.trim_start());
    let has_label = unlabelled.len() < expression.source.trim_start().len();
    if has_label && read_expression(unlabelled, expression.notation, &expression.table_choice()).error.is_none() {
        return Some(Fix::Rewrite { text: unlabelled.to_owned(), at: 0 });
    }
    let other_notation = || sound_notation(expression).map(Fix::ReadAs);
    match error.kind {
        // `sin x` is sound prefix too, but nobody means it so.
        ErrorKind::CallNeedsBrackets { .. } => rewrite(expression, error).or_else(other_notation),
        _ => other_notation().or_else(|| rewrite(expression, error)),
    }
}

fn rewrite(expression: &Expression, error: Error) -> Option<Fix> {
    let (range, replacement) = edit(expression, error.kind, error.at)?;
    let text = [&expression.source[..range.start], &replacement, &expression.source[range.end..]].concat();
    // A repair that leaves the scan stuck where it was is no repair.
    let repaired = read_expression(&text, expression.notation, &expression.table_choice());
    let unread = |expression: &Expression| expression.error.map(|error| expression.count() - error.at);
    let helps = unread(&repaired) < unread(expression)
        || expression.notation != Notation::Infix
        || repaired.error.is_some_and(|next| matches!(next.kind, ErrorKind::Unclosed { .. }));
    // Nor is dropping a token that turns out to be needed.
    let was_needed =
        replacement.is_empty() && repaired.error.is_some_and(|next| next.kind == ErrorKind::MissingOperator);
    (helps && !was_needed).then_some(Fix::Rewrite { text, at: range.start })
}

fn sound_notation(expression: &Expression) -> Option<Notation> {
    let is_sound = |notation| {
        let other = read_expression(&expression.source, notation, &expression.table_choice());
        // Cut into letters or digits, an unfinished `12+` would pass as postfix; two operators are better evidence.
        let operators = (0..other.count()).filter(|&id| other.operator(id).is_some()).count();
        let cut_digits = other.reading.operands == Operands::PerDigit;
        let misread_comma = expression.notation == Notation::Infix && operators == 0;
        other.error.is_none() && (operators > 1 || !cut_digits) && !misread_comma
    };
    Notation::ALL
        .iter()
        .copied()
        .filter(|&notation| notation != expression.notation)
        .find(|&notation| is_sound(notation))
}

fn edit(expression: &Expression, kind: ErrorKind, at: TokenId) -> Option<(Range<usize>, String)> {
    let here = expression.span(at).range();
    match kind {
        ErrorKind::MissingOperator => join_operands(expression, at),
        // Dropping either token would change the value that was meant.
        ErrorKind::MissingOperand if lacks_sign(expression, at) || is_per_cent(expression, at) => None,
        ErrorKind::NotAssignable if expression.source[here.end..].trim_matches([' ', '?', '_', '.']).is_empty() => {
            Some((with_space_before(expression, at).start..expression.source.len(), String::new()))
        }
        ErrorKind::MissingOperand => drop_spare_operator(expression, at),
        ErrorKind::Unclosed { open } => {
            let end = if expression.kind(at - 1) == Kind::Semicolon {
                expression.span(at - 1).start as usize
            } else {
                here.end
            };
            Some((end..end, expression.closing(open).to_owned()))
        }
        ErrorKind::Mismatched { open } => Some((here, expression.closing(open).to_owned())),
        ErrorKind::Unopened | ErrorKind::StraySemicolon => Some((with_space_before(expression, at), String::new())),
        ErrorKind::NeedlessBracket => Some((0..expression.source.len(), expression.without_brackets())),
        ErrorKind::StrayComma => mend_comma(expression, at),
        ErrorKind::CallNeedsBrackets { function } if function + 1 < expression.count() => {
            let argument = expression.span(function + 1).range();
            let call = format!("({})", &expression.source[argument.clone()]);
            (expression.kind(function + 1).is_operand()).then_some((here.end..argument.end, call))
        }
        _ => None,
    }
}

/// The function that the name before a bracket is probably a misspelling of.
pub(crate) fn misspelt_function(expression: &Expression, at: TokenId) -> Option<&'static str> {
    let name = expression.plain(at.checked_sub(1)?);
    let called =
        expression.kind(at - 1) == Kind::Name && matches!(expression.kind(at), Kind::Open(_)) && name.len() > 2;
    closest(&name, Table::extended().functions().map(|function| function.symbol.as_str())).filter(|_| called)
}

/// Whether the token where an operand is missing is a minus sign, which this table does not have.
pub(crate) fn lacks_sign(expression: &Expression, at: TokenId) -> bool {
    expression.computes(at) == Some(Operation::Subtract) && expression.table.find(Operation::Negate).is_none()
}

/// Whether what stands before the missing operand is written like `50%`.
pub(crate) fn is_per_cent(expression: &Expression, at: TokenId) -> bool {
    let touches_number =
        |id| expression.kind(id - 1) == Kind::Number && expression.span(id - 1).end == expression.span(id).start;
    at >= 2
        && expression.computes(at - 1) == Some(Operation::Remainder)
        && expression.plain(at - 1) == "%"
        && touches_number(at - 1)
}

/// The symbol that a name between two operands, such as the `mod` of `10 mod 3`, was meant as.
fn operator_for_word(expression: &Expression, at: TokenId) -> Option<String> {
    let word = expression.plain(at).to_lowercase();
    let &(_, computes) = OPERATOR_WORDS.iter().find(|(known, _)| *known == word)?;
    let next = (at + 1 < expression.count()).then(|| expression.kind(at + 1))?;
    // In `2 x (a + b)` it may well be the name.
    let has_right_operand = next.is_operand() || (matches!(next, Kind::Open(_)) && word != "x");
    let table =
        if let TableChoice::Automatic = expression.table_choice() { Table::extended() } else { &expression.table };
    table.find(computes).filter(|_| has_right_operand).map(|operator| operator.symbol.clone())
}

fn join_operands(expression: &Expression, at: TokenId) -> Option<(Range<usize>, String)> {
    if let Some(function) = misspelt_function(expression, at) {
        return Some((expression.span(at - 1).range(), function.to_owned()));
    }
    if let Some(symbol) = operator_for_word(expression, at) {
        return Some((expression.span(at).range(), symbol));
    }
    let multiply = expression.table.find(Operation::Multiply)?;
    let times = &multiply.symbol;
    let gap = expression.span(at - 1).end as usize..expression.span(at).start as usize;
    // The `x` of `5x3` is the sign itself.
    if expression.kind(at - 1) == Kind::Number && matches!(expression.bytes(at), [b'x' | b'X', b'0'..=b'9', ..]) {
        return Some((gap.start..gap.end + 1, times.clone()));
    }
    let spaced = !gap.is_empty() || multiply.is_word();
    Some((gap, if spaced { format!(" {times} ") } else { times.clone() }))
}

fn drop_spare_operator(expression: &Expression, at: TokenId) -> Option<(Range<usize>, String)> {
    let is_operator =
        |id: TokenId| id < expression.count() && matches!(expression.kind(id), Kind::Operator(_) | Kind::UnaryPlus);
    let spare = [Some(at), at.checked_sub(1)].into_iter().flatten().find(|&id| is_operator(id))?;
    Some((with_space_before(expression, spare), String::new()))
}

/// A token and the space before it; for the first token, the space after it.
fn with_space_before(expression: &Expression, id: TokenId) -> Range<usize> {
    match id.checked_sub(1) {
        Some(before) => expression.span(before).end as usize..expression.span(id).end as usize,
        None => 0..expression.span(1).start as usize,
    }
}

/// `1,000` has a thousands separator, and `2,5` a decimal comma.
fn mend_comma(expression: &Expression, at: TokenId) -> Option<(Range<usize>, String)> {
    let is_number = |id: TokenId| id < expression.count() && expression.kind(id) == Kind::Number;
    if !is_number(at.checked_sub(1)?) || !is_number(at + 1) {
        return None;
    }
    let decimals = expression.plain(at + 1);
    let thousands = decimals.split('.').next().is_some_and(|group| group.len() == 3) && expression.plain(at - 1) != "0";
    let gap = expression.span(at - 1).end as usize..expression.span(at + 1).start as usize;
    Some((gap, if thousands { "" } else { "." }.to_owned()))
}
