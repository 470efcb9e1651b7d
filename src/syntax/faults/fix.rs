//! The likely repair for a malformed expression.

use super::error::{Error, ErrorKind};
use crate::choice::{Choice, closest};
use crate::number::Operation;
use crate::syntax::expression::Expression;
use crate::syntax::notation::Notation;
use crate::syntax::reading::label::without_label;
use crate::syntax::reading::reader::read_expression;
use crate::syntax::reading::ways::Operands;
use crate::syntax::tables::table::Table;
use crate::syntax::token::{Kind, Role, TokenId};
use std::mem::discriminant;
use std::ops::Range;

/// More faults than this are left to the user.
const MAX_EDITS: usize = 8;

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
    if has_label
        && read_expression(unlabelled, expression.notation, &expression.table_choice())
            .error
            .is_none()
    {
        return Some(Fix::Rewrite {
            text: unlabelled.to_owned(),
            at: 0,
        });
    }
    // `sin x` is sound prefix too, but nobody means it so.
    if matches!(error.kind, ErrorKind::CallNeedsBrackets { .. })
        && let Some(fix) = rewrite(expression, error)
    {
        return Some(fix);
    }
    match sound_notation(expression) {
        Some(notation) => Some(Fix::ReadAs(notation)),
        None => rewrite(expression, error),
    }
}

/// A repair must end well formed. It may mend one kind of fault several times, and close brackets,
/// but no more: a chain of different guesses is seldom what was meant.
fn rewrite(expression: &Expression, first_fault: Error) -> Option<Fix> {
    let mut repaired = expression.clone();
    let mut at = expression.source.len();
    for _ in 0..MAX_EDITS {
        let Some(fault) = repaired.error else { break };
        let is_same_kind = discriminant(&fault.kind) == discriminant(&first_fault.kind);
        if !is_same_kind && !matches!(fault.kind, ErrorKind::Unclosed { .. }) {
            return None;
        }
        let (range, replacement) = edit(&repaired, fault.kind, fault.at)?;
        at = at.min(range.start);
        let mut text = repaired.source;
        text.replace_range(range, &replacement);
        repaired = read_expression(&text, expression.notation, &expression.table_choice());
    }
    if repaired.error.is_some() {
        return None;
    }
    Some(Fix::Rewrite {
        text: repaired.source,
        at,
    })
}

/// Another notation in which the text is well formed.
pub(crate) fn sound_notation(expression: &Expression) -> Option<Notation> {
    Notation::ALL
        .iter()
        .copied()
        .find(|&notation| notation != expression.notation && is_sound_as(expression, notation))
}

fn is_sound_as(expression: &Expression, notation: Notation) -> bool {
    let other = read_expression(&expression.source, notation, &expression.table_choice());
    // Cut into letters or digits, an unfinished `12+` would pass as postfix; two operators are
    // better evidence.
    let operators = other.operators().count();
    let cut_digits = other.reading.operands == Operands::PerDigit;
    let misread_comma = expression.notation == Notation::Infix && operators == 0;
    other.error.is_none() && (operators > 1 || !cut_digits) && !misread_comma
}

/// The bytes to replace, and what to put there.
type Edit = (Range<usize>, String);

pub(crate) fn edit(expression: &Expression, kind: ErrorKind, at: TokenId) -> Option<Edit> {
    let here = expression.span(at).range();
    match kind {
        ErrorKind::MissingOperator => join_operands(expression, at),
        // Dropping either token would change the value that was meant.
        ErrorKind::MissingOperand if lacks_sign(expression, at) || is_per_cent(expression, at) => {
            None
        }
        ErrorKind::UnknownCharacter if expression.notation == Notation::Infix => {
            write_division(expression, at)
        }
        ErrorKind::MissingOperand => {
            turn_comparison(expression, at).or_else(|| drop_spare_operator(expression, at))
        }
        ErrorKind::Unclosed { open } => {
            let end = if expression.kind(at - 1) == Kind::Semicolon {
                expression.span(at - 1).start as usize
            } else {
                here.end
            };
            Some((end..end, expression.closing(open).to_owned()))
        }
        ErrorKind::Mismatched { open } => Some((here, expression.closing(open).to_owned())),
        ErrorKind::Unopened | ErrorKind::StraySemicolon => {
            Some((with_space_before(expression, at), String::new()))
        }
        ErrorKind::NeedlessBracket => {
            Some((0..expression.source.len(), expression.without_brackets()))
        }
        ErrorKind::StrayComma => mend_comma(expression, at),
        ErrorKind::CallNeedsBrackets { function } if function + 1 < expression.count() => {
            if !expression.kind(function + 1).is_operand() {
                return None;
            }
            let argument = expression.span(function + 1).range();
            let call = format!("({})", &expression.source[argument.clone()]);
            Some((here.end..argument.end, call))
        }
        _ => None,
    }
}

