//! `shunt check`.

use std::io::{self, Write};

use clap::Args;

use crate::cli::failure::{Failure, Finished, note_reading};
use crate::cli::options::{DisplayOptions, ReportFormat, RunOptions, one_of};
use crate::cli::shield::unshield;
use crate::diagnosis::{Ids, Question, feedback, judge};
use crate::explain::Prose;
use crate::export::Marked;
use crate::export::escape::json_line;
use crate::machine::Target;
use crate::syntax::read_expression;

#[derive(Args)]
pub(crate) struct Arguments {
    /// The expression that was set
    #[arg(value_name = "EXPR", value_parser = unshield)]
    expression: String,
    /// The answer that was given
    #[arg(value_parser = unshield)]
    answer: String,
    /// What the answer should be [default: postfix; infix if --from postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    #[command(flatten)]
    run_options: RunOptions,
    /// How to write the verdict
    #[arg(long, default_value_t, value_parser = one_of::<ReportFormat>())]
    format: ReportFormat,
}

pub(crate) fn run(arguments: Arguments, display: &DisplayOptions) -> Finished {
    let settings = arguments.run_options.setup(arguments.to)?.settings();
    let question = Question::new(
        read_expression(&arguments.expression, settings.from, &settings.table),
        settings,
    );
    note_reading(&question.expression);
    let verdict = judge(&question, &arguments.answer)
        .map_err(|error| Failure::in_expression(&question.expression, error))?;
    let mut out = io::stdout().lock();
    match arguments.format {
        ReportFormat::Json => json_line(&mut out, &Marked::new(&verdict, &arguments.answer))?,
        ReportFormat::Text => {
            let mut lines: Vec<_> = feedback(&verdict, Ids::Shown)
                .iter()
                .map(Prose::quoted)
                .collect();
            if let Some(alignment) = verdict
                .diagnosis()
                .and_then(|diagnosis| diagnosis.alignment.as_ref())
            {
                lines.splice(1..1, alignment.lines().map(|line| format!("  {line}")));
            }
            for line in lines {
                writeln!(out, "{}", display.theme().spell(&line))?;
            }
        }
    }
    if verdict.is_right() {
        Ok(())
    } else {
        Err(Failure::Rejected)
    }
}
