//! Wrong ways to make the decisions of a conversion. Each function can stand in for the field of
//! `ConversionRules` that its group is named after.

use crate::algorithm::{
    Action, Contest, Progress, RIGHT_CONVERSION, Rival, Stack as _, Yard, top_goes_first,
};
use crate::number::Operation;
use crate::syntax::{Direction, Error, Role, TokenId};

// `role`

pub(super) fn brackets_as_operands(yard: &Yard<'_>, token: TokenId) -> Role {
    match yard.role(token) {
        Role::Opens | Role::Closes => Role::Operand,
        role => role,
    }
}

pub(super) fn brackets_as_operators(yard: &Yard<'_>, token: TokenId) -> Role {
    match yard.role(token) {
        Role::Opens | Role::Closes => Role::Binary,
        role => role,
    }
}

pub(super) fn brackets_ignored(yard: &Yard<'_>, token: TokenId) -> Role {
    match yard.role(token) {
        Role::Opens | Role::Closes => Role::Idle,
        role => role,
    }
}

pub(super) fn brackets_ignored_from_right(yard: &Yard<'_>, token: TokenId) -> Role {
    if yard.direction() == Direction::FromRight {
        return brackets_ignored(yard, token);
    }
    yard.role(token)
}

/// An operator that finds the stack empty is written at once, as an operand is.
pub(super) fn outer_operators_as_operands(yard: &Yard<'_>, token: TokenId) -> Role {
    let role = yard.role(token);
    if role == Role::Binary && yard.top().is_none() {
        return Role::Operand;
    }
    role
}

// `push_opener`

pub(super) fn pop_power_then_push(yard: &mut Yard<'_>, opener: TokenId) -> Progress {
    if yard.role(opener) == Role::Opens
        && let Some(top) = yard.top()
        && yard.expression().computes(top) == Some(Operation::Power)
    {
        yard.pop_to_output()?;
    }
    yard.push(opener)
}

pub(super) fn output_bracket_then_push(yard: &mut Yard<'_>, opener: TokenId) -> Progress {
    if yard.role(opener) == Role::Opens {
        yard.output(opener)?;
    }
    yard.push(opener)
}

// `discard_brackets`

pub(super) fn output_closing_bracket(yard: &mut Yard<'_>, closing: TokenId) -> Progress {
    yard.output(closing)?;
    yard.discard_brackets(closing)
}

/// The opening bracket is popped to the output, like everything above it.
pub(super) fn output_opening_bracket(yard: &mut Yard<'_>, _closing: TokenId) -> Progress {
    yard.pop_to_output()
}

/// The opening bracket is left on the stack, and comes out at the end.
pub(super) fn leave_opening_bracket(yard: &mut Yard<'_>, closing: TokenId) -> Progress {
    yard.skip(closing)
}

pub(super) fn pop_past_bracket(yard: &mut Yard<'_>, closing: TokenId) -> Progress {
    yard.discard_brackets(closing)?;
    while yard.top().is_some() {
        if yard.top_is_in_group() {
            yard.pop_to_output()?;
        } else {
            yard.discard_brackets(closing)?;
        }
    }
    Ok(())
}

// `empty_stack`

/// A conversion can be taken up from the middle, so the one pop may have been made already.
pub(super) fn pop_only_one(yard: &mut Yard<'_>) -> Progress {
    if yard.has_popped {
        return Ok(());
    }
    yard.pop_to_output()
}

pub(super) fn empty_from_bottom(yard: &mut Yard<'_>) -> Progress {
    let mut top_first = Vec::new();
    while let Some(token) = yard.stack.pop() {
        top_first.push(token);
    }
    for token in top_first.into_iter().rev() {
        yard.write(token, Action::PopBottom)?;
    }
    Ok(())
}

// `look_at_top`

/// Looks at the top, after popping whatever would be popped if the bracket there were not in the
/// way.
pub(super) fn pop_behind_bracket(yard: &mut Yard<'_>) -> Result<Option<TokenId>, Error> {
    let (Some(top), Some(token)) = (yard.top(), yard.scanned) else {
        return Ok(yard.top());
    };
    if yard.role(top) != Role::Opens {
        return Ok(Some(top));
    }
    yard.stack.pop();
    while let Some(behind) = yard.top()
        && yard.top_is_in_group()
        && !yard.top_is_function()
        && RIGHT_CONVERSION.goes_first(yard, behind, token)
    {
        yard.stack.pop();
        yard.write(behind, Action::PopBehind)?;
    }
    yard.stack.push(top).map_err(|overflow| overflow.at(top))?;
    Ok(Some(top))
}

// `precedence`

pub(super) fn sign_above_power(operator: &Rival, other: &Rival) -> i32 {
    if operator.computes == Some(Operation::Negate) && other.computes == Some(Operation::Power) {
        return other.precedence + 1;
    }
    operator.precedence
}

pub(super) fn power_lowest(operator: &Rival, _other: &Rival) -> i32 {
    if operator.computes == Some(Operation::Power) {
        return i32::MIN;
    }
    operator.precedence
}

pub(super) fn precedence_reversed(operator: &Rival, other: &Rival) -> i32 {
    if operator.is_infix && other.is_infix {
        return -operator.precedence;
    }
    operator.precedence
}

/// The precedence of `one`, for someone who lets the `favourites` win against their equals.
pub(super) fn favouring(favourites: &[Operation], one: &Rival, other: &Rival) -> i32 {
    let is_tie = one.is_infix && other.is_infix && one.precedence == other.precedence;
    if is_tie
        && let Some(operation) = one.computes
        && favourites.contains(&operation)
    {
        return one.precedence + 1;
    }
    one.precedence
}

// `groups_left`

pub(super) fn power_groups_left(operator: &Rival) -> bool {
    operator.groups_left || operator.computes == Some(Operation::Power)
}

// `top_goes_first`

pub(super) fn top_stays_on_a_tie(contest: &Contest) -> bool {
    if contest.direction == Direction::FromLeft && contest.token.groups_left {
        return contest.top_precedence > contest.token_precedence;
    }
    top_goes_first(contest)
}

/// Settles a contest of two infix operators as a scan from the left does, whichever way the scan
/// goes.
pub(super) fn as_if_from_left(contest: &Contest) -> bool {
    let mut direction = contest.direction;
    if contest.top.is_infix && contest.token.is_infix {
        direction = Direction::FromLeft;
    }
    top_goes_first(&Contest {
        direction,
        ..*contest
    })
}

/// A `>=` for every operator. In a scan from the right, that happens to be right for `^`.
pub(super) fn as_if_from_left_but_for_power(contest: &Contest) -> bool {
    if contest.token.groups_left {
        return as_if_from_left(contest);
    }
    top_goes_first(contest)
}

/// In prefix, each operator takes all that is on its right.
pub(super) fn goes_first_from_right(contest: &Contest) -> bool {
    contest.direction == Direction::FromRight || top_goes_first(contest)
}
