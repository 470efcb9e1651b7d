//! `shunt worksheet`.

use clap::Args;

use crate::cli::failure::{Failure, Finished, tell};
use crate::cli::options::{one_of, table_file, table_option};
use crate::cli::output::OutputOption;
use crate::cli::screen::fresh_seed;
use crate::diagnosis::{Drill, Exercise, Level};
use crate::export::{WorksheetFormat, write_worksheet};
use crate::machine::Target;
use crate::practice::Worksheet;

#[derive(Args)]
pub(crate) struct Arguments {
    /// How many problems
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u16).range(1..=1000))]
    count: u16,
    /// How hard they are
    #[arg(long, default_value = "3", value_parser = one_of::<Level>())]
    level: Level,
    /// The same seed gives the same problems [default: a new one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Add an answer key
    #[arg(long)]
    answers: bool,
    /// The kind of problem [default: convert]
    #[arg(long, value_parser = one_of::<Drill>())]
    drill: Option<Drill>,
    /// What the answers are [default: postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    /// Set the problems in the symbols of this TOML table
    #[arg(long, value_name = "FILE")]
    table: Option<String>,
    /// How to write the sheet
    #[arg(long, default_value_t, value_parser = one_of::<WorksheetFormat>())]
    format: WorksheetFormat,
    #[command(flatten)]
    output: OutputOption,
}

pub(crate) fn run(arguments: Arguments) -> Finished {
    let Arguments {
        count,
        level,
        seed,
        answers,
        drill,
        to,
        table,
        format,
        output,
    } = arguments;
    let (table_file, table) = (
        table_file(table.as_deref()),
        table_option(table.as_deref())?,
    );
    let advice = if table.is_some() {
        "lower --count, or add the operators that it uses to the table"
    } else {
        "lower --count or raise --level"
    };
    let exercise = match (drill, to) {
        (None | Some(Drill::Convert), None | Some(Target::Postfix)) => Exercise::Postfix,
        (None | Some(Drill::Convert), Some(Target::Prefix)) => Exercise::Prefix,
        (Some(Drill::Infix), None | Some(Target::Infix))
        | (None | Some(Drill::Convert), Some(Target::Infix)) => Exercise::Infix,
        (Some(Drill::Evaluate), None | Some(Target::Value)) | (None, Some(Target::Value)) => {
            Exercise::Evaluate
        }
        (Some(Drill::Moves), None | Some(Target::Postfix)) => Exercise::Moves,
        (Some(Drill::Depth), None | Some(Target::Postfix)) => Exercise::Depth,
        (Some(Drill::Errors), None) => Exercise::Errors,
        (Some(Drill::Trace), _)
            if matches!(format, WorksheetFormat::Csv | WorksheetFormat::Gift) =>
        {
            return Err(Failure::usage(
                "a worksheet of trace tables is for printing: use --format markdown or latex",
            ));
        }
        (Some(Drill::Trace), to) => Exercise::Trace(to.unwrap_or(Target::Postfix)),
        (Some(drill), Some(to)) => {
            return Err(Failure::usage(format!(
                "the drill {drill} cannot have --to {to}"
            )));
        }
    };
    let seed = seed.unwrap_or_else(|| {
        let seed = fresh_seed() % 1_000_000;
        tell(format!("note: --seed {seed} gives these problems again"));
        seed
    });
    let too_few = |found| {
        Failure::usage(format!(
            "level {level} has only {found} different problems of this kind; {advice}"
        ))
    };
    let worksheet = Worksheet::new(
        exercise,
        level,
        seed,
        count.into(),
        table.unwrap_or_default(),
    )
    .map_err(too_few)?;
    let mut out = output.open(format == WorksheetFormat::Csv, &[table_file])?;
    write_worksheet(&worksheet, &mut out, format, answers)?;
    out.finish()
}
