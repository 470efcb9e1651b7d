//! The liberties that were taken in reading a text, so that the user can be told of each.

use super::likelihood::{assigns_or_compares, is_wedge};
use crate::number::Operation;
use crate::syntax::faults::fix::is_per_cent;
use crate::syntax::lexing::spelling::{SOFT_HYPHEN, SYMBOL_FONT};
use crate::syntax::lexing::wrapping::Wrapping;
use crate::syntax::tables::course_spellings::{is_own_operator, is_stand_in};
use crate::syntax::{Expression, Kind, Notation, Operands, Reading, TokenId};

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

/// Each once, in the order met.
pub(crate) fn liberties(expression: &Expression) -> Vec<Liberty> {
    let reading = expression.reading;
    let source = expression.source();
    let is_polish = expression.notation != Notation::Infix;
    let wrapping = Wrapping::of(source, &expression.table);
    let switches = [
        (reading.minus_as_operator, Liberty::MinusAsOperator),
        (reading.stars_as_power, Liberty::StarsAsPower),
        (reading.words_as_names, Liberty::WordsAsNames),
        (
            reading.operands == Operands::PerLetter,
            Liberty::OperandPerLetter,
        ),
        (
            reading.operands == Operands::PerDigit,
            Liberty::OperandPerDigit,
        ),
        (
            reading.lenient && (wrapping.is_formula || source.contains('\\')),
            Liberty::Latex,
        ),
        (
            reading.lenient
                && is_polish
                && source.contains(['(', '[', '{'])
                && !expression.has_brackets(),
            Liberty::DroppedBrackets,
        ),
        (
            source.contains(|c| SYMBOL_FONT.contains(&c)),
            Liberty::SymbolFont,
        ),
        (assigns_or_compares(expression), Liberty::EqualsAsAssignment),
        (has_range(expression), Liberty::ComparisonsInTurn),
        (has_per_cent(expression), Liberty::PerCentAsRemainder),
    ];
    let mut taken: Vec<_> = switches
        .into_iter()
        .filter(|(is_on, _)| *is_on)
        .map(|(_, liberty)| liberty)
        .collect();
    for liberty in (0..expression.count()).filter_map(|id| in_operator(expression, id)) {
        if !taken.contains(&liberty) {
            taken.push(liberty);
        }
    }
    taken.extend(
        wrapping
            .end_marker
            .filter(|_| reading.unwraps())
            .map(|marker| Liberty::EndMarker(marker.to_owned())),
    );
    taken
}

/// Whether it is like `50 + 10% - 5`, which is well formed only because the `-` can be a sign.
fn has_per_cent(expression: &Expression) -> bool {
    let is_sign = |id| {
        expression.computes(id) == Some(Operation::Negate) || expression.kind(id) == Kind::UnaryPlus
    };
    expression.notation == Notation::Infix
        && expression.source.contains('%')
        && (0..expression.count()).any(|id| is_sign(id) && is_per_cent(expression, id))
}

/// Whether it is like `5 < x < 10`, where one comparison takes the result of another of the same precedence.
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
    let stand_in = || Liberty::StandIn {
        typed: typed.to_string(),
        read_as: expression.lexeme(id).into_owned(),
    };
    if expression.bytes(id) == SOFT_HYPHEN.to_string().as_bytes() {
        Some(Liberty::SoftHyphen)
    } else if operator.computes == Operation::Not && typed == "!" && expression.lexeme(id) != "!" {
        Some(stand_in())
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
        Some(stand_in())
    } else {
        (expression.table.is_built_in && is_own_operator(operator))
            .then(|| Liberty::OwnOperator(typed.into_owned()))
    }
}
