//! Tests of the built program and the public API, in one binary so that it is linked once.

// Helpers of tests may unwrap too.
#![allow(clippy::unwrap_used)]

#[cfg(all(unix, feature = "classroom"))]
mod class;
mod commands;
#[cfg(unix)]
mod crashes;
mod docs;
mod files;
mod findings;
mod grading;
#[cfg(unix)]
mod keys;
mod lessons;
mod limits;
mod marking;
mod messages;
mod outputs;
mod own_programs;
mod progress;
mod properties;
mod run;
mod structure;
#[path = "../support/mod.rs"]
mod support;
#[cfg(unix)]
mod terminal;
mod trace_tables;
