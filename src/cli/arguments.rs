//! The commands. Each one's own arguments are in its file.

use clap::{CommandFactory, Parser, Subcommand};

use super::commands::{
    check, compute, grade, lesson, practice, progress, test, tokens, visualize, worksheet,
};
use super::options::DisplayOptions;

/// Watch a stack turn infix into postfix and evaluate it, one keypress at a time
#[derive(Parser)]
#[command(
    name = "shunt",
    version,
    args_conflicts_with_subcommands = true,
    after_help = "\
Examples:
  shunt                              step through a first example
  shunt 'a + b * c' --method dual    step through your own
  shunt lesson                       choose a lesson
  shunt practice                     a short round of problems
  shunt convert 'a + b * c'          prints a b c * +
  shunt check 'a-b-c' 'abc--'        names the mistake in an answer

Exit status: 0 done, 1 a bad expression or a wrong answer, 2 bad usage or an unreadable file."
)]
pub(super) struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub visualize: visualize::Arguments,
    #[command(flatten)]
    pub display: DisplayOptions,
}

/// For each command, the options that it accepts and has no use for. Its help leaves them out.
const UNUSED_OPTIONS: [(&str, &[&str]); 10] = [
    ("convert", &["let", "numbers", "color", "motion"]),
    ("eval", &["color", "motion"]),
    ("tokens", NO_SCREEN),
    ("check", &["method", "stack", "capacity", "color", "motion"]),
    ("test", NO_SCREEN),
    ("progress", NO_SCREEN),
    ("worksheet", NO_SCREEN),
    (
        "grade",
        &["method", "stack", "capacity", "ascii", "color", "motion"],
    ),
    ("completions", NO_SCREEN),
    ("man", NO_SCREEN),
];
const NO_SCREEN: &[&str] = &["ascii", "color", "motion"];

/// The whole command line, as clap takes it.
pub(super) fn command() -> clap::Command {
    let mut whole = Arguments::command();
    let mut global: Vec<_> = whole.get_arguments().cloned().collect();
    global.retain(clap::Arg::is_global_set);
    for (name, unused) in UNUSED_OPTIONS {
        // A command that has its own copy of a global option is given no other.
        whole = whole.mut_subcommand(name, |it| {
            it.args(&global)
                .mut_args(|option| hide_if_unused(option, unused))
        });
    }
    whole
}

fn hide_if_unused(option: clap::Arg, unused: &[&str]) -> clap::Arg {
    let is_unused = option.get_long().is_some_and(|it| unused.contains(&it));
    if is_unused { option.hide(true) } else { option }
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Print an expression in another notation
    #[command(after_help = "Examples:\n  \
            shunt convert 'a + b * c'\n  \
            shunt convert --from postfix 'a b c - -'\n  \
            shunt convert --to prefix --trace --format latex '(a + b) * c'")]
    Convert(compute::ConvertArguments),
    /// Print the value of an expression
    #[command(after_help = "Examples:\n  \
            shunt eval '2 ^ 64'\n  \
            shunt eval --from postfix --let a=7,b=3 'a b -'\n  \
            shunt eval --file sums.txt")]
    Eval(compute::Arguments),
    /// List the lexeme, kind and cumulative rank of each token
    #[command(after_help = "Example:\n  shunt tokens 'index = 2 * count + 17;'")]
    Tokens(tokens::Arguments),
    /// Mark an answer, and name the mistake behind a wrong one
    #[command(after_help = "Examples:\n  \
            shunt check 'a-b-c' 'abc--'\n  \
            shunt check --from postfix --to value '8 2 /' 0.25")]
    Check(check::Arguments),
    /// Find the fault in a converter or an evaluator that you wrote
    #[command(after_help = "Examples:\n  \
            shunt test -- python3 convert.py\n  \
            shunt test --from postfix --to value --numbers int -- ./evaluate {}\n\n\
            The program runs with your own rights: there is no sandbox.\n\
            Exit status: 0 passed, 1 a fault was found, 2 it cannot start or never gives an \
            answer.")]
    Test(test::Arguments),
    /// Play a built-in lesson, or one from a file
    #[command(after_help = "Examples:\n  \
            shunt lesson --list\n  \
            shunt lesson brackets\n  \
            shunt lesson week3.toml --results answers.csv")]
    Lesson(lesson::Arguments),
    /// Work problems that are chosen by your mistakes
    #[command(after_help = "Examples:\n  shunt practice\n  shunt practice --drill moves --level 3")]
    Practice(practice::Arguments),
    /// Show what is mastered and what is due
    Progress(progress::Arguments),
    /// Print a set of problems
    #[command(after_help = "Examples:\n  \
            shunt worksheet --level 3 --seed 7 --answers --format latex\n  \
            shunt worksheet --lesson week3.toml --format gift")]
    Worksheet(worksheet::Arguments),
    /// Mark a class's answers, from Moodle, Canvas, a web form or your own spreadsheet
    #[command(after_help = "Examples:\n  \
            shunt grade answers.csv\n  \
            shunt grade handed-in/ --by student --format csv --output marks.csv\n  \
            shunt grade responses.csv --key week3.toml --by question")]
    Grade(grade::Arguments),
    /// Present to a class that joins over SSH or from phones
    #[cfg(feature = "classroom")]
    #[command(after_help = "Examples:\n  \
            shunt serve --lesson brackets --listen 0.0.0.0:2222 --results polls.csv\n  \
            shunt serve --headless --code stacks101")]
    Serve(super::commands::serve::Arguments),
    #[cfg(not(feature = "classroom"))]
    #[command(hide = true)]
    Serve {
        #[arg(allow_hyphen_values = true)]
        ignored: Vec<String>,
    },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  \
            shunt completions bash > ~/.local/share/bash-completion/completions/shunt")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = "Example:\n  shunt man | man -l -")]
    Man,
}
