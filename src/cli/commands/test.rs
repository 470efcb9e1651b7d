//! `shunt test`.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::{Component, Path, PathBuf};
use std::time::Duration;

use clap::Args;

use crate::cli::failure::{Failure, Finished};
use crate::cli::options::{LanguageOptions, ReportFormat, one_of};
use crate::cli::shield::{SHIELD, unshield};
use crate::diagnosis::program::{
    Language, Output, Program, Source, Stopped, call_its_function, examine,
};
use crate::explain::text::{clip_end, printable};
use crate::export::escape::json_line;
use crate::export::{
    change_lines, program_report_json, program_report_lines, untestable_lines,
    untested_program_json,
};
use crate::lesson::Setup;
use crate::machine::{Settings, Target};
use crate::number::Numbers;
use crate::process::{Invocation, Runner, TimeLimit, source_of};

#[derive(Args)]
pub(crate) struct Arguments {
    /// What the program prints [default: postfix; infix if --from postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    #[command(flatten)]
    language: LanguageOptions,
    /// The kind of arithmetic that it should use [default: whole numbers or floats, as it chooses]
    #[arg(long, value_name = "KIND", value_parser = one_of::<Numbers>())]
    numbers: Option<Numbers>,
    /// How long one run may take [default: scaled from the first runs]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// What to type to the program, with {} for the expression and \n for Enter
    #[arg(long, value_name = "TEXT", value_parser = unshield)]
    input: Option<String>,
    /// Run it in a scratch folder, with the expression in a file of this name
    #[arg(long, value_name = "NAME", value_parser = name_in_folder)]
    input_file: Option<PathBuf>,
    /// How to write the report
    #[arg(long, default_value_t, value_parser = one_of::<ReportFormat>())]
    format: ReportFormat,
    /// The program and its arguments. The expression is a line on its standard input, or takes the
    /// place of {}
    #[arg(
        value_name = "COMMAND",
        required = true,
        trailing_var_arg = true,
        value_hint = clap::ValueHint::CommandWithArguments
    )]
    command: Vec<OsString>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(seconds @ 0.01..=600.0) => Ok(Duration::from_secs_f64(seconds)),
        _ => Err("give a number of seconds from 0.01 to 600"),
    }
}

fn name_in_folder(text: &str) -> Result<PathBuf, &'static str> {
    let name = PathBuf::from(text);
    let stays_inside = name
        .components()
        .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    if stays_inside && name.file_name().is_some() {
        Ok(name)
    } else {
        Err("give a name inside the working folder, such as input.txt")
    }
}

pub(crate) fn run(arguments: Arguments) -> Finished {
    let settings = Setup {
        to: arguments.to,
        numbers: arguments.numbers,
        ..arguments.language.setup()?
    }
    .settings();
    if settings.target() == settings.from.into() {
        return Err(Failure::usage(format!(
            "--from and --to are both {}, so there is nothing to test",
            settings.from
        )));
    }
    let stage_options = stage_options(&arguments);
    let mut words = arguments.command.into_iter().map(without_shield);
    let name = words.next().unwrap_or_default();
    let invocation = Invocation {
        program: name.clone(),
        arguments: words.collect(),
        typing: arguments.input,
        file: arguments.input_file,
    };
    if !invocation.gives_expression() {
        return Err(Failure::usage(
            r"--input needs a {} where the expression goes, as in --input '1\n{}'",
        ));
    }
    let runner = Runner::new(
        invocation,
        arguments
            .timeout
            .map_or(TimeLimit::Unmeasured, TimeLimit::Fixed),
    )?;
    let mut program = CountedRuns {
        runner,
        runs: 0,
        shows_progress: io::stderr().is_terminal(),
    };
    let examined = examine(&mut program, &settings, arguments.numbers);
    program.show_progress("");
    if let Some(signal) = program.runner.stop_signal() {
        return Err(Failure::Signal(signal));
    }
    let mut out = io::stdout().lock();
    let report = match examined {
        Ok(report) => report,
        Err(stopped) => {
            let source = source_of(program.runner.invocation());
            let lines = describe(&stopped, &name.to_string_lossy(), &source, &settings);
            if arguments.format == ReportFormat::Json {
                json_line(
                    &mut out,
                    &untested_program_json(&lines.join("\n"), program.runs),
                )?;
            }
            return Err(Failure::Explained(lines));
        }
    };
    match arguments.format {
        ReportFormat::Json => json_line(&mut out, &program_report_json(&report, program.runs))?,
        ReportFormat::Text => {
            for line in program_report_lines(&report, program.runs, &stage_options) {
                writeln!(out, "{}", printable(&line))?;
            }
        }
    }
    if report.passed() {
        Ok(())
    } else {
        Err(Failure::Rejected)
    }
}

