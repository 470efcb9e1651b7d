//! Tests of the built program and the public API, in one binary so that it is linked once.

// Helpers of tests may unwrap too.
#![allow(clippy::unwrap_used)]

mod advice;
#[cfg(all(unix, feature = "classroom"))]
mod classroom;
mod commands;
#[cfg(unix)]
mod crashes;
mod docs;
mod files;
mod findings;
mod gradebook;
mod grading;
#[cfg(unix)]
mod homework;
mod imports;
#[cfg(all(unix, feature = "classroom"))]
mod journal;
#[cfg(unix)]
mod keys;
#[cfg(all(unix, feature = "classroom"))]
mod lecture;
mod lessons;
mod limits;
#[cfg(all(unix, feature = "classroom"))]
mod links;
mod messages;
mod outputs;
#[cfg(all(unix, feature = "web"))]
mod page;
mod programs;
mod progress;
mod properties;
mod run;
mod sheets;
mod simulated_classes;
mod simulated_students;
#[path = "../support/mod.rs"]
mod support;
#[cfg(unix)]
mod terminal;
mod trace_tables;
mod untidy_sheets;
mod worksheets;
