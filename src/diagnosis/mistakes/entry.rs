//! All that there is to say of one mistake.

use crate::diagnosis::exercise::{Exercise, Level};
use crate::machine::Override;
use crate::number::Numbers;

pub(crate) struct Entry {
    /// The mistake's name in options, lessons, JSON and saved progress. It never changes.
    pub id: &'static str,
    /// What the student does. It follows the words "Your answer is what one gets by".
    pub about: &'static str,
    /// The right rule, as a sentence.
    pub rule: &'static str,
    /// A question that points to the rule, and does not give an answer away.
    pub nudge: &'static str,
    /// The kind of line that is at fault in a program. It follows the words "Look for". Empty for a
    /// mistake on paper.
    pub look_for: &'static str,
    pub made_in: Part,
    /// Whether it is among the few that are met again and again.
    pub is_common: bool,
    /// How practice drills the mistake. `None` for one that nobody would make on our stage, such as
    /// a mistake that only programs make.
    pub skill: Option<Teaching>,
    /// The decision that the student makes in another way. A few mistakes take several forms.
    pub forms: &'static [Override],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    /// What an infix expression is taken to mean. That needs no stack.
    Reading,
    /// Working the operator stack.
    Stack,
    /// Writing out postfix or prefix, with a stack or with none.
    Writing,
    /// Moving operators on paper, or reading them off a tree. No scan goes wrong in this way.
    Paper,
    /// Giving an operator its operands, or its arithmetic.
    Evaluation,
}

/// How an answer was worked out. A mistake is blamed only if it is a way for that work to go wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Way {
    /// By bracketing and moving operators, from a tree, or by plain arithmetic.
    ByHand,
    WithStack,
}

/// How practice teaches a skill.
#[derive(Clone, Copy)]
pub(crate) struct Teaching {
    pub title: &'static str,
    /// The name of the built-in lesson that explains it.
    pub lesson: &'static str,
    /// The first level whose problems can test it.
    pub first_level: Level,
    pub exercises: &'static [Exercise],
    /// The kind of arithmetic that its problems need.
    pub numbers: Numbers,
    /// Whether it can be got wrong only in an expression that has brackets.
    pub needs_brackets: bool,
}

impl Teaching {
    pub const fn new(
        title: &'static str,
        lesson: &'static str,
        first_level: Level,
        exercises: &'static [Exercise],
    ) -> Self {
        Self {
            title,
            lesson,
            first_level,
            exercises,
            numbers: Numbers::Exact,
            needs_brackets: false,
        }
    }

    pub const fn in_whole_numbers(self) -> Self {
        Self {
            numbers: Numbers::Int,
            ..self
        }
    }

    pub const fn with_brackets(self) -> Self {
        Self {
            needs_brackets: true,
            ..self
        }
    }
}
