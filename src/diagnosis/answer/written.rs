//! The tokens of an answer, in a form where equivalent spellings are equal.

use crate::explain::text::clip_middle;
use crate::explain::{code, operand, operator};
use crate::number::{Operation, Value};
use crate::syntax::{Operator, Span};

/// A token, apart from its spelling.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Meaning {
    /// A number, as shunt would write its value.
    Number(String),
    Name(String),
    Operator(Operation),
    /// An operator that computes nothing, and so is known only by how postfix writes it.
    Symbol(String),
    Opening,
    Closing,
    Other,
}

impl Meaning {
    pub(crate) fn of_number(value: &Value) -> Self {
        Self::Number(value.to_string())
    }

    pub(crate) fn of_operator(operator: &Operator) -> Self {
        match operator.computes {
            Operation::BinarySymbol | Operation::UnarySymbol => {
                Self::Symbol(operator.polish.clone())
            }
            operation => Self::Operator(operation.ordinary()),
        }
    }

    /// Many textbooks print a sign as a plain minus.
    pub(crate) fn with_sign_as_minus(&self) -> Self {
        match self {
            Self::Operator(Operation::Negate) => Self::Operator(Operation::Subtract),
            _ => self.clone(),
        }
    }

    pub fn is_operator(&self) -> bool {
        matches!(self, Self::Operator(_) | Self::Symbol(_))
    }

    pub fn is_bracket(&self) -> bool {
        matches!(self, Self::Opening | Self::Closing)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Written {
    pub meaning: Meaning,
    pub text: String,
    /// The token's place among all the tokens that were typed, brackets included, counting from 1.
    pub number: u32,
    /// The token's bytes in the answer as it was typed.
    pub span: Span,
}

/// Two tokens are the same if they mean the same, wherever they stand.
impl PartialEq for Written {
    fn eq(&self, other: &Self) -> bool {
        self.meaning == other.meaning
    }
}

impl Written {
    /// A round bracket that nobody typed.
    pub(crate) fn bracket(meaning: Meaning) -> Self {
        let text = if meaning == Meaning::Opening {
            "("
        } else {
            ")"
        };
        Self {
            meaning,
            text: text.to_owned(),
            number: 0,
            span: Span::default(),
        }
    }

    /// Whether a person who means `ours` may write this.
    pub(crate) fn may_stand_for(&self, ours: &Self) -> bool {
        self == ours || self.meaning == ours.meaning.with_sign_as_minus()
    }

    /// The token's text, marked for prose.
    pub(crate) fn mention(&self) -> String {
        let text = clip_middle(&self.text, 32);
        match self.meaning {
            Meaning::Operator(_) | Meaning::Symbol(_) => operator(text),
            Meaning::Number(_) | Meaning::Name(_) => operand(text),
            _ => code(text),
        }
    }

    /// The token with its number, as in "token 4, `+`".
    pub(crate) fn with_number(&self) -> String {
        format!("token {}, {}", self.number, self.mention())
    }
}

/// How many tokens are right before the first that is not.
pub(crate) fn shared_start(given: &[Written], wanted: &[Written]) -> usize {
    let pairs = given.iter().zip(wanted);
    pairs
        .take_while(|(it, ours)| it.may_stand_for(ours))
        .count()
}

/// Whether a person who means `wanted` may write `given`.
pub(crate) fn says_the_same(given: &[Written], wanted: &[Written]) -> bool {
    given.len() == wanted.len() && shared_start(given, wanted) == given.len()
}

pub(crate) fn without_brackets(tokens: &[Written]) -> Vec<Written> {
    tokens
        .iter()
        .filter(|token| !token.meaning.is_bracket())
        .cloned()
        .collect()
}
