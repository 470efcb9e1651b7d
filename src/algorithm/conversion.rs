//! Infix to postfix, by the shunting-yard algorithm.
//!
//! The comments in the loop are the lines of the Algorithm view. Scanning from the right, with the
//! roles of the brackets swapped, the same loop gives prefix from its last token to its first.
//!
//! A call such as `(rules.role)(…)` makes one of the decisions that a method or a mistake may
//! change. [`RIGHT_CONVERSION`], at the end of this page, says how each is normally made.

use super::contest::Contest;
use super::observer::Progress;
use super::rules::ConversionRules;
use super::yard::Yard;
use crate::syntax::{Direction, Role, TokenId};

/// Leaves the result in the yard's output. It stops early only if the stack is full or the observer
/// says so.
pub(crate) fn convert(
    tokens: impl Iterator<Item = TokenId>,
    yard: &mut Yard<'_>,
    rules: &ConversionRules,
) -> Progress {
    // for each token, from the left:
    for token in tokens {
        yard.scan(Some(token))?;
        match (rules.role)(yard, token) {
            // operand: write it to the output
            Role::Operand => yard.output(token)?,
            // (: push it; so too a unary operator or a function
            Role::Opens | Role::Leading => (rules.push_opener)(yard, token)?,
            Role::Binary => {
                // operator: while the top binds tighter, or ties and groups left:
                while rules.must_pop_for(yard, token)? {
                    // pop the top to the output
                    yard.pop_to_output()?;
                }
                // then push the token
                yard.push(token)?;
            }
            Role::Closes => {
                // ): pop to the output until the top is (
                while (rules.top_is_in_group)(yard)? {
                    yard.pop_to_output()?;
                }
                // then discard both brackets; pop a function on top
                (rules.discard_brackets)(yard, token)?;
                if yard.top_is_function() {
                    yard.pop_to_output()?;
                }
            }
            Role::Comma => {
                // ,: pop to the output until the top is (
                while yard.top_is_in_group() {
                    yard.pop_to_output()?;
                }
                yard.skip(token)?;
            }
            Role::Trailing => {
                // !: pop as for an operator, then output it
                while rules.must_pop_for(yard, token)? {
                    yard.pop_to_output()?;
                }
                yard.output(token)?;
            }
            Role::Idle => yard.skip(token)?,
        }
    }
    yard.scan(None)?;
    // at the end, pop what is left to the output
    (rules.empty_stack)(yard)
}

/// The precedence rule: whether the operator on top of the stack is worked out before the scanned
/// one.
pub(crate) fn top_goes_first(contest: &Contest<'_>) -> bool {
    let binds_tighter = contest.top_precedence > contest.token_precedence;
    let ties = contest.top_precedence == contest.token_precedence;
    // The top was scanned earlier.
    // So it is the left one of the two in a scan from the left, and otherwise the right one.
    let wins_ties = match contest.direction {
        Direction::FromLeft => contest.groups_left,
        Direction::FromRight => !contest.groups_left,
    };
    binds_tighter || (ties && wins_ties)
}

fn empty_stack(yard: &mut Yard<'_>) -> Progress {
    while yard.top().is_some() {
        yard.pop_to_output()?;
    }
    Ok(())
}

/// Every decision as the textbook makes it.
pub(crate) const RIGHT_CONVERSION: ConversionRules = ConversionRules {
    role: |yard, token| yard.role(token),
    push_opener: |yard, token| yard.push(token),
    top_is_in_group: |yard| Ok(yard.top_is_in_group()),
    discard_brackets: |yard, closing| yard.discard_brackets(closing),
    empty_stack,
    look_at_top: |yard| Ok(yard.top()),
    compares_with_brackets: |_| false,
    precedence: |operator, _| operator.precedence,
    groups_left: |operator| operator.groups_left,
    top_goes_first,
    pops_again: |top_goes_first| top_goes_first,
};
