//! Well-formedness: the rank check, and what rank alone misses.
//!
//! ```text
//! infix   = operand {binary operand} [";"]
//! operand = {prefix} (number | name | "(" infix ")" | call) {postfix}
//! call    = function "(" infix {"," infix} ")"
//! ```
//!
//! In infix the running rank is 0 exactly when an operand is due, so one flag carries it. Rank does
//! not see where a bracket or a sign stands, as in `(2 *) 3`, so each of those is checked against
//! the flag too.

use super::error::{Error, ErrorKind};
use crate::number::Operation;
use crate::syntax::expression::Expression;
use crate::syntax::notation::Notation;
use crate::syntax::reading::exclamation::settle_exclamations;
use crate::syntax::token::{Kind, Role, Token, TokenId};

/// Finds the first fault in scanning order, and marks the names that are assigned to.
pub(crate) fn check(expression: &mut Expression) -> Result<(), Error> {
    if expression.tokens.is_empty() {
        return Err(ErrorKind::Empty.at(0));
    }
    let mut stack = std::mem::take(&mut expression.scratch);
    stack.clear();
    let verdict = match expression.notation {
        Notation::Infix => check_infix(expression, &mut stack),
        Notation::Postfix | Notation::Prefix => check_polish(expression, &mut stack),
    };
    expression.scratch = stack;
    verdict
}

/// `open` holds each open bracket, and above it the commas seen inside it.
fn check_infix(expression: &mut Expression, open: &mut Vec<TokenId>) -> Result<(), Error> {
    let mut operand_due = true;
    let count = expression.count();
    for id in 0..count {
        let Token {
            kind,
            role,
            computes,
            ..
        } = expression.tokens[id as usize];
        // Most tokens are one of these two, and there is no more to check of them.
        if role == Role::Operand && operand_due {
            operand_due = false;
            continue;
        }
        if role == Role::Binary && !operand_due && computes != Some(Operation::Assign) {
            operand_due = true;
            continue;
        }
        if role == Role::Idle {
            check_spelling(kind).map_err(|fault| fault.at(id))?;
        }
        let is_plus_sign = kind == Kind::UnaryPlus;
        if operand_due != (role.starts_operand() || is_plus_sign) {
            return Err(misplaced(expression, id, operand_due, open.is_empty()).at(id));
        }
        operand_due = role.needs_operand_after() || is_plus_sign;
        match kind {
            Kind::Open(_) => open.push(id),
            Kind::Close(_) => close_group(expression, id, open)?,
            Kind::Comma
                if open
                    .last()
                    .is_some_and(|&last| is_inside_call(expression, last)) =>
            {
                open.push(id)
            }
            Kind::Comma => return Err(ErrorKind::StrayComma.at(id)),
            Kind::Semicolon if id + 1 < count => return Err(ErrorKind::StraySemicolon.at(id)),
            Kind::Operator(_) if computes == Some(Operation::Assign) => {
                check_assignment(expression, id)?
            }
            Kind::Operator(_) if role == Role::Leading => check_call(expression, id)?,
            _ => {}
        }
    }
    if operand_due {
        return Err(ErrorKind::MissingOperand.at(count));
    }
    match open.iter().rfind(|&&id| expression.kind(id) != Kind::Comma) {
        Some(&open) => Err(ErrorKind::Unclosed { open }.at(count)),
        None => Ok(()),
    }
}

fn check_spelling(kind: Kind) -> Result<(), ErrorKind> {
    match kind {
        Kind::BadNumber => Err(ErrorKind::BadNumber),
        Kind::Unknown => Err(ErrorKind::UnknownCharacter),
        _ => Ok(()),
    }
}

fn misplaced(
    expression: &Expression,
    id: TokenId,
    operand_due: bool,
    outside_brackets: bool,
) -> ErrorKind {
    if !operand_due {
        return ErrorKind::MissingOperator;
    }
    let before = id.checked_sub(1).map(|before| expression.kind(before));
    match (before, expression.kind(id)) {
        (Some(Kind::Open(_)), Kind::Close(_)) => ErrorKind::EmptyBrackets,
        (None, Kind::Close(_)) => ErrorKind::Unopened,
        (_, Kind::Comma) if outside_brackets => ErrorKind::StrayComma,
        _ => ErrorKind::MissingOperand,
    }
}

