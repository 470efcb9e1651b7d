//! The question that decides each step.

use crate::explain::{Prose, Terms};
use crate::machine::Run;
use crate::syntax::Role;

/// What to ask oneself at a step, which names its tokens and does not give the move away.
pub(super) fn question_at(run: &Run, step: usize) -> Prose {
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
            "The scan is at {token}, and {} is on top of the stack. Must that be done before this {token}?",
            terms.mention(top)
        ),
        _ => format!("The scan is at {token}. Has its other operand been read yet?"),
    })
}
