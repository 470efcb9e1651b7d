//! The liberties that were taken in reading a text, so that the user can be told of each.

use crate::number::Operation;
use crate::syntax::lexing::spelling::{SOFT_HYPHEN, SYMBOL_FONT};
use crate::syntax::lexing::wrapping::Wrapping;
use crate::syntax::tables::course_spellings::{is_own_operator, is_stand_in};
use crate::syntax::{Expression, Notation, Operands, Reading, TokenId};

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
}

/// A quick test that nearly every expression passes, and that rules out every liberty.
pub(crate) fn is_read_plainly(expression: &Expression) -> bool {
    let may_have_not = expression.notation != Notation::Infix && expression.source.contains('!');
    expression.reading == Reading::default() && expression.source.is_ascii() && !may_have_not
}

/// Each once, in the order met.
pub(crate) fn liberties(expression: &Expression) -> Vec<Liberty> {
    let (reading, source) = (expression.reading, expression.source());
    let is_polish = expression.notation != Notation::Infix;
    let wrapping = Wrapping::of(source, &expression.table);
    let switches = [
        (reading.minus_as_operator, Liberty::MinusAsOperator),
        (reading.stars_as_power, Liberty::StarsAsPower),
        (reading.words_as_names, Liberty::WordsAsNames),
        (reading.operands == Operands::PerLetter, Liberty::OperandPerLetter),
        (reading.operands == Operands::PerDigit, Liberty::OperandPerDigit),
        (reading.lenient && (wrapping.is_formula || source.contains('\\')), Liberty::Latex),
        (
            reading.lenient && is_polish && source.contains(['(', '[', '{']) && !expression.has_brackets(),
            Liberty::DroppedBrackets,
        ),
        (source.contains(|c| SYMBOL_FONT.contains(&c)), Liberty::SymbolFont),
    ];
    let mut taken: Vec<_> = switches.into_iter().filter(|(is_on, _)| *is_on).map(|(_, liberty)| liberty).collect();
    for liberty in (0..expression.count()).filter_map(|id| in_operator(expression, id)) {
        if !taken.contains(&liberty) {
            taken.push(liberty);
        }
    }
    taken.extend(wrapping.end_marker.filter(|_| reading.lenient).map(|marker| Liberty::EndMarker(marker.to_owned())));
    taken
}

fn in_operator(expression: &Expression, id: TokenId) -> Option<Liberty> {
    let (operator, typed) = (expression.operator(id)?, expression.plain(id));
    let stand_in = || Liberty::StandIn { typed: typed.to_string(), read_as: expression.lexeme(id).into_owned() };
    if expression.bytes(id) == SOFT_HYPHEN.to_string().as_bytes() {
        Some(Liberty::SoftHyphen)
    } else if operator.computes == Operation::Not && typed == "!" && expression.lexeme(id) != "!" {
        Some(stand_in())
    } else if !expression.reading.lenient || typed.starts_with('\\') {
        None
    } else if is_stand_in(&typed, operator.computes) && expression.lexeme(id) != typed {
        Some(stand_in())
    } else {
        (expression.table.is_built_in && is_own_operator(operator)).then(|| Liberty::OwnOperator(typed.into_owned()))
    }
}