/// With no `--` before the command, one of its own options may have been taken for an expression.
fn without_shield(word: OsString) -> OsString {
    word.to_str()
        .and_then(|text| text.strip_prefix(SHIELD))
        .map(OsString::from)
        .unwrap_or(word)
}

fn stage_options(arguments: &Arguments) -> String {
    let mut options = String::new();
    if let Some(from) = arguments.language.from {
        options += &format!(" --from {from}");
    }
    if let Some(to) = arguments.to {
        options += &format!(" --to {to}");
    }
    if let Some(numbers) = arguments.numbers {
        options += &format!(" --numbers {numbers}");
    }
    if let Some(table) = &arguments.language.table {
        options += &format!(" --table {}", for_shell(table));
    }
    options
}

fn for_shell(path: &str) -> String {
    shlex::try_quote(path).map_or_else(|_| path.to_owned(), String::from)
}

fn describe(stopped: &Stopped, name: &str, source: &Source, settings: &Settings) -> Vec<String> {
    let error = match stopped {
        Stopped::Untestable(untestable) => return untestable_lines(untestable, source, settings),
        Stopped::TableTooSmall => {
            return vec![
                "to test a program, the table needs operators that add and multiply".to_owned(),
            ];
        }
        Stopped::CannotRun(error) => error,
    };
    let mut lines = vec![format!("cannot start `{name}`: {error}")];
    let path = Path::new(name);
    if name.contains(' ') && !path.exists() {
        lines.push("There is no shell, so do not put the whole command in quotes.".to_owned());
        return lines;
    }
    let quoted = for_shell(name);
    let extension = path
        .extension()
        .and_then(|it| it.to_str())
        .unwrap_or_default();
    match Language::of_extension(extension) {
        Some(Language::Python) => lines.push(advise_interpreter("python3", &quoted)),
        Some(Language::Java) => lines.push(advise_interpreter("java", &quoted)),
        Some(Language::JavaScript) => lines.push(advise_interpreter("node", &quoted)),
        Some(Language::C | Language::Cpp) => {
            lines.push("Compile it first, and give the program that results.".to_owned());
            if !source.text.is_empty() && !source.text.contains("main") {
                lines.extend(change_lines(&call_its_function(source, settings), source));
            }
        }
        None if path.is_file() && error.kind() == io::ErrorKind::NotFound => {
            lines.push(format!("A program in this folder is written ./{quoted}"));
        }
        None => {}
    }
    lines
}

fn advise_interpreter(interpreter: &str, file: &str) -> String {
    format!("Name its interpreter too, as in: shunt test -- {interpreter} {file}")
}

struct CountedRuns {
    runner: Runner,
    runs: usize,
    shows_progress: bool,
}

impl CountedRuns {
    fn count(
        &mut self,
        input: &str,
        run: impl FnOnce(&mut Runner) -> io::Result<Output>,
    ) -> io::Result<Output> {
        self.show_progress(&printable(&format!("Run {}: {input}", self.runs + 1)));
        let output = run(&mut self.runner)?;
        self.runs += 1;
        Ok(output)
    }

    /// Writes over the last line of progress.
    fn show_progress(&self, line: &str) {
        if self.shows_progress {
            let _ = write!(io::stderr(), "\r{:39}\r", clip_end(line, 39));
        }
    }
}

impl Program for CountedRuns {
    fn run(&mut self, input: &str, patience: Option<Duration>) -> io::Result<Output> {
        self.count(input, |runner| runner.run(input, patience))
    }

    fn run_with_argument(&mut self, input: &str, patience: Duration) -> io::Result<Output> {
        self.count(input, |runner| runner.run_with_argument(input, patience))
    }

    fn is_given_one_line(&self) -> bool {
        self.runner.invocation().types_one_line()
    }
}
