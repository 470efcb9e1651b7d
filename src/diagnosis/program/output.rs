//! What one run of a program gave.

use std::collections::BTreeSet;
use std::io;
use std::str::Chars;
use std::time::Duration;

/// Something that can be given an expression.
pub(crate) trait Program {
    /// Runs it once. `patience`, if given, is a shorter time limit than the usual one.
    fn run(&mut self, input: &str, patience: Option<Duration>) -> io::Result<Output>;

    /// Runs it once with `input` as one more argument, and nothing typed.
    fn run_with_argument(&mut self, input: &str, patience: Duration) -> io::Result<Output>;

    /// Whether the expression is typed to the program as one line. It is not if the user has said
    /// how else it gets there.
    fn is_given_one_line(&self) -> bool;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Exited(i32),
    /// The system stopped it, as it does for a bad pointer. The number is the signal's.
    Killed(i32),
    OutOfTime,
    TooMuchOutput,
}

#[derive(Clone, Debug)]
pub(crate) struct Output {
    /// The program's standard output, with no control character but the line break.
    pub text: String,
    /// The control characters that were stripped from that, but for tabs and line ends.
    pub controls: BTreeSet<u8>,
    /// The line of its standard error that names the cause of a crash.
    pub complaint: String,
    pub ending: Exit,
    /// How long it took to end or, if it ran out of time, to print the last that it did.
    pub busy_for: Duration,
    /// Whether the program read its input. It is false only if something was typed and the program
    /// took none of it.
    pub has_read_input: bool,
}

impl Output {
    pub fn new(
        text: &[u8],
        errors: &[u8],
        ending: Exit,
        busy_for: Duration,
        has_read_input: bool,
    ) -> Self {
        let controls = text
            .iter()
            .copied()
            .filter(|byte| byte.is_ascii_control() && !b"\t\r\n".contains(byte))
            .collect();
        let complaint = complaint_in(&without_controls(errors)).to_owned();
        Self {
            text: without_controls(text),
            controls,
            complaint,
            ending,
            busy_for,
            has_read_input,
        }
    }

    /// Whether its complaint comes from its language, and not from a check of its own.
    pub fn names_an_exception(&self) -> bool {
        let name = self.complaint.split([':', ' ']).next().unwrap_or_default();
        name != "Error" && (name.ends_with("Error") || name.ends_with("Exception"))
    }
}

/// Java and JavaScript name the cause above their list of calls. Most other languages name it last.
fn complaint_in(errors: &str) -> &str {
    let before_calls = errors
        .lines()
        .take_while(|line| !is_call(line))
        .map(str::trim);
    let line = before_calls
        .filter(|line| !line.is_empty() && !line.starts_with("note: "))
        .last()
        .unwrap_or_default();
    // Java's compiler and its launcher give the cause first, and then go on.
    let line = errors
        .lines()
        .find(|line| is_from_java(line))
        .unwrap_or(line);
    line.strip_prefix("Exception in thread \"main\" ")
        .unwrap_or(line)
}

fn is_call(line: &str) -> bool {
    line.starts_with(char::is_whitespace) && line.trim_start().starts_with("at ")
}

fn is_from_java(line: &str) -> bool {
    (line.contains(".java:") && line.contains(": error: "))
        || line.starts_with("Error: Main method")
}

/// Drops colours, cursor movements and the NUL that ends a C string. A tab becomes a space.
fn without_controls(bytes: &[u8]) -> String {
    let text = String::from_utf8_lossy(bytes);
    let mut plain = String::new();
    let mut rest = text.chars();
    while let Some(character) = rest.next() {
        match character {
            '\x1b' => skip_sequence(&mut rest),
            '\n' => plain.push('\n'),
            '\t' => plain.push(' '),
            control if control.is_control() => {}
            other => plain.push(other),
        }
    }
    plain
}

/// Moves past what follows an escape. `ESC [` ends at a letter, and `ESC ]` at a bell or a
/// backslash.
fn skip_sequence(rest: &mut Chars<'_>) {
    match rest.next() {
        Some('[') => {
            rest.find(|c| ('@'..='~').contains(c));
        }
        Some(']') => {
            rest.find(|c| matches!(c, '\x07' | '\\'));
        }
        _ => {}
    }
}
