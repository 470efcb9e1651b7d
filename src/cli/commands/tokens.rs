//! `shunt tokens`.

use std::io::{self, BufWriter, Write};

use clap::Args;
use serde::Serialize;

use crate::cli::failure::{Failure, Finished, note_reading};
use crate::cli::options::{LanguageOptions, ReportFormat, one_of};
use crate::cli::shield::unshield;
use crate::explain::kind_name;
use crate::explain::text::{align_columns, printable};
use crate::export::escape::json_line;
use crate::syntax::read_expression;

#[derive(Args)]
pub(crate) struct Arguments {
    /// The expression
    #[arg(value_name = "EXPR", value_parser = unshield)]
    expression: String,
    #[command(flatten)]
    language: LanguageOptions,
    /// How to write the list
    #[arg(long, default_value_t, value_parser = one_of::<ReportFormat>())]
    format: ReportFormat,
}

#[derive(Serialize)]
struct Token {
    lexeme: String,
    kind: &'static str,
    rank: i32,
}

/// A malformed expression is listed too, since its ranks are what show the fault.
pub(crate) fn run(arguments: Arguments) -> Finished {
    let settings = arguments.language.setup()?.settings();
    let expression = read_expression(&arguments.expression, settings.from, &settings.table);
    note_reading(&expression);
    let mut tokens = Vec::new();
    for (id, rank) in (0..).zip(expression.ranks()) {
        tokens.push(Token {
            lexeme: printable(&expression.lexeme(id)).into_owned(),
            kind: kind_name(&expression, id),
            rank,
        });
    }
    let mut out = BufWriter::new(io::stdout().lock());
    if arguments.format == ReportFormat::Json {
        for token in &tokens {
            json_line(&mut out, token)?;
        }
    } else if expression.count() > 0 {
        let mut table = vec![["Lexeme", "Kind", "Rank"].map(str::to_owned)];
        for token in tokens {
            table.push([token.lexeme, token.kind.to_owned(), token.rank.to_string()]);
        }
        for line in align_columns(&table) {
            writeln!(out, "{line}")?;
        }
    }
    out.flush()?;
    expression
        .well_formed()
        .map_err(|error| Failure::in_expression(&expression, error))
}
