//! Whole traces, in each export format.

use std::io::{self, Write};

use serde::Serialize;

use super::escape::{
    self, LATEX_CLOSING, LATEX_OPENING, csv_row, json_line, latex, latex_code, markdown, markdown_code,
};
use super::text::{align_columns, clip_middle, to_ascii};
use super::{Detail, Prose, Row, Terms, why};
use crate::machine::Run;

choice! {
    /// How a trace is written.
    #[derive(Default)]
    pub(crate) enum TraceFormat {
        /// Columns of plain text
        #[default]
        Text = "text",
        /// A Markdown table
        Markdown = "markdown",
        /// A LaTeX document with a table
        Latex = "latex",
        /// For a spreadsheet
        Csv = "csv",
        /// One object a line
        Json = "json",
    }
}

#[derive(Serialize)]
struct JsonStep {
    step: usize,
    token: Option<String>,
    action: &'static str,
    why: String,
    stack: Vec<String>,
    output: Vec<String>,
}

/// Writes any number of traces as one document.
pub(crate) struct TraceWriter {
    format: TraceFormat,
    ascii: bool,
    started: bool,
}

impl TraceWriter {
    pub fn new(format: TraceFormat, ascii: bool) -> Self {
        Self { format, ascii, started: false }
    }

    pub fn write(&mut self, out: &mut impl Write, run: &Run) -> io::Result<()> {
        let first = !std::mem::replace(&mut self.started, true);
        match self.format {
            TraceFormat::Json => steps(run, Detail::Complete).try_for_each(|(step, row, why)| {
                let Row { token, action, stack, output } = row;
                json_line(out, &JsonStep { step, token, action, why: why.plain(), stack, output })
            }),
            TraceFormat::Csv => {
                if first {
                    csv_row(out, &["step", "token", "action", "stack", "output", "why"])?;
                }
                // Spreadsheets guess a file's encoding, so our own words keep to ASCII.
                table(run, Detail::Complete, str::to_owned, |why| to_ascii(&why.plain()).into_owned())
                    .try_for_each(|row| csv_row(out, &row))
            }
            TraceFormat::Latex => write_latex(out, run, first),
            TraceFormat::Markdown => write_markdown(out, run, first),
            TraceFormat::Text => {
                let rows: Vec<_> = [headings(run)]
                    .into_iter()
                    .chain(table(run, Detail::Readable, str::to_owned, Prose::plain))
                    .collect();
                let spell = |line: String| if self.ascii { to_ascii(&line).into_owned() } else { line };
                (!first)
                    .then(String::new)
                    .into_iter()
                    .chain(align_columns(&rows))
                    .try_for_each(|line| writeln!(out, "{}", spell(line)))
            }
        }
    }

    /// Marks a bad line among many, where the format has room for a line of text.
    pub fn note_error(&self, out: &mut impl Write, message: &str) -> io::Result<()> {
        if self.format == TraceFormat::Text { writeln!(out, "error: {message}") } else { Ok(()) }
    }

    pub fn finish(self, out: &mut impl Write) -> io::Result<()> {
        if self.started && self.format == TraceFormat::Latex { writeln!(out, "{LATEX_CLOSING}") } else { Ok(()) }
    }
}

fn steps(run: &Run, detail: Detail) -> impl Iterator<Item = (usize, Row, Prose)> {
    run.positions(1..=run.last_step())
        .map(move |at| (at.step, Row::new(Terms::new(run, detail), &at, usize::MAX), why(run, &at)))
}

fn headings(run: &Run) -> [String; 6] {
    let [stack, output] = Row::headings(run.task(0));
    ["Step", "Token", "Action", stack, output, "Why"].map(str::to_owned)
}

fn table(
    run: &Run,
    detail: Detail,
    code: fn(&str) -> String,
    prose: fn(&Prose) -> String,
) -> impl Iterator<Item = [String; 6]> {
    steps(run, detail).map(move |(step, row, why)| {
        let [stack, output] = row.cells(run.task(step));
        [
            step.to_string(),
            code(&row.token.unwrap_or_default()),
            row.action.to_owned(),
            code(&stack),
            code(&output),
            prose(&why),
        ]
    })
}

fn title(run: &Run) -> String {
    clip_middle(run.expression.source().trim(), 200)
}

fn write_markdown(out: &mut impl Write, run: &Run, first: bool) -> io::Result<()> {
    let code = |text: &str| markdown_code(text, true);
    writeln!(out, "{}Trace of {}\n", if first { "" } else { "\n" }, markdown_code(&title(run), false))?;
    writeln!(out, "| {} |\n|--:|---|---|---|---|---|", headings(run).join(" | "))?;
    let prose = |why: &Prose| escape::prose(why, markdown, |text| markdown_code(text, true));
    table(run, Detail::Readable, code, prose).try_for_each(|row| writeln!(out, "| {} |", row.join(" | ")))
}

fn write_latex(out: &mut impl Write, run: &Run, first: bool) -> io::Result<()> {
    if first {
        writeln!(out, "{LATEX_OPENING}")?;
    }
    let column = |share: &str| format!(r">{{\raggedright\arraybackslash}}p{{{share}\linewidth}}");
    writeln!(out, "Trace of {}\n", latex_code(&title(run)))?;
    writeln!(
        out,
        r"\begin{{longtable}}{{r{}l{}{}{}}}",
        column("0.07"),
        column("0.13"),
        column("0.17"),
        column("0.36")
    )?;
    writeln!(out, r"{} \\ \hline \noalign{{\smallskip}} \endhead", headings(run).join(" & "))?;
    let prose = |why: &Prose| escape::prose(why, latex, latex_code);
    table(run, Detail::Readable, latex_code, prose).try_for_each(|row| writeln!(out, r"{} \\", row.join(" & ")))?;
    writeln!(out, r"\end{{longtable}}")
}
