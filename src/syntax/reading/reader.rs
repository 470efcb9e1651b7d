//! Chooses the table and the reading under which a text is well formed.
//!
//! The plain ones are tried first. A text that is still malformed gets a second try, with the
//! spellings of courses.

use super::likelihood::{
    assigns_or_compares, hides_a_comparison, takes_logic_for_a_power, takes_not_for_a_name,
};
use super::polish_brackets::brackets_hold_subexpressions;
use super::ways::{Operands, Reading, readings_that_matter};
use crate::number::Operation;
use crate::syntax::expression::{Expression, MAX_EXPRESSION_BYTES};
use crate::syntax::faults::check::check;
use crate::syntax::faults::error::ErrorKind;
use crate::syntax::lexing::lexer::lex;
use crate::syntax::lexing::spelling::fold;
use crate::syntax::lexing::wrapping::Wrapping;
use crate::syntax::notation::Notation;
use crate::syntax::tables::course_spellings::{has_wedge, widened, with_equals_sign, with_wedge};
use crate::syntax::tables::table::{Table, TableChoice};
use crate::syntax::token::Kind;
use std::sync::Arc;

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
    read_strictly(expression, choice);
    if expression.error.is_some() || takes_not_for_a_name(expression) {
        read_leniently(expression, choice);
    }
}

fn read_strictly(expression: &mut Expression, choice: &TableChoice) {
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
}

/// An assignment such as `x = 0 AND y > 1`, read as the comparison that it could as well be.
pub(crate) fn read_as_comparison(expression: &Expression) -> Option<Expression> {
    if !assigns_or_compares(expression) {
        return None;
    }
    let table = with_equals_sign(&expression.table)?;
    let mut comparison = expression.clone();
    if try_reading(&mut comparison, &table, expression.reading) {
        Some(comparison)
    } else {
        None
    }
}

/// The table for reading an answer to `asked`: a wedge in the answer means what `asked` has a use
/// for.
pub(crate) fn table_for_answer(asked: &Expression, answer: &str) -> Arc<Table> {
    if has_wedge(answer) {
        for meaning in [Operation::And, Operation::Power] {
            if asked
                .operators()
                .any(|operator| operator.computes.ordinary() == meaning)
            {
                return with_wedge(&asked.table, meaning).unwrap_or_else(|| asked.table.clone());
            }
        }
    }
    asked.table.clone()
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
    for (table, usual) in [
        (table, Reading::default()),
        (&widened(table, text), Reading::lenient()),
    ] {
        for reading in readings_that_matter(text, table, usual, Operands::PerDigit) {
            cut_into_tokens(&mut expression, table, reading);
            expression.error = check(&mut expression).err();
            // Most readings of a text give the same tokens, and one of those will do.
            if !all.iter().any(|it| has_same_tokens(it, &expression)) {
                all.push(expression.clone());
            }
        }
    }
    all
}

/// Whether two readings of one text have come to the same thing.
fn has_same_tokens(one: &Expression, other: &Expression) -> bool {
    Arc::ptr_eq(&one.table, &other.table) && one.tokens == other.tokens
}

fn goes_beyond_classic(expression: &Expression) -> bool {
    let classic_operators = Table::classic().operators.len();
    expression.tokens.iter().any(|token| match token.kind {
        Kind::Operator(id) => usize::from(id) >= classic_operators,
        kind => kind == Kind::Semicolon,
    })
}

/// Reads the expression's text in one way, and says whether that way will do.
pub(crate) fn try_reading(
    expression: &mut Expression,
    table: &Arc<Table>,
    reading: Reading,
) -> bool {
    cut_into_tokens(expression, table, reading);
    if reading.lenient
        && expression.notation != Notation::Infix
        && brackets_hold_subexpressions(expression)
    {
        expression.tokens.retain(|token| !token.kind.is_bracket());
    }
    expression.error = check(expression).err();
    // A final `;` belongs to the extended table, though it changes nothing.
    let needs_extended = expression.ends_with_semicolon() && Arc::ptr_eq(table, Table::classic());
    expression.error.is_none() && !needs_extended
}

