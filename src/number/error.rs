//! The ways in which arithmetic can fail.

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NumberError {
    DivisionByZero,
    NotReal,
    /// `(-8) ^ (1/3)` has a real value on paper, so this is no case of `NotReal`.
    NegativeBase,
    NotFinite,
    /// An exact operand must become a float, and is beyond the largest one.
    OperandTooLarge,
    /// An exact operand must become a float, and would become 0.
    OperandTooSmall,
    /// A fractional operand in int mode.
    NotWhole,
    BadFactorial,
    /// A single `&` or `|` has an operand other than 0 and 1.
    MightMeanBits,
    /// The table gives the operator nothing to compute.
    ComputesNothing,
    TooManyDigits,
    OverBudget,
}
