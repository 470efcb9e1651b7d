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
    /// Its place among all the tokens that were typed, brackets included, counting from 1.
    pub number: u32,
    /// Its bytes in the answer as it was typed.
    pub span: Span,
}

/// Two tokens are the same if they mean the same, wherever they stand.
impl PartialEq for Written {
    fn eq(&self, other: &Self) -> bool {
        self.meaning == other.meaning
    }
}

impl Written {
    /// Whether a person who means `ours` may write this. Many textbooks print a sign as a plain minus.
    pub(crate) fn may_stand_for(&self, ours: &Self) -> bool {
        let is_minus_for_sign = self.meaning == Meaning::Operator(Operation::Subtract)
            && ours.meaning == Meaning::Operator(Operation::Negate);
        self == ours || is_minus_for_sign
    }

    /// Its text, marked for prose.
    pub(crate) fn mention(&self) -> String {
        let text = clip_middle(&self.text, 32);
        match self.meaning {
            Meaning::Operator(_) | Meaning::Symbol(_) => operator(text),
            Meaning::Number(_) | Meaning::Name(_) => operand(text),
            _ => code(text),
        }
    }

    /// As in "token 4, `+`".
    pub(crate) fn with_number(&self) -> String {
        format!("token {}, {}", self.number, self.mention())
    }
}

pub(crate) fn without_brackets(tokens: &[Written]) -> Vec<Written> {
    tokens
        .iter()
        .filter(|token| !token.meaning.is_bracket())
        .cloned()
        .collect()
}