/// The function that the name before a bracket is probably a misspelling of.
pub(crate) fn misspelt_function(expression: &Expression, at: TokenId) -> Option<&'static str> {
    let name = expression.plain(at.checked_sub(1)?);
    let called = expression.kind(at - 1) == Kind::Name
        && matches!(expression.kind(at), Kind::Open(_))
        && name.len() > 2;
    if !called {
        return None;
    }
    let functions = Table::extended().functions();
    closest(&name, functions.map(|function| function.symbol.as_str()))
}

/// Whether the token where an operand is missing is a minus sign, which this table does not have.
pub(crate) fn lacks_sign(expression: &Expression, at: TokenId) -> bool {
    expression.computes(at) == Some(Operation::Subtract)
        && expression.table.find(Operation::Negate).is_none()
}

/// Whether what stands before the missing operand is written like `50%`.
pub(crate) fn is_per_cent(expression: &Expression, at: TokenId) -> bool {
    if at < 2 {
        return false;
    }
    let number = at - 2;
    let sign = at - 1;
    expression.computes(sign) == Some(Operation::Remainder)
        && expression.plain(sign) == "%"
        && expression.kind(number) == Kind::Number
        && expression.span(number).end == expression.span(sign).start
}

/// Whether this name stands between two operands as a sign for times.
fn means_times(expression: &Expression, at: TokenId) -> bool {
    if at + 1 >= expression.count() {
        return false;
    }
    let next = expression.kind(at + 1);
    match expression.plain(at).to_lowercase().as_str() {
        // In `2 x (a + b)` it may well be the name.
        "x" => next.is_operand(),
        "times" => next.is_operand() || matches!(next, Kind::Open(_)),
        _ => false,
    }
}

/// Whether the operands on either side of this gap are written as algebra writes a product: `2x`,
/// `a(b + c)`.
fn looks_like_product(expression: &Expression, at: TokenId) -> bool {
    let left = expression.plain(at - 1);
    let right = expression.plain(at);
    let next_starts_operand =
        at + 1 < expression.count() && expression.tokens[at as usize + 1].role.starts_operand();
    // In LaTeX, braces hold an argument.
    if right == "{" && expression.source.contains('\\') {
        return false;
    }
    match (expression.kind(at - 1), expression.kind(at)) {
        // `2 1/2` is a mixed number, and `x 2` may be anything.
        (Kind::Number | Kind::Name, Kind::Number) => false,
        // `f(x)` and `avg(x)` are calls.
        (Kind::Name, Kind::Open(_)) => {
            (is_letter(&left) && !"fgh".contains(&*left)) || left == "pi"
        }
        // `7 xor 2` has an operator that is unknown, and `0x1F` and `1_000` are numbers.
        (_, Kind::Name) => {
            (is_letter(&right) || !next_starts_operand) && left != "0" && !right.starts_with('_')
        }
        // In `a ~ b`, the `~` was meant to join the two.
        (_, Kind::Operator(_)) => {
            expression.is_call(at) || expression.computes(at) == Some(Operation::Sqrt)
        }
        _ => true,
    }
}

fn is_letter(name: &str) -> bool {
    name.chars().count() == 1 && name != "_"
}

fn join_operands(expression: &Expression, at: TokenId) -> Option<Edit> {
    if let Some(function) = misspelt_function(expression, at) {
        return Some((expression.span(at - 1).range(), function.to_owned()));
    }
    if expression.plain(at - 1).ends_with('_')
        && let Some((subscript, rest)) =
            braced(&expression.source[expression.span(at).start as usize..])
    {
        return Some((
            expression.span(at).start as usize..expression.source.len() - rest.len(),
            subscript.to_owned(),
        ));
    }
    let multiply = expression.table.find(Operation::Multiply)?;
    let times = &multiply.symbol;
    let gap = expression.span(at - 1).end as usize..expression.span(at).start as usize;
    if means_times(expression, at) {
        return Some((expression.span(at).range(), times.clone()));
    }
    let follows_number = expression.kind(at - 1) == Kind::Number;
    // A space may part the thousands.
    if follows_number && expression.kind(at) == Kind::Number && is_thousands(expression, at - 1, at)
    {
        return Some((gap, String::new()));
    }
    // The `x` of `5x3` is the sign itself.
    if follows_number
        && expression.plain(at - 1) != "0"
        && matches!(expression.bytes(at), [b'x' | b'X', b'0'..=b'9', ..])
    {
        return Some((gap.start..gap.end + 1, times.clone()));
    }
    if !looks_like_product(expression, at) {
        return None;
    }
    if gap.is_empty() && !multiply.is_word() {
        Some((gap, times.clone()))
    } else {
        Some((gap, format!(" {times} ")))
    }
}

