//! The value of postfix, scanned from the left, or of prefix, scanned from the right.
//!
//! The comments in the loop are the lines of the Algorithm view. Rebuilding another notation takes
//! the very same steps, and computes nothing on the way.

use super::calculator::Slot;
use super::evaluator::Evaluator;
use super::observer::{Observer, Progress};
use super::rules::{EvaluationRules, Side};
use crate::syntax::{Direction, Error, TokenId};

pub(crate) fn evaluate(
    tokens: impl Iterator<Item = TokenId>,
    evaluator: &mut Evaluator<'_, impl Observer>,
) -> Result<Slot, Error> {
    let mut last = None;
    // for each token, from the left:
    for token in tokens {
        evaluator.observer.scans(Some(token))?;
        evaluate_token(token, evaluator)?;
        last = Some(token);
    }
    evaluator.observer.scans(None)?;
    // at the end, the one item left is the answer
    evaluator.pop_answer(last)
}

pub(super) fn evaluate_token(
    token: TokenId,
    evaluator: &mut Evaluator<'_, impl Observer>,
) -> Progress {
    // operand: push it
    let Some(operation) = evaluator.expression.computes(token) else {
        return evaluator.push_operand(token);
    };
    // operator: pop the right operand
    let first = evaluator.pop_operand(token, 0)?;
    let result = if operation.is_binary() {
        // pop the left operand, if it takes two
        let second = evaluator.pop_operand(token, 1)?;
        match evaluator.first_popped {
            Side::Right => evaluator.calculator.binary(operation, &second, &first),
            Side::Left => evaluator.calculator.binary(operation, &first, &second),
        }
    } else {
        evaluator.calculator.unary(operation, first)
    };
    // push the result of left op right
    evaluator.push_result(token, result.map_err(|reason| reason.at(token))?)
}

/// Every decision as the textbook makes it.
pub(crate) const RIGHT_EVALUATION: EvaluationRules = EvaluationRules {
    // The operand that was scanned last is on top.
    first_popped: |direction| match direction {
        Direction::FromLeft => Side::Right,
        Direction::FromRight => Side::Left,
    },
    numbers: |asked| asked,
    operation: |operation, _| operation,
};
