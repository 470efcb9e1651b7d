//! The parts that every screen is built from.

pub mod chrome;
pub mod help;
pub mod line_edit;
pub mod wrap;
