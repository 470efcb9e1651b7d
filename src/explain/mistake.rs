//! Mistakes in words that fit the expression and the course's own symbols.

use crate::choice::Choice;
use crate::machine::Mistake;
use crate::syntax::{Expression, Notation, Table};

/// What one does who makes the mistake on this expression.
pub(crate) fn describe_mistake(mistake: Mistake, expression: &Expression) -> String {
    if mistake == Mistake::BracketsIgnored && expression.notation() != Notation::Infix {
        return "leaving out brackets that the infix needs".to_owned();
    }
    in_symbols_of(expression.table(), mistake.about())
}

/// Words that mention the classic operators, with the symbols that `table` has for them.
pub(crate) fn in_symbols_of(table: &Table, words: &str) -> String {
    let respell = |word: &str| {
        let bare = word.trim_end_matches([',', '.', ':']);
        let classic = Table::classic().operators.iter().find(|operator| operator.symbol == bare);
        let own = classic.and_then(|classic| table.find(classic.computes));
        own.map_or(word.to_owned(), |own| word.replacen(bare, &own.symbol, 1))
    };
    words.split(' ').map(respell).collect::<Vec<_>>().join(" ")
}
