//! Sentences about operators, in a course's own symbols.

use crate::syntax::Table;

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
