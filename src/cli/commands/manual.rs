//! `shunt completions` and `shunt man`, both made from the definitions of the arguments.

use std::io::{self, Write};

use clap_mangen::Man;

use crate::cli::failure::Finished;

pub(crate) fn completions(mut command: clap::Command, shell: clap_complete::Shell) -> Finished {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "shunt", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

/// One page, with a section for each command.
pub(crate) fn man_page(command: clap::Command) -> Finished {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let page = Man::new(command.clone());
    let out = &mut io::stdout().lock();
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_options_section(out)?;
    write_examples(out, &command)?;
    for command in command
        .get_subcommands()
        .filter(|command| !command.is_hide_set())
    {
        writeln!(
            out,
            ".SH \"SHUNT {}\"\n{}.",
            command.get_name().to_uppercase(),
            command.get_about().unwrap_or_default()
        )?;
        let page = Man::new(command.clone());
        let mut sections = Vec::new();
        page.render_synopsis_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        out.write_all(
            String::from_utf8_lossy(&sections)
                .replace(".SH ", ".SS ")
                .as_bytes(),
        )?;
        write_examples(out, command)?;
    }
    let environment = [
        (
            "SHUNT_DATA_DIR",
            "Where progress and the host key are kept.",
        ),
        (
            "SHUNT_MOTION",
            "With off, a step is one frame, as with \\-\\-motion off.",
        ),
        ("NO_COLOR", "Turns colour off."),
    ];
    writeln!(out, ".SH ENVIRONMENT")?;
    for (name, meaning) in environment {
        writeln!(out, ".TP\n.B {name}\n{meaning}")?;
    }
    Ok(())
}

fn write_examples(out: &mut impl Write, command: &clap::Command) -> io::Result<()> {
    let Some(examples) = command.get_after_help() else {
        return Ok(());
    };
    let escaped = examples
        .to_string()
        .replace('-', "\\-")
        .replace('\'', "\\(aq")
        .replace('^', "\\(ha")
        .replace('~', "\\(ti");
    writeln!(out, ".PP\n.nf\n{escaped}\n.fi")
}
