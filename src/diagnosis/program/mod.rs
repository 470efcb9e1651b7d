//! Judges a student's program by what it prints. Running it is left to the caller, so nothing here starts a process.
//!
//! [`calibration`] learns how to talk to the program, [`examination`] gives it the [`probes`], and [`fit`] finds the
//! wrong rules that explain its answers.

mod answer_place;
mod calibration;
mod dialect;
mod empty_stack;
mod examination;
mod fit;
mod output;
mod probes;
mod report;
mod trial;

pub(crate) use calibration::{Calibration, Stopped, Unanswered};
pub(crate) use examination::examine;
pub(crate) use output::{Exit, Output, Program};
pub(crate) use report::{Check, Finding, Gap, Report, Standing};
pub(crate) use trial::{Fault, Trial};
