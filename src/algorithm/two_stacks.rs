//! Infix straight to its value, with one stack for operators and another for values.
//!
//! This needs no loop of its own. It is the conversion, with each token evaluated at the moment
//! that it is output.

use super::evaluation::evaluate_token;
use super::evaluator::Evaluator;
use super::observer::{Action, Observer, Progress};
use crate::syntax::TokenId;

/// Observes a conversion, and evaluates its output. The evaluator's own observer is told of both.
pub(crate) struct ApplyAtOnce<'a, O>(pub Evaluator<'a, O>);

impl<O: Observer> Observer for ApplyAtOnce<'_, O> {
    fn acts(&mut self, action: Action, token: TokenId) -> Progress {
        let evaluator = &mut self.0;
        // An operand goes straight to the value stack, in one step.
        if !evaluator.expression.kind(token).is_operand() {
            evaluator.observer.acts(action, token)?;
        }
        if action.writes() {
            evaluate_token(token, evaluator)?;
        }
        Ok(())
    }

    fn scans(&mut self, token: Option<TokenId>) -> Progress {
        self.0.observer.scans(token)
    }

    fn stack_grows(&mut self) {
        self.0.observer.stack_grows();
    }
}
