//! Entry points for this package's own binary, benchmarks and fuzz targets. They are not part of
//! the public API.

pub mod fuzz;
mod offscreen;

pub use offscreen::Offscreen;

pub use crate::cli::main;
