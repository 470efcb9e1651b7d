//! What can be wrong with an expression. The words for it live in `explain`.

use crate::number::NumberError;
use crate::syntax::token::TokenId;

/// A fault, and the token at which a scan meets it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Error {
    pub kind: ErrorKind,
    /// One past the last token, for a fault that shows only at the end.
    pub at: TokenId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ErrorKind {
    Empty,
    TooLong,
    UnknownCharacter,
    BadNumber,
    MissingOperand,
    MissingOperator,
    EmptyBrackets,
    Unopened,
    Unclosed {
        open: TokenId,
    },
    Mismatched {
        open: TokenId,
    },
    StrayComma,
    StraySemicolon,
    CallNeedsBrackets {
        function: TokenId,
    },
    ArgumentCount {
        function: TokenId,
        found: u32,
    },
    NotAssignable,
    /// A bracket in postfix or prefix.
    NeedlessBracket,
    /// An operator in postfix or prefix finds too few operands on the stack.
    Underflow {
        found: u32,
    },
    /// Postfix or prefix ends with more than one operand on the stack. `last` made the one on top.
    Leftover {
        count: u32,
        last: TokenId,
    },
    /// A fixed array is full.
    Overflow {
        capacity: u32,
    },
    NoValue,
    Number(NumberError),
}

impl ErrorKind {
    pub fn at(self, at: TokenId) -> Error {
        Error { kind: self, at }
    }
}
