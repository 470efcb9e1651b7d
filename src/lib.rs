//! Shows how a stack turns infix into postfix and evaluates it, one step at a time.
//!
//! This is the engine of the `shunt` program. The functions and types on this page read no file and
//! print nothing.
//!
//! ```
//! use shunt::{Options, Stepper, convert, evaluate};
//!
//! let options = Options::default();
//! assert_eq!(convert("a + b * c", &options)?, "a b c * +");
//! assert_eq!(evaluate("3 * (4 - 2 ^ 5) + 6", &options)?.to_string(), "-78");
//!
//! let mut stepper = Stepper::new("a + b * c", &options);
//! stepper.seek(5);
//! assert_eq!(stepper.step().stack, ["+", "*"]);
//! assert_eq!(stepper.step().output, ["a", "b"]);
//!
//! let error = convert("2(3+4)", &options).unwrap_err();
//! assert_eq!(error.fix(), Some("2*(3+4)"));
//! # Ok::<(), shunt::Error>(())
//! ```

// A browser uses only a part of each module. The other builds say what is dead everywhere.
#![cfg_attr(target_family = "wasm", allow(unused))]

#[macro_use]
mod choice;

mod algorithm;
mod api;
#[cfg(feature = "classroom")]
mod class;
#[cfg(feature = "classroom")]
mod classroom;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod clock;
mod course;
mod diagnosis;
mod exam;
mod explain;
mod export;
mod files;
#[cfg(not(target_family = "wasm"))]
mod grading;
#[cfg(any(unix, feature = "classroom"))]
mod keyboard;
mod lesson;
mod machine;
mod number;
// With no server and no browser, only fuzzing uses the page.
#[cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]
mod page;
mod practice;
#[cfg(not(target_family = "wasm"))]
mod process;
mod profile;
mod progress;
mod question;
mod random;
#[cfg(target_family = "wasm")]
mod standalone;
#[cfg(test)]
#[path = "../tests/support/mod.rs"]
mod support;
mod syntax;
#[cfg(not(target_family = "wasm"))]
mod terminal;
mod ui;

#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub mod internal;

pub use api::{
    Error, Number, Options, Step, Stepper, Table, Verdict, check, check_value, convert, evaluate,
};
pub use machine::Method;
pub use number::Numbers;
pub use syntax::Notation;
