//! The cause of each error, and its likely fix, in words.

use super::prose::{Prose, code, operator};
use super::terms::mention_typed;
use super::text::{counted, grouped, head, tail};
use crate::number::{MAX_DIGITS, NumberError, Operation};
use crate::syntax::{
    Error, ErrorKind, Expression, Fix, MAX_EXPRESSION_BYTES, Notation, Table, TokenId, is_per_cent,
    is_wedge, lacks_sign, misspelt_function,
};

/// What is wrong, as a clause that starts in lower case.
pub(crate) fn cause(expression: &Expression, error: Error) -> Prose {
    use ErrorKind::*;
    let here = mention(expression, error.at);
    let notation = expression.notation();
    Prose::from(match error.kind {
        Empty => "the expression is empty".to_owned(),
        TooLong => format!(
            "the expression is longer than the limit of {} MiB",
            MAX_EXPRESSION_BYTES >> 20
        ),
        UnknownCharacter => unknown_character(expression, error),
        BadNumber => format!("{here} is not a number: it has a decimal point too many"),
        MissingOperand => missing_operand(expression, error.at),
        MissingOperator => match misspelt_function(expression, error.at) {
            Some(_) => {
                format!(
                    "{} is not a function, and there is no operator between it and {here}",
                    mention(expression, error.at - 1)
                )
            }
            None => format!(
                "missing operator between {} and {here}",
                mention(expression, error.at - 1)
            ),
        },
        EmptyBrackets => "missing operand: there is nothing between these brackets".to_owned(),
        Unopened => format!("this {here} has no opening bracket to match"),
        Unclosed { open } => format!(
            "this {} is never closed: a {} is missing",
            mention(expression, open),
            code(expression.closing(open))
        ),
        Mismatched { open } => format!(
            "{here} cannot close {}, which needs {}",
            mention(expression, open),
            code(expression.closing(open))
        ),
        StrayComma => "a comma belongs only between the arguments of a function".to_owned(),
        StraySemicolon => format!("{here} may stand only at the very end"),
        CallNeedsBrackets { function } => format!(
            "the function {} needs brackets round its argument",
            mention(expression, function)
        ),
        ArgumentCount { function, found } => {
            format!(
                "{} takes {}, but is given {found}",
                mention(expression, function),
                counted(expression.arity(function), "argument")
            )
        }
        NotAssignable => format!("the left side of {here} must be a name, with nothing else"),
        NeedlessBracket => format!("{notation} has no brackets, so {here} does not belong"),
        Underflow { found } => format!(
            "stack underflow: {here} needs {}, but {}",
            counted(expression.arity(error.at), "operand"),
            if found == 0 {
                "the stack is empty"
            } else {
                "the stack holds only one"
            }
        ),
        Leftover { count, .. } => {
            format!(
                "missing operator: the input ends with {} on the stack, not one",
                counted(count as usize, "operand")
            )
        }
        Overflow { capacity } => format!(
            "stack overflow: the array has {}, all in use, so there is no room for {here}",
            counted(capacity as usize, "slot")
        ),
        NoValue => format!("{here} has no value"),
        Number(NumberError::MightMeanBits) if is_wedge(expression, error.at) => {
            format!(
                "{here} is read as \"and\" here, so it takes only 0 and 1; a power can be written \
                 {}",
                operator("^")
            )
        }
        Number(reason) => number_cause(
            reason,
            &here,
            expression
                .operator(error.at)
                .map(|operator| operator.computes),
        ),
    })
}

/// A token, marked for prose. There is nothing to mention at the end of the input.
fn mention(expression: &Expression, id: TokenId) -> String {
    if id < expression.count() {
        mention_typed(expression, id)
    } else {
        String::new()
    }
}

fn missing_operand(expression: &Expression, at: TokenId) -> String {
    let here = mention(expression, at);
    if lacks_sign(expression, at) {
        return format!(
            "missing operand: this {here} can only subtract, since the table has no operator that \
             computes {}",
            code("negate")
        );
    }
    if at == 0 {
        return format!("missing operand: {here} has nothing on its left");
    }
    let before = mention(expression, at - 1);
    if is_per_cent(expression, at) {
        format!("missing operand: {before} is not per cent but a remainder, and needs a right side")
    } else if at == expression.count() {
        format!("missing operand: {before} has nothing on its right")
    } else {
        format!("missing operand between {before} and {here}")
    }
}

