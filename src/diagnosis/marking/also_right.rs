//! Answers that are right, though they are not the one that shunt gives.

use crate::diagnosis::answer::reader::Answer;
use crate::diagnosis::question::Question;
use crate::machine::{NodeId, Run, Target};
use crate::number::Operation::{Abs, Add, Cos, Divide, Ln, Multiply, Negate, Sin, Subtract, Tan};
use crate::syntax::read_as_comparison;

/// A float has about 16 digits, and a few operations cost one or two of them.
const ROUNDING_ERROR: f64 = 1e-14;

/// The other right answer that `text` gives, if it gives one.
pub(super) fn other_right_answer(question: &Question, text: &str) -> Option<String> {
    if let Some(expression) = read_as_comparison(&question.expression) {
        let comparing = Question {
            expression,
            ..question.clone()
        };
        return comparing
            .right_result()
            .ok()
            .filter(|right| gives(&comparing, text, right));
    }
    let may_be_zero = question.target() == Target::Value && gives(question, text, "0");
    if may_be_zero && is_zero_but_for_rounding(&question.right_run()) {
        Some("0".to_owned())
    } else {
        None
    }
}

fn gives(question: &Question, text: &str, right: &str) -> bool {
    Answer::read(question, text).is_ok_and(|answer| answer.matches(right))
}

/// A node's distance from zero.
fn size(run: &Run, node: NodeId) -> f64 {
    match run.value(node) {
        Some(value) => value.to_f64().abs(),
        None => f64::NAN,
    }
}

/// Whether nothing but rounding is left of a value, as in `sin(pi)`. That is not so of `exp(-50)`,
/// which is only small.
fn is_zero_but_for_rounding(run: &Run) -> bool {
    // Operands come before their operator, so each is settled by the time that it is needed.
    let mut is_zero: Vec<bool> = Vec::new();
    for node in 0..run.tree.count() {
        let operands: Vec<_> = run.tree.children(node).collect();
        let zeros: Vec<_> = operands
            .iter()
            .map(|&operand| is_zero[operand as usize])
            .collect();
        let is_float = run.value(node).is_some_and(|value| value.is_float());
        let mut largest_operand: f64 = 0.0;
        for &operand in &operands {
            largest_operand = largest_operand.max(size(run, operand));
        }
        let has_cancelled = is_float && size(run, node) < ROUNDING_ERROR * largest_operand;
        is_zero.push(match run.operation(node) {
            Some(Add | Subtract | Sin | Tan) => has_cancelled || !zeros.contains(&false),
            Some(Cos | Ln) => has_cancelled,
            Some(Multiply | Negate | Abs) => zeros.contains(&true),
            Some(Divide) => zeros == [true, false],
            _ => false,
        });
    }
    is_zero.last() == Some(&true)
}
