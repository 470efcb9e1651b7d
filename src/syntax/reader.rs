//! Chooses the table and, for postfix and prefix, the reading under which a text is well formed.

use std::sync::Arc;

use super::check::check;
use super::lexer::lex;
use super::spelling::fold;
use super::{ErrorKind, Expression, Kind, MAX_EXPRESSION_BYTES, Notation, Operands, Reading, Table, TableChoice};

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
    choose_reading(expression, table);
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
pub(crate) fn every_reading(text: &str, notation: Notation, table: &Arc<Table>) -> Vec<Expression> {
    let mut expression = read_expression(text, notation, &TableChoice::Fixed(table.clone()));
    if notation == Notation::Infix || expression.count() == 0 {
        return vec![expression];
    }
    let mut all = Vec::new();
    for reading in readings_that_matter(text, table, true) {
        try_reading(&mut expression, table, reading);
        all.push(expression.clone());
    }
    all
}

/// Reads the expression's text in one way, and says whether that way will do.
fn try_reading(expression: &mut Expression, table: &Arc<Table>, reading: Reading) -> bool {
    if !Arc::ptr_eq(&expression.table, table) {
        expression.table = table.clone();
    }
    expression.reading = reading;
    lex(&expression.source, table, expression.notation, reading, &mut expression.tokens);
    expression.error = check(expression).err();
    // A final `;` belongs to the extended table, though it changes nothing.
    let needs_extended = expression.ends_with_semicolon() && Arc::ptr_eq(table, Table::classic());
    expression.error.is_none() && !needs_extended
}

/// Leaves the expression under the first reading that is well formed, or else the one whose error makes most sense.
fn choose_reading(expression: &mut Expression, table: &Arc<Table>) {
    let mut best = Reading::default();
    if expression.notation != Notation::Infix {
        let has_gaps = expression.source.trim().chars().map(fold).any(|c| c.is_whitespace() || c == ',');
        let mut furthest = 0;
        for reading in readings_that_matter(&expression.source, table, !has_gaps) {
            try_reading(expression, table, reading);
            if expression.error.is_none() {
                return;
            }
            // With no spaces to go by, the reading that gets furthest is the one that was meant.
            if !has_gaps && bytes_before_fault(expression) > furthest {
                best = reading;
                furthest = bytes_before_fault(expression);
            }
        }
    }
    try_reading(expression, table, best);
}

fn bytes_before_fault(expression: &Expression) -> usize {
    let Some(error) = expression.error.filter(|error| error.at < expression.count()) else {
        return expression.source.len();
    };
    let fault = expression.span(error.at).range();
    if expression.notation == Notation::Prefix { expression.source.len() - fault.end } else { fault.start }
}

fn goes_beyond_classic(expression: &Expression) -> bool {
    let classic_operators = Table::classic().operators.len();
    expression.tokens.iter().any(|token| match token.kind {
        Kind::Operator(id) => usize::from(id) >= classic_operators,
        kind => kind == Kind::Semicolon,
    })
}

/// The readings to try, in order and starting with the usual one. Switches that cannot matter to `text` stay off.
fn readings_that_matter(text: &str, table: &Table, may_cut_numbers: bool) -> Vec<Reading> {
    let count = |wanted: char| text.chars().filter(|&c| fold(c) == wanted).count();
    let positions = |matters: bool| if matters { vec![false, true] } else { vec![false] };
    let has_word = table.words.iter().any(|word| text.contains(&word.text));
    let mut cuts = vec![Operands::Whole, Operands::PerLetter];
    if may_cut_numbers {
        cuts.push(Operands::PerDigit);
    }
    let word_switch = positions(has_word);
    let star_switch = positions(count('*') > 1);
    let minus_switch = positions(count('-') > 0);
    let mut readings = Vec::new();
    for operands in cuts {
        for &words_as_names in &word_switch {
            for &stars_as_power in &star_switch {
                for &minus_as_operator in &minus_switch {
                    readings.push(Reading { minus_as_operator, stars_as_power, words_as_names, operands });
                }
            }
        }
    }
    readings
}
