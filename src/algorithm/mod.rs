//! What the course teaches, and no more: conversion, evaluation and the two stacks, as plain loops.
//!
//! Start with `conversion.rs`, and then read `evaluation.rs`. These loops are the only
//! implementation. The screen, traces, batch runs and diagnosis all run them, and differ only in
//! their [`Observer`] and their rules.
//!
//! A few small functions run for nearly every token. `#[inline(always)]` has the compiler copy each
//! of those into its caller, which changes nothing but the speed.

mod array_stack;
mod calculator;
mod contest;
mod conversion;
mod evaluation;
mod evaluator;
mod linked_stack;
pub(crate) mod methods;
mod observer;
mod rules;
mod stack;
mod storage;
#[cfg(test)]
mod tests;
mod two_stacks;
mod yard;

pub(crate) use array_stack::{FIRST_SLOTS, MAX_CAPACITY};
pub(crate) use calculator::{Calculator, Slot, Values};
pub(crate) use contest::{Contest, Rival};
pub(crate) use conversion::{RIGHT_CONVERSION, convert, top_goes_first};
pub(crate) use evaluation::{RIGHT_EVALUATION, evaluate};
pub(crate) use evaluator::Evaluator;
pub(crate) use observer::{Action, Observer, Progress, Unobserved};
pub(crate) use rules::{ConversionRules, EvaluationRules, Side};
pub(crate) use stack::Stack;
pub(crate) use storage::{StackKind, Storage};
pub(crate) use two_stacks::ApplyAtOnce;
pub(crate) use yard::Yard;
