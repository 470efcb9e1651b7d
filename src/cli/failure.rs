//! How a command fails, and the exit status of each way.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use crate::explain::text::printable;
use crate::explain::{Report, reading_note};
use crate::files::{FileError, Reader};
use crate::syntax::{Error, Expression};

pub(crate) type Finished = Result<(), Failure>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// A bad expression or a wrong answer, which has been reported.
    Rejected,
    /// Bad usage.
    Usage(String),
    /// An error, and then more lines on what to do about it.
    Explained(Vec<String>),
    File(FileError),
    Output(io::Error),
    Signal(i32),
}

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// Reports a fault in an expression that came from the command line.
    pub fn in_expression(expression: &Expression, error: Error) -> Self {
        print_report("", &Report::new(expression, error));
        Self::Rejected
    }

    pub fn report(self) -> ExitCode {
        match self {
            Self::Rejected => return ExitCode::from(1),
            Self::Signal(number) => return ExitCode::from(128 + number as u8),
            // Whoever closed the pipe has all that they wanted.
            Self::Output(error) if is_closed_pipe(&error) => return ExitCode::SUCCESS,
            Self::Output(error) => tell(format!("error: cannot write the output: {error}")),
            Self::Usage(message) => tell(format!("error: {message}")),
            Self::Explained(lines) => {
                for (place, line) in lines.iter().enumerate() {
                    tell(format!("{}{line}", if place == 0 { "error: " } else { "" }));
                }
            }
            Self::File(error) => {
                for message in error.messages() {
                    tell(format!("error: {message}"));
                }
            }
        }
        ExitCode::from(2)
    }
}

fn is_closed_pipe(error: &io::Error) -> bool {
    const WINDOWS_PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == io::ErrorKind::BrokenPipe
        || (cfg!(windows) && error.raw_os_error() == Some(WINDOWS_PIPE_NOT_CONNECTED))
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::File(error)
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Writes a line to standard error. Unlike `eprintln!`, it neither panics nor lets a control
/// character through.
pub(super) fn tell(line: impl AsRef<str>) {
    let _ = io::stderr().write_all(format!("{}\n", printable(line.as_ref())).as_bytes());
}

/// Reads files, with its notes on standard error.
pub(super) const READER: Reader = Reader {
    note: |note| tell(format!("note: {note}")),
    encoding: None,
};

/// Says how an argument was read, if that was not the usual way.
pub(super) fn note_reading(expression: &Expression) {
    if let Some(note) = reading_note(expression) {
        tell(format!("note: {}", note.quoted()));
    }
}

pub(super) fn print_report(place: &str, report: &Report) {
    tell(format!("{place}error: {}", report.message));
    for line in report.excerpt.iter().flatten() {
        tell(format!("  {line}"));
    }
    if let Some(help) = &report.help {
        tell(format!("help: {help}"));
    }
}
