//! The question that decides each step.

use crate::explain::{Prose, Terms};
use crate::machine::Run;
use crate::syntax::Role;

/// What to ask oneself at a step, which names its tokens and does not give the move away.
pub(super) fn question_at(run: &Run, step: usize) -> Prose {
    let terms = Terms::brief(run);
    let top = run
        .operators(&run.position(step - 1))
        .next()
        .map(|top| terms.mention(top));
    let Some(scanned) = run.scanned(&run.position(step)) else {
        return "The input has ended. Can anything be left on the stack?".into();
    };
    let token = terms.mention(scanned);
    let is_under_function = run
        .operators(&run.position(step - 1))
        .next()
        .is_some_and(|top| run.expression.is_call(top));
    Prose::from(match (run.role(scanned), top) {
        (Role::Operand, _) if !run.task(step).scans_infix() => {
            format!("{token} is an operand. Where does it wait until an operator needs it?")
        }
        _ if !run.task(step).scans_infix() => {
            format!(
                "Which items does {token} take off the stack, and which of them is on its left?"
            )
        }
        (Role::Operand, _) => format!("{token} is an operand. Does an operand ever have to wait?"),
        (Role::Opens, _) => {
            format!("{token} starts a group. Where must it be until the group ends?")
        }
        (Role::Closes, Some(top)) if is_under_function => {
            format!("The brackets are gone, and {top} is on top. What was it waiting for?")
        }
        (Role::Closes | Role::Comma, _) => {
            format!("{token} ends a group. Is any operator of that group still waiting?")
        }
        (Role::Binary | Role::Trailing, Some(top)) => {
            format!(
                "The scan is at {token}, and {top} is on top of the stack. Must that be done before this {token}?"
            )
        }
        _ => format!("The scan is at {token}. Has its other operand been read yet?"),
    })
}
