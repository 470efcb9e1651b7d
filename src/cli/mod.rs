//! Options, commands and exit codes. This module calls any other, and none calls it.

mod arguments;
mod command_line;
mod commands;
mod encoding;
mod failure;
mod homework;
mod options;
mod output;
mod screen;
mod shield;

use std::process::ExitCode;

use arguments::Command;
use commands::{
    check, compute, grade, lesson, manual, practice, progress, test, tokens, visualize, worksheet,
};

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let arguments =
        command_line::parse(std::env::args_os().collect()).unwrap_or_else(|error| error.exit());
    let display = &arguments.display;
    let finished = match arguments.command {
        None => visualize::run(arguments.visualize, display),
        Some(Command::Convert(convert)) => compute::convert(convert, display),
        Some(Command::Eval(eval)) => compute::eval(eval, display),
        Some(Command::Tokens(tokens)) => tokens::run(tokens),
        Some(Command::Check(check)) => check::run(check, display),
        Some(Command::Test(test)) => test::run(test),
        Some(Command::Lesson(lesson)) => lesson::run(lesson, display),
        Some(Command::Practice(practice)) => practice::run(practice, display),
        Some(Command::Progress(progress)) => progress::run(progress),
        Some(Command::Worksheet(worksheet)) => worksheet::run(worksheet),
        Some(Command::Grade(grade)) => grade::run(grade),
        #[cfg(feature = "classroom")]
        Some(Command::Serve(serve)) => commands::serve::run(serve, display),
        #[cfg(not(feature = "classroom"))]
        Some(Command::Serve { .. }) => Err(failure::Failure::usage(
            "this shunt was built without the classroom feature",
        )),
        Some(Command::Completions { shell }) => manual::completions(arguments::command(), shell),
        Some(Command::Man) => manual::man_page(arguments::command()),
    };
    match finished {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}