fn unknown_character(expression: &Expression, error: Error) -> String {
    let typed = expression.source()[expression.span(error.at).range()]
        .chars()
        .next()
        .unwrap_or(' ');
    let table = expression.table();
    let known_elsewhere = Table::extended()
        .operators
        .iter()
        .any(|other| other.symbol == typed.to_string());
    if typed.is_control() {
        format!(
            "the control character U+{:04X} does not belong in an expression",
            u32::from(typed)
        )
    } else if known_elsewhere {
        format!(
            "{} is not an operator of the {} table",
            operator(typed.to_string()),
            code(&table.name)
        )
    } else if typed.is_ascii() {
        format!(
            "{} is not a number, a name or an operator",
            code(typed.to_string())
        )
    } else {
        format!(
            "{} (U+{:04X}) is not a number, a name or an operator",
            code(typed.to_string()),
            u32::from(typed)
        )
    }
}

fn number_cause(reason: NumberError, here: &str, operation: Option<Operation>) -> String {
    let subject = if operation.is_some() {
        format!("the result of this {here}")
    } else {
        here.to_owned()
    };
    match reason {
        NumberError::DivisionByZero if operation == Some(Operation::Power) => {
            format!("division by zero: this {here} raises zero to a negative power")
        }
        NumberError::DivisionByZero => {
            format!("division by zero: the right operand of this {here} is 0")
        }
        NumberError::NotReal => format!("{subject} is not a real number"),
        NumberError::NegativeBase => {
            format!("this {here} raises a negative number to a power that is not whole")
        }
        NumberError::NotFinite => format!("{subject} is not finite, or is too large for a float"),
        NumberError::OperandTooLarge => {
            format!("this {here} is worked out in floats, and an operand is too large to fit one")
        }
        NumberError::OperandTooSmall => {
            format!("this {here} is worked out in floats, and an operand is too near 0 to fit one")
        }
        NumberError::NotWhole => {
            format!("{subject} is not a whole number, and int arithmetic has no others")
        }
        NumberError::BadFactorial => format!("{here} needs a whole number that is not negative"),
        NumberError::MightMeanBits => {
            let logical = if operation == Some(Operation::StrictAnd) {
                "&&"
            } else {
                "||"
            };
            format!(
                "{here} might mean bits, so it takes only 0 and 1; the logical operator is {}",
                operator(logical)
            )
        }
        NumberError::ComputesNothing => {
            format!(
                "{here} can be converted but not evaluated: its table gives it no {}",
                code("computes")
            )
        }
        NumberError::TooManyDigits => format!(
            "{subject} would pass the limit of {} digits",
            grouped(MAX_DIGITS)
        ),
        NumberError::OverBudget => {
            format!("the budget for big-number work in one expression runs out at {here}")
        }
    }
}

/// A fix as the text that it gives, or as the notation to read in.
pub(super) fn describe_fix(fix: &Fix) -> Prose {
    const SIDE: usize = 30;
    Prose::from(match fix {
        Fix::ReadAs(notation) => format!("this is well-formed {notation}"),
        Fix::Rewrite { text, at } => {
            let before = tail(&text[..*at], SIDE);
            let after = head(&text[*at..], SIDE);
            let cut_before = if before.len() < *at { "…" } else { "" };
            let cut_after = if after.len() < text.len() - at {
                "…"
            } else {
                ""
            };
            let excerpt = format!("{cut_before}{before}{after}{cut_after}");
            format!("did you mean {}?", code(excerpt.trim()))
        }
    })
}

/// A fix, and what `key` does about it, in sentences.
pub(crate) fn offer_fix(fix: &Fix, key: &str) -> String {
    let deed = if let Fix::ReadAs(_) = fix {
        "reads it that way"
    } else {
        "applies that"
    };
    format!("{} {key} {deed}.", describe_fix(fix).sentence())
}

/// What `key` does about a text that is well formed in another notation too.
pub(crate) fn offer_other_meaning(other: Notation, key: &str) -> String {
    format!("It could be {other} too: {key} reads it that way.")
}
