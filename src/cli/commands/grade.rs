//! `shunt grade`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;

use crate::choice::Choice;
use crate::cli::encoding::EncodingOption;
use crate::cli::failure::{Failure, Finished, print_report, tell};
use crate::cli::options::{RunOptions, one_of};
use crate::cli::output::OutputOption;
use crate::cli::shield::unshield;
use crate::diagnosis::{Drill, Mistake, Question, mark_answer, mark_depth, mark_fault, mark_moves};
use crate::explain::Report;
use crate::explain::text::to_ascii;
use crate::export::escape::{csv_row, json_line};
use crate::export::{Marked, MarkedRow, Status, write_grade_summary};
use crate::files::{ClassMark, FileError, SheetAnswer, is_formula_error, read_sheet};
use crate::machine::{Settings, Target};
use crate::syntax::read_expression;

choice! {
    /// How the marks are written.
    #[derive(Default)]
    enum Format {
        /// The rows, then sums by student and by mistake
        #[default]
        Text = "text",
        /// For a spreadsheet
        Csv = "csv",
        /// One object a line
        Json = "json",
    }
}

#[derive(Args)]
pub(crate) struct Arguments {
    /// A CSV or tab-separated file
    #[arg(value_parser = |word: &str| unshield(word).map(PathBuf::from), value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// What the answers should be, unless a `to` column says [default: postfix; infix if --from postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    #[command(flatten)]
    run_options: RunOptions,
    /// How to write the marks
    #[arg(long, default_value_t, value_parser = one_of::<Format>())]
    format: Format,
    #[command(flatten)]
    encoding: EncodingOption,
    #[command(flatten)]
    output: OutputOption,
}

pub(crate) fn run(arguments: Arguments) -> Finished {
    let settings = arguments.run_options.setup(arguments.to)?.settings();
    let name = arguments.file.display();
    let text = arguments.encoding.reader().text(&arguments.file)?;
    let sheet = read_sheet(&text, &settings).map_err(|reason| FileError::unreadable(&name, reason))?;
    for note in &sheet.notes {
        tell(format!("note: {note}"));
    }
    let entries = sheet.answers;
    if entries.is_empty() {
        tell(format!("note: {name} has no rows under its header"));
    }
    let row = |entry| {
        let marked = mark(entry, &settings).unwrap_or_else(|report| {
            print_report(&format!("{name}:{}: ", entry.line), &report);
            unmarked(Status::BadExpression, String::new(), report.message)
        });
        MarkedRow { student: &entry.student, expression: &entry.asked.expression, answer: &entry.answer, marked }
    };
    let rows: Vec<_> = entries.iter().map(row).collect();
    let mut out = arguments
        .output
        .open(arguments.format == Format::Csv, &[Some(&arguments.file), arguments.run_options.table_file()])?;
    match arguments.format {
        Format::Json => rows.iter().try_for_each(|row| json_line(&mut out, row))?,
        Format::Csv => write_csv(&mut out, &rows)?,
        Format::Text => write_grade_summary(&mut out, &rows, &settings.table)?,
    }
    out.finish()?;
    if rows.iter().any(|row| row.marked.status == Status::BadExpression) { Err(Failure::Rejected) } else { Ok(()) }
}

fn unmarked(status: Status, expected: String, feedback: String) -> Marked {
    Marked { correct: false, expected, mistakes: Vec::new(), slips: Vec::new(), together: false, status, feedback }
}

fn as_marked_in_class(mark: &ClassMark) -> Marked {
    let mistakes: Vec<_> = mark.mistakes.iter().filter_map(|name| Mistake::from_name(name)).collect();
    let about: Vec<_> = mistakes.iter().map(|mistake| mistake.about()).collect();
    let (status, feedback) = match mark.is_right {
        true => (Status::Right, "Correct.".to_owned()),
        false if about.is_empty() => (Status::Wrong, "It was marked wrong in class.".to_owned()),
        false => (Status::Wrong, format!("It is what one gets by {}.", about.join(", and also "))),
    };
    Marked {
        correct: mark.is_right,
        together: mistakes.len() > 1,
        mistakes: mistakes.into_iter().map(Choice::name).collect(),
        ..unmarked(status, mark.right_answer.clone(), feedback)
    }
}

fn mark(entry: &SheetAnswer, settings: &Settings) -> Result<Marked, Report> {
    fn column<C: Choice>(name: &str, cell: &str) -> Result<Option<C>, Report> {
        (!cell.is_empty())
            .then(|| C::parse(cell))
            .transpose()
            .map_err(|reason| Report::plain(format!("in the column {name}, {reason}")))
    }
    if let Some(mark) = &entry.class_mark {
        return Ok(as_marked_in_class(mark));
    }
    let asked = &entry.asked;
    if is_formula_error(&asked.expression) {
        return Err(Report::plain(format!(
            "the spreadsheet took this expression for a formula, and saved {} in its place",
            asked.expression
        )));
    }
    let mut settings = Settings {
        from: column("from", &asked.from)?.unwrap_or(settings.from),
        to: column("to", &asked.to)?.or(settings.to),
        numbers: asked.numbers.unwrap_or(settings.numbers),
        ..settings.clone()
    };
    settings.values.extend(asked.values.clone());
    let question = Question::new(read_expression(&asked.expression, settings.from, &settings.table), settings);
    let malformed = |error| Report::new(&question.expression, error);
    let verdict = match column("drill", &asked.drill)? {
        Some(Drill::Moves) => mark_moves(&question.asking(Target::Postfix), &entry.answer).map_err(malformed)?,
        Some(Drill::Depth) => mark_depth(&question, &entry.answer).map_err(malformed)?,
        Some(Drill::Errors) => mark_fault(&question, &entry.answer)
            .ok_or_else(|| Report::plain("the drill is errors, but this expression has none".to_owned()))?,
        _ => mark_answer(&question, &entry.answer).map_err(malformed)?,
    };
    let trouble = if entry.overflows {
        "The row has more cells than the header: put quotes round a cell that holds commas.".to_owned()
    } else if is_formula_error(&entry.answer) {
        format!(
            "The spreadsheet took this answer for a formula and saved {}: grade the file as downloaded.",
            entry.answer
        )
    } else {
        return Ok(Marked::new(&verdict, &entry.answer));
    };
    Ok(unmarked(Status::Unreadable, verdict.expected, trouble))
}

fn write_csv(out: &mut impl Write, rows: &[MarkedRow<'_>]) -> io::Result<()> {
    csv_row(
        out,
        &["student", "expression", "answer", "correct", "expected", "mistakes", "status", "feedback", "slips"],
    )?;
    rows.iter().try_for_each(|MarkedRow { student, expression, answer, marked }| {
        let (correct, mistakes) = (marked.correct.to_string(), marked.mistakes.join(" "));
        csv_row(
            out,
            &[
                *student,
                expression,
                answer,
                &correct,
                &marked.expected,
                &mistakes,
                marked.status.name(),
                &to_ascii(&marked.feedback),
                &marked.slips.join(" "),
            ],
        )
    })
}