pub(crate) fn cut_into_tokens(expression: &mut Expression, table: &Arc<Table>, reading: Reading) {
    if !Arc::ptr_eq(&expression.table, table) {
        expression.table = table.clone();
    }
    expression.reading = reading;
    lex(
        &expression.source,
        table,
        expression.notation,
        reading,
        &mut expression.tokens,
    );
}

/// Leaves the expression under the first reading that is well formed, or else the one whose error
/// makes most sense.
pub(crate) fn choose_reading(expression: &mut Expression, table: &Arc<Table>, usual: Reading) {
    let mut best = usual;
    if expression.notation != Notation::Infix {
        let inside = if usual.lenient {
            Wrapping::of(&expression.source, table).inside
        } else {
            0..expression.source.len()
        };
        let has_gaps = expression.source[inside]
            .trim()
            .chars()
            .map(fold)
            .any(|c| c.is_whitespace() || c == ',');
        let finest_cut = if has_gaps {
            Operands::PerLetter
        } else {
            Operands::PerDigit
        };
        let mut furthest = 0;
        for reading in readings_that_matter(&expression.source, table, usual, finest_cut) {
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

pub(crate) fn bytes_before_fault(expression: &Expression) -> usize {
    let Some(error) = expression
        .error
        .filter(|error| error.at < expression.count())
    else {
        return expression.source.len();
    };
    let fault = expression.span(error.at).range();
    if expression.notation == Notation::Prefix {
        expression.source.len() - fault.end
    } else {
        fault.start
    }
}

/// Tries the spellings of courses. If the text is malformed even so, the reading that gets furthest
/// stays.
pub(crate) fn read_leniently(expression: &mut Expression, choice: &TableChoice) {
    let mut best = expression.clone();
    for table in lenient_tables(expression, choice) {
        choose_reading(expression, &table, Reading::lenient());
        if takes_logic_for_a_power(expression) {
            continue;
        }
        if expression.error.is_none()
            && !hides_a_comparison(expression)
            && !takes_not_for_a_name(expression)
        {
            return;
        }
        if best.error.is_some() && explains_better(expression, &best) {
            best = expression.clone();
        }
    }
    *expression = best;
}

/// The tables under which a lenient reading could differ from the plain one.
fn lenient_tables(expression: &Expression, choice: &TableChoice) -> Vec<Arc<Table>> {
    let text = expression.source();
    let plain_tables = match choice {
        TableChoice::Automatic => vec![Table::classic(), Table::extended()],
        TableChoice::Fixed(table) => vec![table],
    };
    let has_polish_brackets = expression.notation != Notation::Infix && expression.has_brackets();
    let mut tables = Vec::new();
    for plain in plain_tables {
        let mut wide = widened(plain, text);
        if has_wedge(text) {
            tables.extend(with_wedge(&wide, Operation::Power));
            wide = with_wedge(&wide, Operation::And).unwrap_or(wide);
        }
        let has_extras =
            has_polish_brackets || text.contains('\\') || !Wrapping::of(text, plain).is_empty();
        if has_extras || !Arc::ptr_eq(&wide, plain) {
            tables.push(wide.clone());
        }
        if text.chars().any(|c| fold(c) == '=') {
            tables.extend(with_equals_sign(&wide));
        }
    }
    tables
}

fn explains_better(lenient: &Expression, best: &Expression) -> bool {
    // A text that is nothing but a marker is not empty.
    if lenient
        .error
        .is_some_and(|error| error.kind == ErrorKind::Empty)
    {
        return false;
    }
    // Words that are taken for names are all left over at the end, which is far but tells nothing.
    if best
        .error
        .is_some_and(|error| matches!(error.kind, ErrorKind::Leftover { .. }))
    {
        return lenient.operators().count() > best.operators().count();
    }
    bytes_before_fault(lenient) > bytes_before_fault(best)
}
