//! What a question counts towards.

use crate::diagnosis::{Drill, Level, Skill};
use crate::number::Operation;
use crate::syntax::Expression;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Topic {
    pub drill: Drill,
    pub level: Level,
    /// What it was set to test, if it was set for that.
    pub skill: Option<Skill>,
}

impl Topic {
    /// The topic of a question that was not drawn for a level.
    pub fn of_expression(drill: Drill, expression: &Expression) -> Self {
        let mut operations = expression.operators().map(|operator| operator.computes);
        let level = if expression.operators().count() <= 2 {
            Level::One
        } else if operations.any(|it| matches!(it, Operation::Power | Operation::Negate)) {
            Level::Four
        } else if expression.has_brackets() {
            Level::Three
        } else {
            Level::Two
        };
        Self {
            drill,
            level,
            skill: None,
        }
    }
}
