//! `shunt convert` and `shunt eval`.

use std::io;
use std::io::{IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use crate::cli::encoding::EncodingOption;
use crate::cli::failure::{Failure, Finished, print_report, tell};
use crate::cli::options::{DisplayOptions, RunOptions, one_of};
use crate::cli::output::{Output, OutputOption};
use crate::cli::shield::unshield;
use crate::explain::text::grouped;
use crate::explain::{MAX_TRACE_TOKENS, Marker, Report, Rows, Spacing, compact, reading_note};
use crate::export::escape::json_line;
use crate::export::{TraceFormat, TraceOptions, TraceWriter};
use crate::files::{Line, LineHandler, Reader, open, read_lines};
use crate::machine::{Batch, Brackets, Run, Settings, StackCounts, Target, rewrite};
use crate::syntax::{Expression, Notation, read_expression, read_into};

#[derive(Args)]
#[group(id = "computing")]
pub(crate) struct Arguments {
    /// The expression; without one, each line of standard input
    #[arg(value_name = "EXPR", value_parser = unshield, conflicts_with = "file")]
    expression: Option<String>,
    /// Read one expression a line from this file
    #[arg(long, value_name = "F")]
    file: Option<PathBuf>,
    #[command(flatten)]
    run_options: RunOptions,
    /// Leave out the spaces, as in abc*+
    #[arg(long)]
    compact: bool,
    /// Print a table of the work
    #[arg(long)]
    trace: bool,
    /// In place of the result, print how often the stack is pushed and popped, and how deep it gets
    #[arg(long, conflicts_with_all = ["trace", "compact"])]
    counts: bool,
    /// What a row of the trace stands for [default: step]
    #[arg(long, requires = "trace", value_parser = one_of::<Rows>())]
    rows: Option<Rows>,
    /// Start the trace with this on the stack, and end the input with its partner
    #[arg(long, requires = "trace", value_parser = one_of::<Marker>())]
    marker: Option<Marker>,
    /// Give the trace a column of the input that is still to be read
    #[arg(long, requires = "trace")]
    remaining: bool,
    /// Leave the reasons out of the trace, for a slide
    #[arg(long, requires = "trace")]
    no_reasons: bool,
    /// How to write the trace or the counts [default: text]
    #[arg(long, value_parser = one_of::<TraceFormat>())]
    format: Option<TraceFormat>,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    output: OutputOption,
}

#[derive(Args)]
pub(crate) struct ConvertArguments {
    /// The notation to write [default: postfix; infix if --from postfix]
    #[arg(long, value_name = "NOTATION", value_parser = one_of::<Notation>())]
    to: Option<Notation>,
    /// Which brackets infix is written with [default: needed]
    #[arg(long, value_name = "WHICH", value_parser = one_of::<Brackets>())]
    brackets: Option<Brackets>,
    #[command(flatten)]
    shared: Arguments,
}

pub(crate) fn convert(arguments: ConvertArguments, display: &DisplayOptions) -> Finished {
    run(
        arguments.shared,
        arguments.to.map(Target::from),
        arguments.brackets,
        display,
    )
}

pub(crate) fn eval(arguments: Arguments, display: &DisplayOptions) -> Finished {
    run(arguments, Some(Target::Value), None, display)
}

impl Arguments {
    /// The format that was asked for, unless it does not suit what is to be written.
    fn checked_format(&self) -> Result<TraceFormat, Failure> {
        let format = self.format.unwrap_or_default();
        if self.counts && !matches!(format, TraceFormat::Text | TraceFormat::Json) {
            return Err(Failure::usage(format!(
                "counts are written as text or json, not as {format}"
            )));
        }
        if format != TraceFormat::Text && !self.trace && !self.counts {
            return Err(Failure::usage(format!(
                "--format {format} is for traces: add --trace"
            )));
        }
        Ok(format)
    }

    fn trace_options(&self, display: &DisplayOptions) -> TraceOptions {
        TraceOptions {
            rows: self.rows.unwrap_or_default(),
            marker: self.marker,
            spacing: if self.compact {
                Spacing::Compact
            } else {
                Spacing::Spaced
            },
            has_remaining: self.remaining,
            has_reasons: !self.no_reasons,
            is_ascii: display.theme().ascii,
            ..TraceOptions::default()
        }
    }
}

fn run(
    arguments: Arguments,
    to: Option<Target>,
    brackets: Option<Brackets>,
    display: &DisplayOptions,
) -> Finished {
    let format = arguments.checked_format()?;
    let settings = Settings {
        brackets: brackets.unwrap_or_default(),
        ..arguments.run_options.setup(to)?.settings()
    };
    if brackets.is_some() && settings.target() != Target::Infix {
        return Err(Failure::usage(format!(
            "{} has no brackets: add --to infix",
            settings.target()
        )));
    }
    let path = arguments
        .file
        .as_deref()
        .filter(|path| path.as_os_str() != "-");
    let file = path.map(open).transpose()?;
    let reader = arguments.encoding.reader();
    let work = if arguments.trace {
        Work::Trace(TraceWriter::new(format, arguments.trace_options(display)))
    } else if arguments.counts {
        Work::Counts(format)
    } else {
        Work::Result
    };
    let inputs = [path, arguments.run_options.table_file()];
    let mut out = arguments.output.open(&inputs)?;
    if format == TraceFormat::Csv {
        out.mark_as_csv()?;
    }
    let mut worker = Worker {
        expression: read_expression("", settings.from, &settings.table),
        batch: Batch::new(settings),
        work,
        compact: arguments.compact,
        source: None,
        out,
        is_interactive: false,
        failed: false,
    };
    let read = match (&arguments.expression, path.zip(file)) {
        (Some(expression), _) => worker.line(Line {
            number: 1,
            lead: "",
            expression,
        }),
        (None, Some((path, file))) => worker.read_file(reader, path, file),
        (None, None) => worker.read_standard_input(reader),
    };
    if let Work::Trace(trace) = worker.work {
        trace.finish(&mut worker.out)?;
    }
    read?;
    // Among many lines, and in a trace, an error is part of the output.
    if !worker.failed || worker.source.is_some() || arguments.trace {
        worker.out.finish()?;
    }
    if worker.failed {
        Err(Failure::Rejected)
    } else {
        Ok(())
    }
}

/// What is written for each expression.
enum Work {
    Result,
    Counts(TraceFormat),
    Trace(TraceWriter),
}

struct Worker {
    expression: Expression,
    batch: Batch,
    work: Work,
    compact: bool,
    /// The name of the file, unless the expression is an argument.
    source: Option<String>,
    out: Output,
    is_interactive: bool,
    failed: bool,
}

impl LineHandler for Worker {
    type Error = Failure;

    fn line(&mut self, line: Line<'_>) -> Finished {
        read_into(
            &mut self.expression,
            line.expression,
            &self.batch.settings().table,
        );
        if let Some(note) = reading_note(&self.expression) {
            tell(format!("{}note: {}", self.place(&line, 0), note.quoted()));
        }
        let report = match self.work {
            Work::Result => self.write_result()?,
            Work::Counts(format) => self.write_counts(format)?,
            Work::Trace(_) => self.write_trace()?,
        };
        let Some(report) = report else { return Ok(()) };
        self.failed = true;
        if self.source.is_some() {
            match &self.work {
                Work::Counts(TraceFormat::Json) => {
                    json_line(&mut self.out, &json!({ "error": report.message }))?
                }
                Work::Result | Work::Counts(_) => writeln!(self.out, "error: {}", report.message)?,
                Work::Trace(trace) => trace.note_error(&mut self.out, &report.message)?,
            }
        }
        // The two streams often share a terminal, where they should stay in order.
        self.out.flush()?;
        print_report(&self.place(&line, report.offset), &report);
        Ok(())
    }

    fn is_interactive(&self) -> bool {
        self.is_interactive
    }

    fn pause(&mut self) -> Finished {
        Ok(self.out.flush()?)
    }
}

impl Worker {
    fn read_file(&mut self, reader: Reader, path: &Path, file: Box<dyn Read>) -> Finished {
        let name = path.display().to_string();
        self.source = Some(name.clone());
        let settings = self.batch.settings().clone();
        read_lines(reader, file, &name, &settings, self)?;
        if self.expression.source().is_empty() && !self.failed {
            tell(format!("note: {name} has no expressions"));
        }
        Ok(())
    }

    fn read_standard_input(&mut self, reader: Reader) -> Finished {
        self.is_interactive = io::stdin().is_terminal();
        if self.is_interactive {
            tell("Type one expression a line. Ctrl-D ends.");
        }
        self.source = Some("<stdin>".to_owned());
        let settings = self.batch.settings().clone();
        read_lines(
            reader,
            io::stdin().lock(),
            "standard input",
            &settings,
            self,
        )
    }

    fn place(&self, line: &Line<'_>, offset: usize) -> String {
        let Some(name) = &self.source else {
            return String::new();
        };
        let column = line.lead.chars().count() + offset + 1;
        format!("{name}:{}:{column}: ", line.number)
    }

    /// Like the other `write` methods, it gives the report of what went wrong with the expression,
    /// if anything did.
    fn write_result(&mut self) -> io::Result<Option<Report>> {
        match self.batch.settings().target().notation() {
            Some(notation) => self.write_conversion(notation),
            None => self.write_value(),
        }
    }

    fn write_value(&mut self) -> io::Result<Option<Report>> {
        let expression = &self.expression;
        let value = match self.batch.evaluate(expression) {
            Ok(value) => value,
            Err(error) => return Ok(Some(Report::new(expression, error))),
        };
        match self.batch.word_for(expression, &value) {
            Some(word) => self.out.write_all(word.as_bytes())?,
            None => value.with_text(|text| self.out.write_all(text.as_bytes()))?,
        }
        self.out.write_all(b"\n")?;
        Ok(None)
    }

    fn write_conversion(&mut self, notation: Notation) -> io::Result<Option<Report>> {
        let expression = &self.expression;
        let mut text = match self.batch.convert(expression) {
            Ok(text) => text,
            Err(error) => return Ok(Some(Report::new(expression, error))),
        };
        if self.compact {
            match compact(expression, &text, notation) {
                Ok(joined) => text = joined,
                Err(refusal) => return Ok(Some(Report::plain(refusal))),
            }
        }
        writeln!(self.out, "{text}")?;
        Ok(None)
    }

    fn write_counts(&mut self, format: TraceFormat) -> io::Result<Option<Report>> {
        let expression = self.expression.clone();
        let settings = Settings {
            values: self.batch.bindings().clone(),
            ..self.batch.settings().clone()
        };
        // The counts of an evaluation are the same whatever values its names have.
        let run = if settings.target() == Target::Value {
            Run::of(expression, settings)
        } else {
            Run::to_target(expression, settings)
        };
        if let Some(error) = run.error {
            return Ok(Some(Report::new(&run.expression, error)));
        }
        if format == TraceFormat::Json {
            json_line(&mut self.out, &StackCounts::of(&run, &run.phases[0]))?;
            return Ok(None);
        }
        let all = counts_in_words(StackCounts::of(&run, &run.phases[0]));
        let without = counts_in_words(StackCounts::without_brackets(&run, &run.phases[0]));
        let aside = if all == without {
            String::new()
        } else {
            format!(" (without brackets: {without})")
        };
        writeln!(self.out, "{all}{aside}")?;
        Ok(None)
    }

    fn write_trace(&mut self) -> io::Result<Option<Report>> {
        let expression = &self.expression;
        let count = self.expression.count();
        if count > MAX_TRACE_TOKENS {
            let limit = grouped(MAX_TRACE_TOKENS as usize);
            let count = grouped(count as usize);
            return Ok(Some(Report::plain(format!(
                "a printed trace is limited to {limit} tokens, and this expression has {count}"
            ))));
        }
        let run = Run::to_target(
            expression.clone(),
            Settings {
                values: self.batch.bindings().clone(),
                ..self.batch.settings().clone()
            },
        );
        let notation = run.settings.target().notation().unwrap_or(run.polish());
        if self.compact
            && let Ok(text) = rewrite(expression, notation)
            && let Err(refusal) = compact(&run.expression, &text, notation)
        {
            return Ok(Some(Report::plain(refusal)));
        }
        if count > 0
            && let Work::Trace(trace) = &mut self.work
        {
            trace.write(&mut self.out, &run)?;
        }
        if run.error.is_none() && run.settings.target() == Target::Value {
            // The batch is what carries assignments on to later lines.
            let _ = self.batch.evaluate(expression);
        }
        Ok(run.error.map(|error| Report::new(expression, error)))
    }
}

fn counts_in_words(counts: StackCounts) -> String {
    format!(
        "pushes {}, pops {}, deepest {}",
        counts.pushes, counts.pops, counts.deepest
    )
}