fn is_inside_call(expression: &Expression, innermost: TokenId) -> bool {
    expression.kind(innermost) == Kind::Comma
        || (innermost > 0 && expression.is_call(innermost - 1))
}

fn close_group(
    expression: &Expression,
    close: TokenId,
    stack: &mut Vec<TokenId>,
) -> Result<(), Error> {
    let mut found = 1;
    while let Some(open) = stack.pop() {
        let Kind::Open(bracket) = expression.kind(open) else {
            found += 1;
            continue;
        };
        if expression.kind(close) != Kind::Close(bracket) {
            return Err(ErrorKind::Mismatched { open }.at(close));
        }
        if is_inside_call(expression, open) && expression.arity(open - 1) != found as usize {
            return Err(ErrorKind::ArgumentCount {
                function: open - 1,
                found,
            }
            .at(close));
        }
        return Ok(());
    }
    Err(ErrorKind::Unopened.at(close))
}

fn check_call(expression: &Expression, id: TokenId) -> Result<(), Error> {
    let has_bracket =
        id + 1 < expression.count() && matches!(expression.kind(id + 1), Kind::Open(_));
    if expression.is_call(id) && !has_bracket {
        return Err(ErrorKind::CallNeedsBrackets { function: id }.at(id));
    }
    Ok(())
}

fn check_assignment(expression: &mut Expression, id: TokenId) -> Result<(), Error> {
    let (Some(assign), Some(name)) = (expression.operator(id), id.checked_sub(1)) else {
        return Err(ErrorKind::NotAssignable.at(id));
    };
    // The left side is the name alone only if no operator further left takes that name first.
    let before = name.checked_sub(1);
    let taken = before
        .and_then(|before| expression.operator(before))
        .is_some_and(|left| left.wins_against(assign));
    if taken || before.is_some_and(|before| expression.kind(before) == Kind::UnaryPlus) {
        return Err(ErrorKind::NotAssignable.at(id));
    }
    mark_target(expression, name, id)
}

fn mark_target(expression: &mut Expression, name: TokenId, assign: TokenId) -> Result<(), Error> {
    let kind = &mut expression.tokens[name as usize].kind;
    if *kind != Kind::Name {
        return Err(ErrorKind::NotAssignable.at(assign));
    }
    *kind = Kind::Target;
    Ok(())
}

/// `operands` holds the token that made each operand; its height is the running rank.
fn check_polish(expression: &mut Expression, operands: &mut Vec<TokenId>) -> Result<(), Error> {
    use ErrorKind::*;
    let count = expression.count();
    let from_right = expression.notation == Notation::Prefix;
    for place in 0..count {
        let id = if from_right { count - 1 - place } else { place };
        match expression.kind(id) {
            Kind::Number | Kind::Name | Kind::Target => {}
            Kind::Semicolon if id + 1 == count => continue,
            Kind::Semicolon | Kind::Comma => return Err(StraySemicolon.at(id)),
            Kind::Open(_) | Kind::Close(_) => return Err(NeedlessBracket.at(id)),
            Kind::BadNumber => return Err(BadNumber.at(id)),
            Kind::Unknown | Kind::UnaryPlus => return Err(UnknownCharacter.at(id)),
            Kind::Operator(_) => {
                let too_few = Underflow {
                    found: operands.len() as u32,
                }
                .at(id);
                let first = operands
                    .len()
                    .checked_sub(expression.arity(id))
                    .ok_or(too_few)?;
                if expression
                    .operator(id)
                    .is_some_and(|operator| operator.computes == Operation::Assign)
                {
                    let left_operand = if from_right {
                        operands[first + 1]
                    } else {
                        operands[first]
                    };
                    mark_target(expression, left_operand, id)?;
                }
                settle_exclamations(expression, id, &operands[first..]);
                operands.truncate(first);
            }
        }
        operands.push(id);
    }
    match operands[..] {
        [] => Err(Empty.at(0)),
        [_] => Ok(()),
        [.., last] => Err(Leftover {
            count: operands.len() as u32,
            last,
        }
        .at(count)),
    }
}
