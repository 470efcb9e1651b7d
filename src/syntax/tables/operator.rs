//! One operator of a table.

use crate::number::Operation;
use crate::syntax::lexing::spelling::{is_name, plain};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixity {
    /// Between two operands, grouping to the left.
    Left,
    /// Between two operands, grouping to the right.
    Right,
    Prefix,
    Postfix,
    /// A name followed by arguments in brackets.
    Call,
}

#[derive(Clone, Debug)]
pub(crate) struct Operator {
    /// How infix writes it.
    pub symbol: String,
    /// How postfix and prefix write it, where `-` alone could not tell a sign from a subtraction.
    pub polish: String,
    pub computes: Operation,
    pub fixity: Fixity,
    /// The operator's strength as the incoming operator, to the right of a contested operand.
    pub input: i32,
    /// The operator's strength on the stack, to the left of a contested operand. It is the simple
    /// method's one precedence.
    pub stack: i32,
}

impl Operator {
    /// An operator with the two precedences that make it group as `fixity` says.
    pub(crate) fn new(
        symbol: &str,
        polish: &str,
        computes: Operation,
        fixity: Fixity,
        precedence: i32,
    ) -> Self {
        let input = if fixity == Fixity::Right {
            precedence + 1
        } else {
            precedence
        };
        Self {
            symbol: symbol.to_owned(),
            polish: polish.to_owned(),
            computes,
            fixity,
            input,
            stack: precedence,
        }
    }

    pub fn is_infix(&self) -> bool {
        matches!(self.fixity, Fixity::Left | Fixity::Right)
    }

    pub fn is_word(&self) -> bool {
        is_name(&plain(&self.symbol))
    }

    /// Whether it stands before its operands, and so has none on its left.
    pub fn leads(&self) -> bool {
        matches!(self.fixity, Fixity::Prefix | Fixity::Call)
    }

    /// Whether `x` belongs to `self` in `self x right`. Every grouping decision comes down to this.
    pub fn wins_against(&self, right: &Self) -> bool {
        right.input <= self.stack
    }
}
