//! Entry points for this package's own binary, benchmarks and fuzz targets. They are not part of the public API.

pub use crate::cli::main;
