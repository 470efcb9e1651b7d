//! Whole traces, in each export format.

use std::io::{self, Write};

use serde::Serialize;

use super::escape::{
    self, LATEX_CLOSING, LATEX_OPENING, csv_row, json_line, latex, latex_cell, latex_code, markdown, markdown_code,
};
use crate::explain::text::{align_columns, clip_middle, to_ascii};
use crate::explain::{Detail, Prose, Row, Terms, why};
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
    /// Whether tables have the reason for each step. JSON always has.
    reasons: bool,
    started: bool,
}

impl TraceWriter {
    pub fn new(format: TraceFormat, ascii: bool, reasons: bool) -> Self {
        Self { format, ascii, reasons, started: false }
    }

    pub fn write(&mut self, out: &mut impl Write, run: &Run) -> io::Result<()> {
        let first = !std::mem::replace(&mut self.started, true);
        // A scan of postfix or prefix has no output until its end, but the traces in one CSV file share their columns.
        let has_output = run.task(0).scans_infix() || self.format == TraceFormat::Csv;
        let table = TraceTable { run, has_output, has_reasons: self.reasons };
        match self.format {
            TraceFormat::Json => steps(run, Detail::Complete).try_for_each(|(step, row, why)| {
                let Row { token, action, stack, output } = row;
                json_line(out, &JsonStep { step, token, action, why: why.plain(), stack, output })
            }),
            TraceFormat::Csv => {
                if first {
                    csv_row(out, &table.shown(["step", "token", "action", "stack", "output", "why"]))?;
                }
                // Spreadsheets guess a file's encoding, so our own words keep to ASCII.
                let mut rows = table.rows(Detail::Complete, str::to_owned, |why| to_ascii(&why.plain()).into_owned());
                rows.try_for_each(|row| csv_row(out, &row))
            }
            TraceFormat::Latex => table.write_latex(out, first),
            TraceFormat::Markdown => table.write_markdown(out, first),
            TraceFormat::Text => {
                let rows = table.rows(Detail::Readable, str::to_owned, Prose::plain);
                let rows: Vec<_> = [table.headings()].into_iter().chain(rows).collect();
                let spell = |line: String| if self.ascii { to_ascii(&line).into_owned() } else { line };
                let gap = (!first).then(String::new);
                gap.into_iter().chain(align_columns(&rows)).try_for_each(|line| writeln!(out, "{}", spell(line)))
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

/// One run's trace, and the columns that it has.
#[derive(Clone, Copy)]
struct TraceTable<'a> {
    run: &'a Run,
    has_output: bool,
    has_reasons: bool,
}

impl TraceTable<'_> {
    fn shown<T>(self, columns: [T; 6]) -> Vec<T> {
        let shown = [true, true, true, true, self.has_output, self.has_reasons];
        columns.into_iter().zip(shown).filter_map(|(column, is_shown)| is_shown.then_some(column)).collect()
    }

    fn headings(self) -> Vec<String> {
        let [stack, output] = Row::headings(self.run.task(0));
        self.shown(["Step", "Token", "Action", stack, output, "Why"].map(str::to_owned))
    }

    fn rows(
        self,
        detail: Detail,
        code: fn(&str) -> String,
        prose: fn(&Prose) -> String,
    ) -> impl Iterator<Item = Vec<String>> {
        steps(self.run, detail).map(move |(step, row, why)| {
            let [stack, output] = row.cells(self.run.task(step)).map(|cell| code(&cell));
            let token = code(&row.token.unwrap_or_default());
            self.shown([step.to_string(), token, row.action.to_owned(), stack, output, prose(&why)])
        })
    }

    fn title(self) -> String {
        clip_middle(self.run.expression.source().trim(), 200)
    }

    fn write_markdown(self, out: &mut impl Write, first: bool) -> io::Result<()> {
        let code = |text: &str| markdown_code(text, true);
        writeln!(out, "{}Trace of {}\n", if first { "" } else { "\n" }, markdown_code(&self.title(), false))?;
        let headings = self.headings();
        writeln!(out, "| {} |\n|--:|{}", headings.join(" | "), "---|".repeat(headings.len() - 1))?;
        let prose = |why: &Prose| escape::prose(why, markdown, |text| markdown_code(text, true));
        self.rows(Detail::Readable, code, prose).try_for_each(|row| writeln!(out, "| {} |", row.join(" | ")))
    }

    fn write_latex(self, out: &mut impl Write, first: bool) -> io::Result<()> {
        if first {
            writeln!(out, "{LATEX_OPENING}")?;
        }
        let column = |share: f32| format!(r">{{\raggedright\arraybackslash}}p{{{share:.2}\linewidth}}");
        let (stack, output) = if self.has_reasons { (0.13, 0.17) } else { (0.25, 0.38) };
        let stack = if self.has_output { stack } else { stack + output };
        let is_long = |id| self.run.expression.bytes(id).len() > 6;
        let token = if (0..self.run.expression.count()).any(is_long) { 0.13 } else { 0.07 };
        let columns =
            ["r".to_owned(), column(token), "l".to_owned(), column(stack), column(output), column(0.43 - token)];
        writeln!(out, "Trace of {}\n", latex_code(&self.title()))?;
        writeln!(out, r"\begin{{longtable}}{{{}}}", self.shown(columns).concat())?;
        writeln!(out, r"{} \\ \hline \noalign{{\smallskip}} \endhead", self.headings().join(" & "))?;
        let prose = |why: &Prose| escape::prose(why, latex, latex_code);
        self.rows(Detail::Readable, latex_cell, prose).try_for_each(|row| writeln!(out, r"{} \\", row.join(" & ")))?;
        writeln!(out, r"\end{{longtable}}")
    }
}
