//! `shunt check`.

use std::io::{self, Write};

use clap::Args;

use super::failure::note_reading;
use super::options::{Look, Machine, ReportFormat, one_of};
use super::words::unshield;
use super::{Failure, Finished};
use crate::diagnosis::{Question, feedback, mark_answer};
use crate::export::Marked;
use crate::export::escape::json_line;
use crate::machine::Target;
use crate::syntax::read_expression;

#[derive(Args)]
pub(super) struct Arguments {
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
    machine: Machine,
    /// How to write the verdict
    #[arg(long, default_value_t, value_parser = one_of::<ReportFormat>())]
    format: ReportFormat,
}

pub(super) fn run(arguments: Arguments, look: &Look) -> Finished {
    let settings = arguments.machine.setup(arguments.to)?.settings();
    let question = Question::new(read_expression(&arguments.expression, settings.from, &settings.table), settings);
    note_reading(&question.expression);
    let verdict = mark_answer(&question, &arguments.answer)
        .map_err(|error| Failure::in_expression(&question.expression, error))?;
    let mut out = io::stdout().lock();
    match arguments.format {
        ReportFormat::Json => json_line(&mut out, &Marked::new(&verdict, &arguments.answer))?,
        ReportFormat::Text => feedback(&verdict, true)
            .iter()
            .try_for_each(|line| writeln!(out, "{}", look.theme().spell(&line.quoted())))?,
    }
    if verdict.is_right() { Ok(()) } else { Err(Failure::Rejected) }
}
