//! Tokens and where they stand in the text.

use std::ops::Range;

use crate::number::Operation;

/// A token's place in its expression, counted from the left.
pub(crate) type TokenId = u32;

/// An operator's place in its table.
pub(crate) type OperatorId = u8;

/// A range of bytes. Expressions are at most 8 MiB, so 32 bits are enough.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    pub fn closing(self) -> &'static str {
        match self {
            Self::Round => ")",
            Self::Square => "]",
            Self::Curly => "}",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    /// A name on the left of `=`, whose value is not needed.
    Target,
    Operator(OperatorId),
    Open(Bracket),
    Close(Bracket),
    /// A plus sign with no left operand, which changes nothing.
    UnaryPlus,
    Comma,
    Semicolon,
    /// Digits and points that make no number, such as `1.2.3`.
    BadNumber,
    Unknown,
}

impl Kind {
    /// How the number of brackets that are open changes at a token of this kind.
    pub fn change_of_depth(self) -> i32 {
        match self {
            Self::Open(_) => 1,
            Self::Close(_) => -1,
            _ => 0,
        }
    }
    pub fn is_operand(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::Target)
    }

    pub fn is_bracket(self) -> bool {
        matches!(self, Self::Open(_) | Self::Close(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Token {
    pub span: Span,
    pub kind: Kind,
    /// The role and `computes` follow from the kind and the table. They fit in the padding, and
    /// save the machines a look-up a step.
    pub role: Role,
    pub computes: Option<Operation>,
}

/// Which end of an expression a scan starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    FromLeft,
    FromRight,
}

/// What a token does, in the direction of the scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Operand,
    Binary,
    /// A unary operator or a function that is scanned before its operand.
    Leading,
    /// A unary operator or a function that is scanned after its operand.
    Trailing,
    Opens,
    Closes,
    Comma,
    Idle,
}

impl Role {
    pub fn starts_operand(self) -> bool {
        matches!(self, Self::Operand | Self::Opens | Self::Leading)
    }

    pub fn needs_operand_after(self) -> bool {
        matches!(
            self,
            Self::Binary | Self::Comma | Self::Opens | Self::Leading
        )
    }

    /// The role in a scan from the right, given the one from the left.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Leading => Self::Trailing,
            Self::Trailing => Self::Leading,
            Self::Opens => Self::Closes,
            Self::Closes => Self::Opens,
            same => same,
        }
    }
}
