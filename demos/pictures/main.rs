//! Records the real program as the pictures in the README and the manual:
//! `cargo run --example pictures`.

#[cfg(unix)]
mod film;
#[cfg(unix)]
mod scenes;
#[cfg(unix)]
mod shapes;
#[path = "../../tests/support/mod.rs"]
mod support;

use std::process::ExitCode;

#[cfg(unix)]
fn main() -> std::io::Result<ExitCode> {
    // Given arguments, this program is shunt itself, so there is nothing to build first.
    if std::env::args().len() > 1 {
        return Ok(shunt::internal::main());
    }
    scenes::record_all()?;
    Ok(ExitCode::SUCCESS)
}

#[cfg(not(unix))]
fn main() -> ExitCode {
    eprintln!("Recording needs a Unix pseudo-terminal.");
    ExitCode::FAILURE
}
