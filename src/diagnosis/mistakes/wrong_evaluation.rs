//! Wrong ways to make the decisions of an evaluation. Each function can stand in for a field of
//! `EvaluationRules`.

use crate::algorithm::Side;
use crate::number::{Numbers, Operation};
use crate::syntax::Direction;

/// The side that the first operand popped is put on, by someone who swaps the two.
pub(super) fn operands_swapped(direction: Direction) -> Side {
    match direction {
        Direction::FromLeft => Side::Left,
        Direction::FromRight => Side::Right,
    }
}

/// Whoever thinks that 7 / 2 is 3.5 in C goes on with fractions.
pub(super) fn fractions_for_whole_numbers(asked: Numbers) -> Numbers {
    if asked == Numbers::Int {
        return Numbers::Exact;
    }
    asked
}

pub(super) fn round_whole_quotient_down(operation: Operation, asked: Numbers) -> Operation {
    if operation == Operation::Divide && asked == Numbers::Int {
        return Operation::FloorQuotient;
    }
    operation
}

pub(super) fn round_exact_quotient_down(operation: Operation, asked: Numbers) -> Operation {
    if operation == Operation::Divide && asked != Numbers::Int {
        return Operation::FloorQuotient;
    }
    operation
}

pub(super) fn round_exact_quotient_to_zero(operation: Operation, asked: Numbers) -> Operation {
    if operation == Operation::Divide && asked != Numbers::Int {
        return Operation::Quotient;
    }
    operation
}
