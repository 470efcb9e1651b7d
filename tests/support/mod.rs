//! Drivers for the real program, shared by the tests and the benchmarks.

// Each user needs only a part.
#![allow(dead_code)]

#[cfg(unix)]
pub mod pty;
#[cfg(feature = "classroom")]
pub mod ssh;
#[cfg(feature = "web")]
pub mod web;

/// A model of a terminal's screen.
pub fn terminal(columns: u16, rows: u16) -> vt100::Parser {
    let [columns, rows] = [columns, rows].map(|count| count.try_into().expect("a size above zero"));
    vt100::Parser::new(rows, columns, 0)
}

pub mod properties;
pub mod site;
pub mod textbook;
pub mod trees;