/// `=<` for `<=`, and `=>` for `>=`.
fn turn_comparison(expression: &Expression, at: TokenId) -> Option<Edit> {
    if at == 0 || at >= expression.count() {
        return None;
    }
    let before = at - 1;
    let both = expression.span(before).start as usize..expression.span(at).end as usize;
    // Between names, `=>` may as well mean "implies".
    let has_number = (0..expression.count()).any(|id| expression.kind(id) == Kind::Number);
    match &expression.source[both.clone()] {
        "=<" => Some((both, "<=".to_owned())),
        "=>" if has_number => Some((both, ">=".to_owned())),
        _ => None,
    }
}

/// Drops an operator that dangles at the end of the expression or of a bracket. Two operators
/// together, as in `7 // 2`, may be a single one from another language, and to drop either would be
/// a guess.
fn drop_spare_operator(expression: &Expression, at: TokenId) -> Option<Edit> {
    let spare = at.checked_sub(1)?;
    let before = role_at(expression, spare.checked_sub(1)?);
    let follows_operand = matches!(before, Some(Role::Operand | Role::Closes | Role::Trailing));
    let is_last = matches!(role_at(expression, at), None | Some(Role::Closes));
    if role_at(expression, spare) == Some(Role::Binary) && follows_operand && is_last {
        return Some((with_space_before(expression, spare), String::new()));
    }
    None
}

fn role_at(expression: &Expression, id: TokenId) -> Option<Role> {
    expression.tokens.get(id as usize).map(|token| token.role)
}

/// `6 : 2` and `\frac{6}{2}`, with the table's own sign for division.
fn write_division(expression: &Expression, at: TokenId) -> Option<Edit> {
    let divide = &expression.table.find(Operation::Divide)?.symbol;
    let start = expression.span(at).start as usize;
    if expression.plain(at) == ":" {
        // The colon of a label, as in `Q: a + b`, has a space on one side only.
        let colon = expression.span(at).range();
        let is_even = expression.source[..colon.start].ends_with(' ')
            == expression.source[colon.end..].starts_with(' ');
        if !is_even {
            return None;
        }
        return Some((colon, divide.clone()));
    }
    let text = &expression.source[start..];
    let arguments = [r"\frac", r"\dfrac", r"\tfrac"]
        .iter()
        .find_map(|command| text.strip_prefix(command))?;
    let (above, rest) = braced(arguments)?;
    let (below, rest) = braced(rest)?;
    let quotient = format!("{} {divide} {}", enclosed(above), enclosed(below));
    let is_whole = at == 0 && rest.trim_matches([' ', '$']).is_empty();
    Some((
        start..expression.source.len() - rest.len(),
        if is_whole {
            quotient
        } else {
            format!("({quotient})")
        },
    ))
}

/// A part of a fraction, in brackets unless it is a single operand.
fn enclosed(part: &str) -> String {
    if part.chars().all(|c| c.is_alphanumeric() || c == '.') {
        part.to_owned()
    } else {
        format!("({part})")
    }
}

/// What is inside the braces at the start of `text`, and what follows them.
fn braced(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start().strip_prefix('{')?;
    let mut depth = 1;
    for (at, brace) in text.match_indices(['{', '}']) {
        depth += if brace == "{" { 1 } else { -1 };
        if depth == 0 {
            return Some((text[..at].trim(), &text[at + 1..]));
        }
    }
    None
}

/// Whether the second number could be the next three digits of the first.
fn is_thousands(expression: &Expression, first: TokenId, second: TokenId) -> bool {
    let is_group = expression
        .plain(second)
        .split('.')
        .next()
        .is_some_and(|group| group.len() == 3);
    is_group && expression.plain(first) != "0" && !expression.plain(first).contains('.')
}

/// A token and the space before it; for the first token, the space after it.
fn with_space_before(expression: &Expression, id: TokenId) -> Range<usize> {
    match id.checked_sub(1) {
        Some(before) => expression.span(before).end as usize..expression.span(id).end as usize,
        None => 0..expression.span(1).start as usize,
    }
}

/// `1,000` has a thousands separator, and `2,5` a decimal comma.
fn mend_comma(expression: &Expression, at: TokenId) -> Option<Edit> {
    if at == 0 || !is_number(expression, at - 1) || !is_number(expression, at + 1) {
        return None;
    }
    let thousands = is_thousands(expression, at - 1, at + 1);
    let gap = expression.span(at - 1).end as usize..expression.span(at + 1).start as usize;
    Some((gap, if thousands { "" } else { "." }.to_owned()))
}

fn is_number(expression: &Expression, id: TokenId) -> bool {
    id < expression.count() && expression.kind(id) == Kind::Number
}
