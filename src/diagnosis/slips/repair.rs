//! One change to the tokens of an answer, and the sentence that asks for it.

use super::slip::{FoundSlip, Slip};
use crate::diagnosis::answer::written::Written;
use crate::explain::code;
use crate::explain::text::{capitalised, clip_middle};

const MAX_QUOTE_WIDTH: usize = 40;

/// The typed tokens from `first` to `last`.
#[derive(Clone, Debug)]
pub(crate) struct Stretch {
    pub first: Written,
    pub last: Written,
}

/// An `after` of `None` is the start of the answer.
#[derive(Clone, Debug)]
pub(crate) enum Repair {
    Insert {
        tokens: Vec<Written>,
        after: Option<Written>,
    },
    Remove(Written),
    Replace {
        token: Written,
        by: Written,
    },
    Move {
        token: Written,
        after: Option<Written>,
    },
    Swap(Written, Written),
    SwapOperands {
        operator: Box<Written>,
        left: Stretch,
        right: Stretch,
    },
    AddBrackets(Stretch),
    RemoveBrackets(Stretch),
}

impl Repair {
    /// The slip that it undoes.
    pub fn slip(&self) -> Slip {
        match self {
            Self::Insert { .. } => Slip::TokenMissing,
            Self::Remove(_) => Slip::TokenExtra,
            Self::Replace { .. } => Slip::TokenWrong,
            Self::Move { token, .. } if token.meaning.is_bracket() => Slip::BracketMisplaced,
            Self::Move { .. } => Slip::OperatorMisplaced,
            Self::Swap(token, _) if token.meaning.is_operator() => Slip::OperatorsSwapped,
            Self::Swap(..) | Self::SwapOperands { .. } => Slip::OperandsReordered,
            Self::AddBrackets(_) => Slip::BracketsMissing,
            Self::RemoveBrackets(_) => Slip::BracketsExtra,
        }
    }

    /// `typed` is the text of the answer. Tokens keep the numbers that they have there, whatever
    /// else is repaired.
    pub fn describe(&self, typed: &str) -> FoundSlip {
        let words = match self {
            Self::Insert { tokens, after } => left_out(tokens, after.as_ref()),
            Self::Remove(token) => format!("{}, does not belong there", token.with_number()),
            Self::Replace { token, by } => {
                format!("{}, should be {}", token.with_number(), by.mention())
            }
            Self::Move { token, after } => format!(
                "{}, is out of place: it belongs {}",
                token.with_number(),
                place(after.as_ref())
            ),
            Self::Swap(one, other) => format!(
                "{}, and {}, have changed places",
                one.with_number(),
                other.with_number()
            ),
            Self::SwapOperands {
                operator,
                left,
                right,
            } => format!(
                "{}, and {}, have changed places as the operands of {}",
                left.describe(typed),
                right.describe(typed),
                operator.mention()
            ),
            Self::AddBrackets(stretch) => {
                format!("brackets are missing round {}", stretch.describe(typed))
            }
            Self::RemoveBrackets(pair) => format!(
                "the brackets at the ends of {}, do not belong there",
                pair.describe(typed)
            ),
        };
        FoundSlip {
            slip: self.slip(),
            words: capitalised(&words) + ".",
        }
    }
}

impl Stretch {
    /// The stretch in words, as in "tokens 1 to 3, `a + b`".
    fn describe(&self, typed: &str) -> String {
        let first = &self.first;
        let last = &self.last;
        if first.number == last.number {
            return first.with_number();
        }
        let bytes = first.span.range().start..last.span.range().end;
        let text = clip_middle(typed.get(bytes).unwrap_or_default(), MAX_QUOTE_WIDTH);
        format!("tokens {} to {}, {}", first.number, last.number, code(text))
    }
}

fn left_out(tokens: &[Written], after: Option<&Written>) -> String {
    let (quote, verb) = match tokens {
        // A lone bracket often has several places that would do.
        [only] if only.meaning.is_bracket() => (only.mention(), "can go"),
        [only] => (only.mention(), "belongs"),
        _ => {
            let texts: Vec<_> = tokens.iter().map(|token| token.text.as_str()).collect();
            (
                code(clip_middle(&texts.join(" "), MAX_QUOTE_WIDTH)),
                "belongs",
            )
        }
    };
    format!("you left out {quote}, which {verb} {}", place(after))
}

fn place(after: Option<&Written>) -> String {
    match after {
        Some(token) => format!("after {}", token.with_number()),
        None => "at the start".to_owned(),
    }
}
