//! The liberties that were taken in reading a text, so that the user can be told of each.

use super::likelihood::{assigns_or_compares, is_wedge};
use super::ways::{Operands, Reading};
use crate::number::Operation;
use crate::syntax::expression::Expression;
use crate::syntax::faults::fix::is_per_cent;
use crate::syntax::lexing::spelling::{SOFT_HYPHEN, SYMBOL_FONT};
use crate::syntax::lexing::wrapping::Wrapping;
use crate::syntax::notation::Notation;
use crate::syntax::tables::course_spellings::{is_own_operator, is_stand_in};
use crate::syntax::token::{Kind, TokenId};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Liberty {
    MinusAsOperator,
    StarsAsPower,
    WordsAsNames,
    OperandPerLetter,
    OperandPerDigit,
    /// A word or a symbol, as typed, that the table does not have.
    OwnOperator(String),
    StandIn {
        typed: String,
        read_as: String,
    },
    SoftHyphen,
    SymbolFont,
    EndMarker(String),
    Latex,
    DroppedBrackets,
    Wedge {
        typed: String,
        is_power: bool,
    },
    /// The rest are the plain reading, where it may not be what was meant.
    EqualsAsAssignment,
    ComparisonsInTurn,
    PerCentAsRemainder,
}

/// A quick test that nearly every expression passes, and that rules out every liberty.
pub(crate) fn is_read_plainly(expression: &Expression) -> bool {
    let may_have_not = expression.notation != Notation::Infix && expression.source.contains('!');
    expression.reading == Reading::default()
        && expression.source.is_ascii()
        && !may_have_not
        && !has_per_cent(expression)
        && !has_range(expression)
}

/// The liberties that were taken with an expression, each listed once.
pub(crate) fn liberties(expression: &Expression) -> Vec<Liberty> {
    let reading = expression.reading;
    let source = expression.source();
    let is_polish = expression.notation != Notation::Infix;
    let wrapping = Wrapping::of(source, &expression.table);
    let mut taken = Vec::new();
    if reading.minus_as_operator {
        taken.push(Liberty::MinusAsOperator);
    }
    if reading.stars_as_power {
        taken.push(Liberty::StarsAsPower);
    }
    if reading.words_as_names {
        taken.push(Liberty::WordsAsNames);
    }
    match reading.operands {
        Operands::Whole => {}
        Operands::PerLetter => taken.push(Liberty::OperandPerLetter),
        Operands::PerDigit => taken.push(Liberty::OperandPerDigit),
    }
    if reading.lenient && (wrapping.is_formula || source.contains('\\')) {
        taken.push(Liberty::Latex);
    }
    if reading.lenient
        && is_polish
        && source.contains(['(', '[', '{'])
        && !expression.has_brackets()
    {
        taken.push(Liberty::DroppedBrackets);
    }
    if source.contains(|c| SYMBOL_FONT.contains(&c)) {
        taken.push(Liberty::SymbolFont);
    }
    if assigns_or_compares(expression) {
        taken.push(Liberty::EqualsAsAssignment);
    }
    if has_range(expression) {
        taken.push(Liberty::ComparisonsInTurn);
    }
    if has_per_cent(expression) {
        taken.push(Liberty::PerCentAsRemainder);
    }
    for liberty in (0..expression.count()).filter_map(|id| in_operator(expression, id)) {
        if !taken.contains(&liberty) {
            taken.push(liberty);
        }
    }
    if reading.unwraps()
        && let Some(marker) = wrapping.end_marker
    {
        taken.push(Liberty::EndMarker(marker.to_owned()));
    }
    taken
}

/// Whether it is like `50 + 10% - 5`, which is well formed only because the `-` can be a sign.
fn has_per_cent(expression: &Expression) -> bool {
    expression.notation == Notation::Infix
        && expression.source.contains('%')
        && (0..expression.count()).any(|id| is_sign(expression, id) && is_per_cent(expression, id))
}

fn is_sign(expression: &Expression, id: TokenId) -> bool {
    expression.computes(id) == Some(Operation::Negate) || expression.kind(id) == Kind::UnaryPlus
}

/// Whether it is like `5 < x < 10`, where one comparison takes the result of another of the same
/// precedence.
fn has_range(expression: &Expression) -> bool {
    if expression.notation != Notation::Infix || expression.table.find(Operation::Less).is_none() {
        return false;
    }
    // For each open bracket, the precedence of the comparison whose right operand is being read.
    let mut outer = Vec::new();
    let mut waiting = None;
    for id in 0..expression.count() {
        match (
            expression.kind(id),
            expression
                .operator(id)
                .filter(|operator| operator.is_infix()),
        ) {
            (Kind::Open(_), _) => outer.push(waiting.take()),
            (Kind::Close(_), _) => waiting = outer.pop().flatten(),
            (Kind::Comma, _) => waiting = None,
            (_, Some(operator))
                if operator.computes.gives_truth() && !operator.computes.is_logical() =>
            {
                if waiting == Some(operator.stack) {
                    return true;
                }
                waiting = Some(operator.stack);
            }
            (_, Some(operator)) => {
                waiting = waiting.filter(|&precedence| precedence < operator.stack)
            }
            _ => {}
        }
    }
    false
}

fn in_operator(expression: &Expression, id: TokenId) -> Option<Liberty> {
    let operator = expression.operator(id)?;
    let typed = expression.plain(id);
    if expression.bytes(id) == SOFT_HYPHEN.to_string().as_bytes() {
        Some(Liberty::SoftHyphen)
    } else if operator.computes == Operation::Not && typed == "!" && expression.lexeme(id) != "!" {
        Some(stand_in(expression, id))
    } else if is_wedge(expression, id)
        && expression
            .table
            .aliases
            .iter()
            .any(|alias| alias.0 == typed)
    {
        Some(Liberty::Wedge {
            typed: typed.to_string(),
            is_power: operator.computes == Operation::Power,
        })
    } else if !expression.reading.lenient || typed.starts_with('\\') {
        None
    } else if is_stand_in(&typed, operator.computes) && expression.lexeme(id) != typed {
        Some(stand_in(expression, id))
    } else if expression.table.is_built_in && is_own_operator(operator) {
        Some(Liberty::OwnOperator(typed.into_owned()))
    } else {
        None
    }
}

fn stand_in(expression: &Expression, id: TokenId) -> Liberty {
    Liberty::StandIn {
        typed: expression.plain(id).into_owned(),
        read_as: expression.lexeme(id).into_owned(),
    }
}
