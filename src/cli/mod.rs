//! Arguments, files and exit codes. This module calls any other, and none calls it.

mod arguments;
mod check;
mod compute;
mod failure;
mod grade;
mod lesson;
mod manual;
mod options;
mod practice;
mod progress;
mod screen;
#[cfg(feature = "classroom")]
mod serve;
mod tokens;
mod visualize;
mod words;
mod worksheet;

use std::process::ExitCode;

use arguments::Command;
use failure::{Failure, Finished};

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let arguments = words::parse(std::env::args_os().collect()).unwrap_or_else(|error| error.exit());
    let look = &arguments.look;
    let finished = match arguments.command {
        None => visualize::run(arguments.visualize, look),
        Some(Command::Convert(convert)) => compute::convert(convert, look),
        Some(Command::Eval(eval)) => compute::eval(eval, look),
        Some(Command::Tokens(tokens)) => tokens::run(tokens),
        Some(Command::Check(check)) => check::run(check, look),
        Some(Command::Lesson(lesson)) => lesson::run(lesson, look),
        Some(Command::Practice(practice)) => practice::run(practice, look),
        Some(Command::Progress(progress)) => progress::run(progress),
        Some(Command::Worksheet(worksheet)) => worksheet::run(worksheet),
        Some(Command::Grade(grade)) => grade::run(grade),
        #[cfg(feature = "classroom")]
        Some(Command::Serve(serve)) => serve::run(serve, look),
        #[cfg(not(feature = "classroom"))]
        Some(Command::Serve { .. }) => Err(Failure::usage("this shunt was built without the classroom feature")),
        Some(Command::Completions { shell }) => manual::completions(shell),
        Some(Command::Man) => manual::man_page(),
    };
    finished.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
