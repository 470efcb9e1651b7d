//! Judges a student's program by what it prints. Running it is left to the caller, so nothing here
//! starts a process.
//!
//! [`calibration`] learns how to talk to the program, and [`remedy`] tries other ways if that
//! fails. [`examination`] gives it the [`probes`], [`doubt`] tells a bug from a feature that it
//! lacks where that can be done, and [`fit`] finds the wrong rules that give its answers.

mod advice;
mod answer_place;
mod calibration;
mod dialect;
mod doubt;
mod empty_stack;
mod examination;
mod fit;
mod obstacle;
mod output;
mod printed;
mod probes;
mod remedy;
mod report;
mod trial;

pub(crate) use advice::{
    Change, Language, Place, Source, call_its_function, file_read_by, replace_its_example,
};
pub(crate) use calibration::{Calibration, Seen};
pub(crate) use doubt::Ground;
pub(crate) use examination::{Stopped, examine};
pub(crate) use obstacle::{Obstacle, Untestable};
pub(crate) use output::{Exit, Output, Program};
pub(crate) use probes::Topic;
pub(crate) use report::{Check, Division, Finding, Gap, Report, Standing};
pub(crate) use trial::{Fault, Trial};
