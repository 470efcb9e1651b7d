//! The note that says how a text was read, when that was not in the plain way.

use super::prose::{Prose, code, operator};
use crate::syntax::{Expression, Liberty, is_read_plainly, liberties};

pub(crate) fn reading_note(expression: &Expression) -> Option<Prose> {
    if is_read_plainly(expression) {
        None
    } else {
        describe(&liberties(expression))
    }
}

fn describe(taken: &[Liberty]) -> Option<Prose> {
    if taken.is_empty() {
        return None;
    }
    let mut own_operators = Vec::new();
    for liberty in taken {
        if let Liberty::OwnOperator(typed) = liberty {
            own_operators.push(operator(typed));
        }
    }
    let mut ways: Vec<_> = taken.iter().filter_map(in_words).collect();
    match &own_operators[..] {
        [] => {}
        [one] => ways.insert(0, format!("{one} as an operator")),
        several => ways.insert(0, format!("{} as operators", several.join(", "))),
    }
    Some(format!("read with {}", ways.join(" and ")).into())
}

fn in_words(liberty: &Liberty) -> Option<String> {
    Some(match liberty {
        Liberty::MinusAsOperator => format!("{} as an operator, not a sign", operator("-")),
        Liberty::StarsAsPower => format!("{} as a power", operator("**")),
        Liberty::WordsAsNames => "each word as a name".to_owned(),
        Liberty::OperandPerLetter => "one operand per letter".to_owned(),
        Liberty::OperandPerDigit => "one operand per digit".to_owned(),
        // These are listed together.
        Liberty::OwnOperator(_) => return None,
        Liberty::StandIn { typed, read_as } => format!("{} as {}", code(typed), operator(read_as)),
        Liberty::SoftHyphen => {
            "an invisible soft hyphen as a minus that was lost in copying".to_owned()
        }
        Liberty::SymbolFont => "the Symbol font's codes as the characters that it shows".to_owned(),
        Liberty::EndMarker(marker) => format!("the last {} as an end marker", code(marker)),
        Liberty::Latex => "its LaTeX as plain symbols".to_owned(),
        Liberty::DroppedBrackets => "its brackets left out".to_owned(),
        Liberty::Wedge {
            typed,
            is_power: true,
        } => format!("{} as a power", operator(typed)),
        Liberty::Wedge {
            typed,
            is_power: false,
        } => format!("{} as \"and\"", operator(typed)),
        Liberty::EqualsAsAssignment => {
            format!(
                "{} as an assignment of all that follows it ({} compares)",
                operator("="),
                operator("==")
            )
        }
        Liberty::ComparisonsInTurn => format!(
            "the second comparison taking the 0 or 1 of the first (a range is written {})",
            code("a < x && x < b")
        ),
        Liberty::PerCentAsRemainder => format!("{} as a remainder, not as per cent", operator("%")),
    })
}
