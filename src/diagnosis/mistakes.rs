//! What can be done with a mistake: run it, and put it into words.

use super::Mistake;
use super::entry::Part;
use crate::choice::Choice;
use crate::explain::in_symbols_of;
use crate::machine::Override;
use crate::syntax::{Expression, Notation};

/// The changes to the rules that these mistakes make.
pub(crate) fn overrides_of(mistakes: &[Mistake]) -> Vec<Override> {
    mistakes.iter().map(|mistake| mistake.entry().change).collect()
}

/// Whether it is made on the operator stack, and not in using what comes off it.
pub(crate) fn is_in_conversion(mistake: Mistake) -> bool {
    mistake.entry().made_in == Part::Conversion
}

/// What one does who makes the mistake on this expression.
pub(crate) fn describe_mistake(mistake: Mistake, expression: &Expression) -> String {
    if mistake == Mistake::BracketsIgnored && expression.notation() != Notation::Infix {
        return "leaving out brackets that the infix needs".to_owned();
    }
    in_symbols_of(expression.table(), mistake.about())
}

/// The rule that the mistake breaks, in the symbols of the expression's table.
pub(crate) fn describe_rule(mistake: Mistake, expression: &Expression) -> String {
    in_symbols_of(expression.table(), mistake.entry().rule)
}
