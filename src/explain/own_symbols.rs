//! Expressions, and sentences about operators, in a course's own symbols.

use crate::syntax::{Fixity, Notation, Table, TableChoice, read_expression};

/// Words that mention the classic operators, with the symbols that `table` has for them.
pub(crate) fn in_symbols_of(table: &Table, words: &str) -> String {
    let words: Vec<_> = words
        .split(' ')
        .map(|word| respell_word(table, word))
        .collect();
    words.join(" ")
}

fn respell_word(table: &Table, word: &str) -> String {
    let bare = word.trim_matches([',', '.', ':', '`']);
    let classic = Table::classic()
        .operators
        .iter()
        .find(|operator| operator.symbol == bare);
    match classic.and_then(|classic| table.find(classic.computes)) {
        Some(own) => word.replacen(bare, &own.symbol, 1),
        None => word.to_owned(),
    }
}

/// Text in the classic symbols, in those of `table`. `None` if that lacks one of its operations.
pub(crate) fn respell(text: &str, notation: Notation, table: &Table) -> Option<String> {
    let classic = read_expression(text, notation, &TableChoice::Automatic);
    let mut text = text.to_owned();
    for id in (0..classic.count()).rev() {
        let Some(computes) = classic.computes(id) else {
            continue;
        };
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
