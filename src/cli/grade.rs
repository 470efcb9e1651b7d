//! `shunt grade`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::check::{Marked, Status};
use super::failure::{print_report, tell};
use super::options::{Machine, one_of};
use super::sheet::Entry;
use super::words::unshield;
use super::{Failure, Finished, files, read_sheet};
use crate::choice::Choice;
use crate::explain::Report;
use crate::explain::escape::{csv_row, json_line};
use crate::explain::text::{align_columns, capitalised, clip_end, to_ascii};
use crate::machine::{Mistake, Settings, Target};
use crate::practice::{Question, Verdict};
use crate::syntax::{Expression, Notation};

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
pub(super) struct Arguments {
    /// A CSV or tab-separated file
    #[arg(value_parser = |word: &str| unshield(word).map(PathBuf::from), value_hint = clap::ValueHint::FilePath)]
    file: PathBuf,
    /// What the answers should be, unless a `to` column says [default: postfix; infix if --from postfix]
    #[arg(long, value_name = "TARGET", value_parser = one_of::<Target>())]
    to: Option<Target>,
    #[command(flatten)]
    machine: Machine,
    /// How to write the marks
    #[arg(long, default_value_t, value_parser = one_of::<Format>())]
    format: Format,
}

#[derive(Serialize)]
struct Row<'a> {
    student: &'a str,
    expression: &'a str,
    answer: &'a str,
    #[serde(flatten)]
    marked: Marked,
}

pub(super) fn run(arguments: Arguments) -> Finished {
    let (settings, name) = (arguments.machine.setup(arguments.to)?.settings(), arguments.file.display());
    let text = files::text(&arguments.file).map_err(Failure::Usage)?;
    let entries = read_sheet(&text).map_err(|reason| Failure::usage(format!("cannot read {name}: {reason}")))?;
    if entries.is_empty() {
        tell(format!("note: {name} has no rows under its header"));
    }
    let row = |entry| {
        let marked = mark(entry, &settings).unwrap_or_else(|report| {
            print_report(&format!("{name}:{}: ", entry.line), &report);
            unmarked(Status::BadExpression, String::new(), report.message)
        });
        Row { student: &entry.student, expression: &entry.expression, answer: &entry.answer, marked }
    };
    let rows: Vec<_> = entries.iter().map(row).collect();
    let mut out = BufWriter::new(io::stdout().lock());
    match arguments.format {
        Format::Json => rows.iter().try_for_each(|row| json_line(&mut out, row))?,
        Format::Csv => write_csv(&mut out, &rows)?,
        Format::Text => write_text(&mut out, &rows)?,
    }
    out.flush()?;
    if rows.iter().any(|row| row.marked.status == Status::BadExpression) { Err(Failure::Rejected) } else { Ok(()) }
}

fn unmarked(status: Status, expected: String, feedback: String) -> Marked {
    Marked { correct: false, expected, mistakes: Vec::new(), together: false, status, feedback }
}

fn mark(entry: &Entry, settings: &Settings) -> Result<Marked, Report> {
    fn column<C: Choice>(name: &str, cell: &str) -> Result<Option<C>, Report> {
        (!cell.is_empty())
            .then(|| C::parse(cell))
            .transpose()
            .map_err(|reason| Report::plain(format!("in the column {name}, {reason}")))
    }
    let from: Notation = column("from", &entry.from)?.unwrap_or(settings.from);
    let settings = Settings { from, to: column("to", &entry.to)?.or(settings.to), ..settings.clone() };
    let question = Question::new(Expression::read(&entry.expression, from, &settings.table), settings);
    let verdict = Verdict::new(&question, &entry.answer).map_err(|error| Report::new(&question.expression, error))?;
    let trouble = match entry.answer.as_str() {
        _ if entry.overflows => "The row has more cells than the header: put quotes round a cell that holds commas.",
        "#NAME?" | "#VALUE!" | "#ERROR!" | "#REF!" => {
            "The spreadsheet took this answer for a formula: type it again after a '."
        }
        _ => return Ok(Marked::new(&verdict, &entry.answer)),
    };
    Ok(unmarked(Status::Unreadable, verdict.expected, trouble.to_owned()))
}

fn write_csv(out: &mut impl Write, rows: &[Row<'_>]) -> io::Result<()> {
    csv_row(out, &["student", "expression", "answer", "correct", "expected", "mistakes", "status", "feedback"])?;
    rows.iter().try_for_each(|Row { student, expression, answer, marked }| {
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
            ],
        )
    })
}

fn write_text(out: &mut impl Write, rows: &[Row<'_>]) -> io::Result<()> {
    let short = |text: &str| clip_end(text, 40);
    let name = |row: &Row<'_>| if row.student.is_empty() { "(no name)".to_owned() } else { short(row.student) };
    let mut marks = vec![["Student", "Expression", "Answer", "Mark", "Expected", "Mistakes"].map(str::to_owned)];
    let mut students: BTreeMap<String, Vec<&Row<'_>>> = BTreeMap::new();
    let mut mistakes: BTreeMap<Mistake, Vec<String>> = BTreeMap::new();
    for row in rows {
        let Marked { expected, status, together, .. } = &row.marked;
        let expected = if row.marked.correct { String::new() } else { short(expected) };
        let named = row.marked.mistakes.join(if *together { " and " } else { " or " });
        marks.push([name(row), short(row.expression), short(row.answer), status.about().to_owned(), expected, named]);
        students.entry(row.student.to_lowercase()).or_default().push(row);
        blamed(row).for_each(|mistake| mistakes.entry(mistake).or_default().push(row.student.to_lowercase()));
    }
    let mut by_student = vec![["Student", "Right", "Wrong", "Blank", "Unreadable", "Mistakes"].map(str::to_owned)];
    by_student.extend(students.values().map(|rows| {
        let count = |status| rows.iter().filter(|row| row.marked.status == status).count();
        let own: BTreeSet<_> = rows.iter().flat_map(|row| blamed(row)).collect();
        let right = format!("{} of {}", count(Status::Right), rows.len() - count(Status::BadExpression));
        let [wrong, blank, unreadable] =
            [Status::Wrong, Status::Blank, Status::Unreadable].map(|status| count(status).to_string());
        [
            name(rows[0]),
            right,
            wrong,
            blank,
            unreadable,
            own.into_iter().map(Choice::name).collect::<Vec<_>>().join(", "),
        ]
    }));
    let mut commonest: Vec<_> = mistakes.into_iter().collect();
    commonest.sort_by_key(|(_, makers)| std::cmp::Reverse(makers.len()));
    let mut by_mistake = vec![["Mistake", "Answers", "Students", "What it is"].map(str::to_owned)];
    by_mistake.extend(commonest.iter().map(|(mistake, makers)| {
        let distinct = makers.iter().collect::<BTreeSet<_>>().len();
        [mistake.to_string(), makers.len().to_string(), distinct.to_string(), capitalised(mistake.about())]
    }));
    let mut lines: Vec<_> =
        align_columns(&marks).chain(["\nBy student".to_owned()]).chain(align_columns(&by_student)).collect();
    if !commonest.is_empty() {
        lines.extend(
            ["\nCommonest mistakes, counting each answer's likeliest cause".to_owned()]
                .into_iter()
                .chain(align_columns(&by_mistake)),
        );
    }
    lines.iter().try_for_each(|line| writeln!(out, "{line}"))
}

fn blamed(row: &Row<'_>) -> impl Iterator<Item = Mistake> {
    row.marked.mistakes.iter().take(1 + usize::from(row.marked.together)).filter_map(|name| Mistake::from_name(name))
}
