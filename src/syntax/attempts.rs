//! Reads a text under one table, in each way that could make it well formed.

use std::sync::Arc;

use super::Notation;
use super::check::check;
use super::expression::Expression;
use super::lexer::lex;
use super::polish_brackets::brackets_hold_subexpressions;
use super::reading::{Reading, readings_that_matter};
use super::spelling::fold;
use super::table::Table;
use super::wrapping::Wrapping;

/// Reads the expression's text in one way, and says whether that way will do.
pub(super) fn try_reading(expression: &mut Expression, table: &Arc<Table>, reading: Reading) -> bool {
    cut_into_tokens(expression, table, reading);
    if reading.lenient && expression.notation != Notation::Infix && brackets_hold_subexpressions(expression) {
        expression.tokens.retain(|token| !token.kind.is_bracket());
    }
    expression.error = check(expression).err();
    // A final `;` belongs to the extended table, though it changes nothing.
    let needs_extended = expression.ends_with_semicolon() && Arc::ptr_eq(table, Table::classic());
    expression.error.is_none() && !needs_extended
}

pub(super) fn cut_into_tokens(expression: &mut Expression, table: &Arc<Table>, reading: Reading) {
    if !Arc::ptr_eq(&expression.table, table) {
        expression.table = table.clone();
    }
    expression.reading = reading;
    lex(&expression.source, table, expression.notation, reading, &mut expression.tokens);
}

/// Leaves the expression under the first reading that is well formed, or else the one whose error makes most sense.
pub(super) fn choose_reading(expression: &mut Expression, table: &Arc<Table>, usual: Reading) {
    let mut best = usual;
    if expression.notation != Notation::Infix {
        let inside =
            if usual.lenient { Wrapping::of(&expression.source, table).inside } else { 0..expression.source.len() };
        let has_gaps = expression.source[inside].trim().chars().map(fold).any(|c| c.is_whitespace() || c == ',');
        let mut furthest = 0;
        for reading in readings_that_matter(&expression.source, table, usual, !has_gaps) {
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

pub(super) fn bytes_before_fault(expression: &Expression) -> usize {
    let Some(error) = expression.error.filter(|error| error.at < expression.count()) else {
        return expression.source.len();
    };
    let fault = expression.span(error.at).range();
    if expression.notation == Notation::Prefix { expression.source.len() - fault.end } else { fault.start }
}
