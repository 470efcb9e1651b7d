//! Chooses the table and the reading under which a text is well formed. The plain ones are tried first.

use std::sync::Arc;

use super::attempts::{choose_reading, cut_into_tokens, try_reading};
use super::check::check;
use super::course_spellings::widened;
use super::lenient::read_leniently;
use super::reading::readings_that_matter;
use super::{ErrorKind, Expression, Kind, MAX_EXPRESSION_BYTES, Notation, Reading, Table, TableChoice};

/// Reading never fails: a malformed text gives an expression that knows its fault.
pub(crate) fn read_expression(text: &str, notation: Notation, choice: &TableChoice) -> Expression {
    let mut expression = Expression::blank(notation);
    read_into(&mut expression, text, choice);
    expression
}

/// Reads another text in the same notation, reusing the expression's memory.
pub(crate) fn read_into(expression: &mut Expression, text: &str, choice: &TableChoice) {
    expression.source.clear();
    if text.len() > MAX_EXPRESSION_BYTES {
        expression.tokens.clear();
        expression.error = Some(ErrorKind::TooLong.at(0));
        return;
    }
    expression.source.push_str(text);
    let mut table = match choice {
        TableChoice::Automatic => Table::classic(),
        TableChoice::Fixed(table) => table,
    };
    if try_reading(expression, table, Reading::default()) {
        return;
    }
    if let TableChoice::Automatic = choice {
        if try_reading(expression, Table::extended(), Reading::default()) {
            return;
        }
        if goes_beyond_classic(expression) {
            table = Table::extended();
        }
    }
    choose_reading(expression, table, Reading::default());
    if expression.error.is_some() {
        read_leniently(expression, choice);
    }
}

/// A text under the usual reading, even if that is malformed and another is not.
pub(crate) fn read_plainly(text: &str, notation: Notation, table: &Arc<Table>) -> Expression {
    let mut expression = read_expression(text, notation, &TableChoice::Fixed(table.clone()));
    if expression.reading != Reading::default() {
        try_reading(&mut expression, table, Reading::default());
    }
    expression
}

/// A text under every reading that could matter, well formed or not, starting with the usual one.
/// Brackets are always kept.
pub(crate) fn every_reading(text: &str, notation: Notation, table: &Arc<Table>) -> Vec<Expression> {
    let mut expression = read_expression(text, notation, &TableChoice::Fixed(table.clone()));
    if notation == Notation::Infix || expression.count() == 0 {
        return vec![expression];
    }
    let mut all = Vec::new();
    for (table, usual) in [(table, Reading::default()), (&widened(table, text), Reading::lenient())] {
        for reading in readings_that_matter(text, table, usual, true) {
            cut_into_tokens(&mut expression, table, reading);
            expression.error = check(&mut expression).err();
            all.push(expression.clone());
        }
    }
    all
}

fn goes_beyond_classic(expression: &Expression) -> bool {
    let classic_operators = Table::classic().operators.len();
    expression.tokens.iter().any(|token| match token.kind {
        Kind::Operator(id) => usize::from(id) >= classic_operators,
        kind => kind == Kind::Semicolon,
    })
}
