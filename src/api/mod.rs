//! The public interface: small, and with none of the inner types in it.

mod check;
mod compute;
mod error;
mod options;
mod stepper;
mod table;

pub use check::{Verdict, check, check_value};
pub use compute::{Number, convert, evaluate};
pub use error::Error;
pub use options::Options;
pub use stepper::{Step, Stepper};
pub use table::Table;
