//! The expression that a question is about.

use crate::diagnosis::{Question, Shape, Wanted};
use crate::machine::{Run, Stepper};
use crate::syntax::{Expression, TokenId};

/// Nobody works a longer expression by hand.
pub(crate) const MAX_TOKENS: u32 = 200;

/// Why there is nothing to ask, as a sentence.
pub(crate) type Unaskable = &'static str;

#[derive(Clone, Debug)]
pub(crate) struct Subject {
    /// The expression, and what is wanted of it.
    pub question: Question,
    /// The expression's run, at the last step that gives nothing away.
    pub stepper: Stepper,
}

impl Subject {
    pub fn from_the_start(question: Question) -> Self {
        let stepper = Stepper::new(question.right_run());
        Self { question, stepper }
    }

    pub fn expression(&self) -> &Expression {
        &self.question.expression
    }

    pub fn run(&self) -> &Run {
        self.stepper.run()
    }

    /// What a typed answer is made of.
    pub fn shape(&self) -> Shape {
        Shape::of(&self.question)
    }

    /// The token that the question is about, if it is about one.
    pub fn marked_token(&self) -> Option<TokenId> {
        match &self.question.wanted {
            Wanted::Stack(stepper) => stepper.run().scanned(stepper.at()),
            _ => None,
        }
    }
}
