//! `shunt grade`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;

use crate::choice::Choice;
use crate::cli::encoding::EncodingOption;
use crate::cli::failure::{Failure, Finished, READER, print_report, tell};
use crate::cli::options::{RunOptions, one_of};
use crate::cli::output::OutputOption;
use crate::cli::shield::unshield;
use crate::diagnosis::{Drill, Mistake, Question, Wanted, judge};
use crate::explain::Report;
use crate::explain::text::to_ascii;
use crate::export::escape::{csv_row, json_line};
use crate::export::{Marked, MarkedRow, Status, write_grade_summary};
use crate::files::{ClassMark, SheetAnswer, lost_to_spreadsheet, read_bytes, read_key, read_sheet};
use crate::machine::{Settings, Target};

/// A longer answer is not read, unless the question is long too. Nobody typed it, and a diagnosis would take minutes.
const MAX_ANSWER_BYTES: usize = 10_000;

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
    /// A CSV, tab-separated, .xlsx or .ods file
    #[arg(value_parser = |word: &str| unshield(word).map(PathBuf::from), value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// A worksheet's CSV, whose rows are the sheet's questions in order; no wording is then read
    #[arg(long, value_name = "FILE", value_parser = |word: &str| unshield(word).map(PathBuf::from), value_hint = clap::ValueHint::FilePath)]
    key: Option<PathBuf>,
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
    let key = arguments
        .key
        .as_deref()
        .map(|path| read_key(READER, path))
        .transpose()?;
    let sheet = read_sheet(
        arguments.encoding.reader(),
        &read_bytes(&arguments.file)?,
        &arguments.file,
        key.as_deref(),
        &settings,
    )?;
    for note in &sheet.notes {
        tell(format!("note: {note}"));
    }
    if sheet.has_doubts && key.is_none() {
        tell(
            "note: to have every question marked, give the questions with --key FILE: a CSV file with the columns expression, from and to, and a row for each question",
        );
    }
    let entries = sheet.answers;
    if entries.is_empty() && sheet.has_doubts {
        return Err(Failure::Rejected);
    } else if entries.is_empty() {
        tell(format!("note: {name} has no rows under its header"));
    }
    let row = |entry| {
        let marked = mark(entry, &settings).unwrap_or_else(|report| {
            print_report(&format!("{name}:{}: ", entry.line), &report);
            unmarked(Status::BadExpression, String::new(), report.message)
        });
        MarkedRow {
            student: &entry.student,
            expression: &entry.asked.expression,
            answer: &entry.answer,
            marked,
        }
    };
    let rows: Vec<_> = entries.iter().map(row).collect();
    let mut out = arguments.output.open(
        arguments.format == Format::Csv,
        &[
            Some(&arguments.file),
            arguments.key.as_deref(),
            arguments.run_options.table_file(),
        ],
    )?;
    match arguments.format {
        Format::Json => rows.iter().try_for_each(|row| json_line(&mut out, row))?,
        Format::Csv => write_csv(&mut out, &rows)?,
        Format::Text => write_grade_summary(&mut out, &rows, &settings.table)?,
    }
    out.finish()?;
    let has_bad_expression = rows
        .iter()
        .any(|row| row.marked.status == Status::BadExpression);
    if has_bad_expression || sheet.has_doubts {
        Err(Failure::Rejected)
    } else {
        Ok(())
    }
}

fn unmarked(status: Status, expected: String, feedback: String) -> Marked {
    Marked {
        correct: false,
        expected,
        mistakes: Vec::new(),
        slips: Vec::new(),
        together: false,
        status,
        feedback,
    }
}

fn as_marked_in_class(mark: &ClassMark, answer: &str) -> Marked {
    let mistakes: Vec<_> = mark
        .mistakes
        .iter()
        .filter_map(|name| Mistake::from_name(name))
        .collect();
    let about: Vec<_> = mistakes.iter().map(|mistake| mistake.about()).collect();
    let (status, feedback) = match mark.is_right {
        true => (Status::Right, "Correct.".to_owned()),
        false if answer.is_empty() => (Status::Blank, "No answer was given in class.".to_owned()),
        false if about.is_empty() => (Status::Wrong, "It was marked wrong in class.".to_owned()),
        false => (
            Status::Wrong,
            format!("It is what one gets by {}.", about.join(", and also ")),
        ),
    };
    Marked {
        correct: mark.is_right,
        together: mistakes.len() > 1,
        mistakes: mistakes.into_iter().map(Choice::name).collect(),
        ..unmarked(status, mark.right_answer.clone(), feedback)
    }
}

fn mark(entry: &SheetAnswer, settings: &Settings) -> Result<Marked, Report> {
    if let Some(mark) = &entry.class_mark {
        return Ok(as_marked_in_class(mark, &entry.answer));
    }
    let asked = &entry.asked;
    if let Some(how) = lost_to_spreadsheet(&asked.expression) {
        return Err(Report::plain(format!(
            "the spreadsheet took this expression {how}"
        )));
    }
    let question = asked.question(settings).map_err(Report::plain)?;
    let question = for_drill(question, asked.drill().map_err(Report::plain)?)?;
    let malformed = |error| Report::new(&question.expression, error);
    let longest =
        || 20 * (asked.expression.len() + question.right_answer().map_or(0, |right| right.len()));
    let is_huge = entry.answer.len() > MAX_ANSWER_BYTES && entry.answer.len() > longest();
    let answer = if is_huge { "" } else { &entry.answer };
    let verdict = judge(&question, answer).map_err(malformed)?;
    let trouble = if entry.overflows {
        "The row has more cells than the header: put quotes round a cell that holds commas."
            .to_owned()
    } else if is_huge {
        format!(
            "The answer has {} characters, which is too long to be one.",
            entry.answer.chars().count()
        )
    } else if let Some(how) = lost_to_spreadsheet(&entry.answer) {
        format!("The spreadsheet took this answer {how}: grade the file as downloaded.")
    } else {
        return Ok(Marked::new(&verdict, &entry.answer));
    };
    Ok(unmarked(Status::Unreadable, verdict.expected, trouble))
}

fn for_drill(question: Question, drill: Option<Drill>) -> Result<Question, Report> {
    match drill {
        Some(Drill::Moves) => Ok(question.asking(Target::Postfix).wanting(Wanted::Moves)),
        Some(Drill::Depth) => Ok(question.wanting(Wanted::Depth)),
        Some(Drill::Errors) if question.expression.error().is_none() => Err(Report::plain(
            "the drill is errors, but this expression has none".to_owned(),
        )),
        Some(Drill::Errors) => Ok(question.wanting(Wanted::Fault)),
        _ => Ok(question),
    }
}

fn write_csv(out: &mut impl Write, rows: &[MarkedRow<'_>]) -> io::Result<()> {
    csv_row(
        out,
        &[
            "student",
            "expression",
            "answer",
            "correct",
            "expected",
            "mistakes",
            "status",
            "feedback",
            "slips",
        ],
    )?;
    rows.iter().try_for_each(
        |MarkedRow {
             student,
             expression,
             answer,
             marked,
         }| {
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
        },
    )
}
