//! The question that decides each step.

use crate::explain::{Prose, Terms, describe_move};
use crate::machine::{Method, Move, MoveKind, Run};
use crate::syntax::{Role, TokenId};

/// What to ask oneself at a step, which names its tokens and does not give the move away.
pub(crate) fn question_at(run: &Run, step: usize) -> Prose {
    let terms = Terms::brief(run);
    let top = run.operators(&run.position(step - 1)).next();
    let Some(scanned) = run.scanned(&run.position(step)) else {
        return "The input has ended. Can anything be left on the stack?".into();
    };
    let token = terms.mention(scanned);
    if !run.task(step).scans_infix() {
        return Prose::from(match run.role(scanned) {
            Role::Operand => {
                format!("{token} is an operand. Where does it wait until an operator needs it?")
            }
            _ => format!(
                "Which items does {token} take off the stack, and which of them is on its left?"
            ),
        });
    }
    Prose::from(match (run.role(scanned), top) {
        (Role::Operand, _) => format!("{token} is an operand. Does an operand ever have to wait?"),
        (Role::Opens, _) => {
            format!("{token} starts a group. Where must it be until the group ends?")
        }
        (Role::Closes, Some(top)) if run.expression.is_call(top) => {
            format!(
                "The brackets are gone, and {} is on top. What was it waiting for?",
                terms.mention(top)
            )
        }
        (Role::Closes | Role::Comma, _) => {
            format!("{token} ends a group. Is any operator of that group still waiting?")
        }
        (Role::Binary | Role::Trailing, Some(top)) => format!(
            "The scan is at {token}, and {} is on top of the stack. Must that be done before this \
             {token}?",
            terms.mention(top)
        ),
        _ => {
            if run.expression.arity(scanned) == 1 {
                format!("The scan is at {token}. Has its operand been read yet?")
            } else {
                format!("The scan is at {token}. Has its other operand been read yet?")
            }
        }
    })
}

/// The operator that is being dealt with at a step, and the token on top of the stack just before
/// it.
fn rivals_at(run: &Run, step: usize) -> Option<(TokenId, TokenId)> {
    let before = run.position(step - 1);
    let waiting = before.lifted.or(run.operators(&before).next())?;
    let new = run.scanned(&run.position(step))?;
    run.expression.operator(new).map(|_| (new, waiting))
}

/// A move that could be made at a step. Where two operators look alike, it says which one is meant.
pub(super) fn describe_choice(run: &Run, step: usize, choice: Move) -> String {
    let are_alike = rivals_at(run, step)
        .is_some_and(|(new, waiting)| run.expression.symbol(new) == run.expression.symbol(waiting));
    let token = Terms::brief(run).mention(choice.token);
    match choice.kind {
        MoveKind::Output | MoveKind::Push if are_alike => {
            format!("{} the new {token}", choice.kind)
        }
        MoveKind::Pop if are_alike => format!("pop the waiting {token} to the output"),
        _ => describe_move(&run.expression, choice),
    }
}

/// The two numbers that the dual method compares at a step. The stage shows only those of the
/// stack.
pub(crate) fn precedences_at(run: &Run, step: usize) -> Option<String> {
    if run.settings.method() != Method::Dual || !run.task(step).scans_infix() {
        return None;
    }
    let (new, waiting) = rivals_at(run, step)?;
    let terms = Terms::brief(run);
    let mut rivals = [("new", new), ("waiting", waiting)];
    if run.settings.scans_from_right() {
        rivals.reverse();
    }
    let [(left, by_input), (right, by_stack)] = rivals;
    Some(format!(
        "The {left} {} has input precedence {}, and the {right} {} has stack precedence {}.",
        terms.mention(by_input),
        run.expression.precedences(by_input).input,
        terms.mention(by_stack),
        run.expression.precedences(by_stack).stack,
    ))
}
