//! Other ways in which courses teach the conversion. Each gives the same output as the simple
//! method, by other steps.

use super::contest::Contest;
use super::conversion::RIGHT_CONVERSION;
use super::observer::Progress;
use super::rules::ConversionRules;
use super::yard::Yard;
use crate::syntax::{Direction, Error, TokenId};

/// The rules for a stack that has only `push` and `pop`: the top is popped to be looked at, and is
/// pushed back if it must wait.
pub(crate) const NO_PEEK: ConversionRules = ConversionRules {
    look_at_top: |yard| yard.lift(),
    compares_with_brackets: |_| true,
    ..RIGHT_CONVERSION
};

/// Each symbol has an input precedence and a stack precedence, so one comparison settles grouping
/// too.
///
/// From the left, brackets have such numbers as well, and are compared like any operator.
pub(crate) const DUAL: ConversionRules = ConversionRules {
    top_goes_first: compare_input_with_stack,
    compares_with_brackets: |direction| direction == Direction::FromLeft,
    push_opener: compare_and_push,
    top_is_in_group: compare_closing_bracket,
    ..RIGHT_CONVERSION
};

fn compare_input_with_stack(contest: &Contest<'_>) -> bool {
    match contest.direction {
        Direction::FromLeft => contest.token.input_precedence <= contest.top.precedence,
        Direction::FromRight => contest.top.input_precedence > contest.token.precedence,
    }
}

/// Every table gives an opener an input precedence that is too high for it to pop anything.
fn compare_and_push(yard: &mut Yard<'_>, opener: TokenId) -> Progress {
    if let Some(top) = yard.top()
        && yard.direction() == Direction::FromLeft
    {
        yard.top_must_wait(top)?;
    }
    yard.push(opener)
}

/// Every table gives a closing bracket an input precedence that pops all operators, and stops at a
/// bracket.
fn compare_closing_bracket(yard: &mut Yard<'_>) -> Result<bool, Error> {
    let pops = yard.top_is_in_group();
    if let Some(top) = yard.top()
        && yard.direction() == Direction::FromLeft
    {
        if pops {
            yard.top_must_go(top)?;
        } else {
            yard.top_must_wait(top)?;
        }
    }
    Ok(pops)
}
