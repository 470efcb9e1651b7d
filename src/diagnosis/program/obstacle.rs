//! Why a program cannot be tested as it stands.

use super::calibration::{Seen, ignores_input};
use super::output::Exit;
use crate::machine::Target;
use crate::syntax::Notation;

/// Errors that come of input which is not as the program expects it, in Python, Java, JavaScript
/// and C++.
const ABOUT_INPUT: [&str; 9] = [
    "EOFError",
    "ValueError",
    "NoSuchElement",
    "InputMismatch",
    "NumberFormat",
    "invalid_argument",
    "FileNotFound",
    "No such file",
    "ENOENT",
];

pub(crate) struct Untestable {
    pub obstacle: Obstacle,
    /// The first tries. Never empty.
    pub seen: Vec<Seen>,
}

pub(crate) enum Obstacle {
    /// The program is right if this is typed to it, with `{}` for the expression.
    NeedsTyping(String),
    /// The program's output follows from an argument.
    NeedsArgument,
    /// The program is right at this task.
    OtherTask { from: Notation, to: Target },
    /// The program is right only if every operation has brackets.
    NeedsEveryBracket,
    /// The program ended, or was stopped, with its input unread.
    IgnoresInput,
    /// The program prints the same for every input, apart from any echo.
    SameOutput,
    /// Nothing in what it printed is known to be an answer.
    NoAnswer,
}

/// Whether it read each input, and then crashed in a way that another kind of input would not mend.
pub(super) fn always_crashes(seen: &[Seen]) -> bool {
    seen.iter().all(|Seen { output, .. }| {
        let is_about_input = ABOUT_INPUT.iter().any(|it| output.complaint.contains(it));
        let has_crashed = match output.ending {
            Exit::Killed(_) => true,
            Exit::Exited(status) => status != 0 && output.names_an_exception(),
            Exit::OutOfTime | Exit::TooMuchOutput => false,
        };
        output.has_read_input && has_crashed && !is_about_input
    })
}

/// What is left to say of a program that no other way of running helps.
pub(super) fn plain_obstacle(seen: &[Seen]) -> Obstacle {
    let first = &seen[0];
    let is_always_the_same = seen
        .iter()
        .all(|run| run.output.ending == first.output.ending && !run.differs_from(first));
    if ignores_input(seen) {
        Obstacle::IgnoresInput
    } else if is_always_the_same {
        Obstacle::SameOutput
    } else {
        Obstacle::NoAnswer
    }
}
