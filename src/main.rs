//! The `shunt` program.

use std::process::ExitCode;

fn main() -> color_eyre::Result<ExitCode> {
    // Users' mistakes never come this way. It is for panics, and must be in place before the
    // terminal's own hook.
    color_eyre::config::HookBuilder::default()
        .display_env_section(false)
        .install()?;
    Ok(shunt::internal::main())
}
