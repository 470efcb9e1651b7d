//! Expressions, and sentences about operators, in a course's own symbols.

use crate::syntax::{Fixity, Notation, Table, TableChoice, read_expression};

/// Words that mention the classic operators, with the symbols that `table` has for them.
pub(crate) fn in_symbols_of(table: &Table, words: &str) -> String {
    let respell = |word: &str| {
        let bare = word.trim_matches([',', '.', ':', '`']);
        let classic = Table::classic()
            .operators
            .iter()
            .find(|operator| operator.symbol == bare);
        let own = classic.and_then(|classic| table.find(classic.computes));
        own.map_or(word.to_owned(), |own| word.replacen(bare, &own.symbol, 1))
    };
    words.split(' ').map(respell).collect::<Vec<_>>().join(" ")
}

/// Text in the classic symbols, in those of `table`. `None` if that lacks one of its operations.
pub(crate) fn respell(text: &str, notation: Notation, table: &Table) -> Option<String> {
    let classic = read_expression(text, notation, &TableChoice::Automatic);
    let mut text = text.to_owned();
    for (id, computes) in (0..classic.count())
        .rev()
        .filter_map(|id| Some((id, classic.computes(id)?)))
    {
        let own = table
            .find(computes)
            .filter(|own| own.is_infix() || own.fixity == Fixity::Prefix)?;
        let symbol = if notation == Notation::Infix {
            &own.symbol
        } else {
            &own.polish
        };
        // A sign that is a word must not run into its operand.
        let gap = if notation == Notation::Infix && own.leads() && own.is_word() {
            " "
        } else {
            ""
        };
        text.replace_range(classic.span(id).range(), &format!("{symbol}{gap}"));
    }
    Some(text)
}
