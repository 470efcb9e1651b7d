//! A value that stands alone, as in `--let a=1/3` or a student's answer.

use super::arithmetic::Arithmetic;
use super::limits::Budget;
use super::numbers::Numbers;
use super::operation::Operation;
use super::truth::truth_named;
use super::value::{Computed, Value};

/// Reads a value such as `-2`, `0.5`, `1/3` or `true`. `None` if it is not a number at all.
pub(crate) fn parse_value(text: &str, budget: Budget) -> Option<Computed> {
    if let Some(truth) = truth_named(text.trim()) {
        return Some(Ok(Value::truth(truth)));
    }
    let mut arithmetic = Arithmetic::new(Numbers::Exact, budget);
    let Some((above, below)) = text.split_once('/') else {
        return signed_literal(text, &mut arithmetic);
    };
    let above = signed_literal(above, &mut arithmetic)?;
    let below = signed_literal(below, &mut arithmetic)?;
    Some(above.and_then(|above| arithmetic.binary(Operation::Divide, &above, &below?)))
}

fn signed_literal(text: &str, arithmetic: &mut Arithmetic) -> Option<Computed> {
    let text = text.trim().replacen(['−', '–', '—'], "-", 1);
    let text = text
        .strip_prefix('+')
        .filter(|rest| !rest.starts_with(['+', '-']))
        .unwrap_or(&text);
    // The grammar of a float is that of a literal, once `inf` and `NaN` are ruled out.
    let is_literal = text.ends_with(|last: char| last.is_ascii_digit() || last == '.')
        && !text.starts_with('+')
        && text.parse::<f64>().is_ok();
    if is_literal {
        Some(arithmetic.literal(text))
    } else {
        None
    }
}
