//! The second try at a malformed text, with the spellings that courses use.

use std::sync::Arc;

use super::Notation;
use super::attempts::{bytes_before_fault, choose_reading};
use super::course_spellings::{is_own_operator, widened, with_equals_sign};
use super::error::{Error, ErrorKind};
use super::expression::Expression;
use super::reading::Reading;
use super::spelling::fold;
use super::table::{Table, TableChoice};
use super::wrapping::Wrapping;
use crate::number::Operation;

/// Tries the spellings of courses. If the text is malformed even so, the reading that gets furthest stays.
pub(super) fn read_leniently(expression: &mut Expression, choice: &TableChoice) {
    let mut best = expression.clone();
    for table in lenient_tables(expression, choice) {
        choose_reading(expression, &table, Reading::lenient());
        if expression.error.is_none() && !hides_a_comparison(expression) {
            return;
        }
        if explains_better(expression, &best) {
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
        let wide = widened(plain, text);
        let has_extras = has_polish_brackets || text.contains('\\') || !Wrapping::of(text, plain).is_empty();
        if has_extras || !Arc::ptr_eq(&wide, plain) {
            tables.push(wide.clone());
        }
        if text.chars().any(|c| fold(c) == '=') {
            tables.extend(with_equals_sign(&wide));
        }
    }
    tables
}

/// Whoever writes `(a = b) AND c` is comparing. Among a course's own operators, only an outermost `=` assigns.
fn hides_a_comparison(expression: &Expression) -> bool {
    let outermost = match expression.notation {
        Notation::Infix => 1,
        Notation::Prefix => 0,
        Notation::Postfix => expression.count() - 1,
    };
    let assigns = |id| expression.computes(id) == Some(Operation::Assign);
    let has_own_logic = || expression.operators().any(|it| it.computes.is_logical() && is_own_operator(it));
    !assigns(outermost) && (0..expression.count()).any(assigns) && has_own_logic()
}

fn explains_better(lenient: &Expression, best: &Expression) -> bool {
    let is_leftover = |it: &Expression| matches!(it.error, Some(Error { kind: ErrorKind::Leftover { .. }, .. }));
    match lenient.error {
        // A text that is nothing but a marker is not empty.
        Some(error) if error.kind == ErrorKind::Empty => false,
        // Words that are taken for names are all left over at the end, which is far but tells nothing.
        _ if is_leftover(best) => lenient.operators().count() > best.operators().count(),
        _ => bytes_before_fault(lenient) > bytes_before_fault(best),
    }
}
