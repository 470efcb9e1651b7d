//! Whole traces, in each export format.

use std::io::{self, Write};

use serde::Serialize;

use super::escape::{
    self, LATEX_CLOSING, LATEX_OPENING, csv_row, json_line, latex, latex_cell, latex_code,
    latex_paragraph_column, markdown, markdown_code,
};
use super::trace_columns::{Cell, Column, TraceOptions};
use crate::explain::text::{align_columns, clip_middle, to_ascii};
use crate::explain::{Detail, Prose, Row, Rows, Terms, TraceRow, trace_rows};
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
struct JsonRow {
    /// The last of its steps.
    step: usize,
    token: Option<String>,
    action: &'static str,
    why: String,
    stack: Vec<String>,
    output: Vec<String>,
    /// Left out unless the table has that column, and null in a row with no sum.
    #[serde(skip_serializing_if = "Option::is_none")]
    working: Option<Option<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    remaining: Option<Vec<String>>,
}

/// Writes any number of traces as one document.
pub(crate) struct TraceWriter {
    format: TraceFormat,
    ascii: bool,
    options: TraceOptions,
    started: bool,
}

impl TraceWriter {
    pub fn new(format: TraceFormat, ascii: bool, options: TraceOptions) -> Self {
        Self {
            format,
            ascii,
            options,
            started: false,
        }
    }

    pub fn write(&mut self, out: &mut impl Write, run: &Run) -> io::Result<()> {
        let first = !std::mem::replace(&mut self.started, true);
        // A scan of postfix or prefix has no output until its end, but a CSV file of steps always has that column.
        let has_output = run.task(0).scans_infix()
            || (self.format == TraceFormat::Csv && self.options.rows == Rows::Step);
        let table = TraceTable {
            run,
            options: self.options,
            columns: self.options.columns(run.task(0), has_output),
        };
        match self.format {
            TraceFormat::Json => table.write_json(out),
            TraceFormat::Csv => {
                if first {
                    csv_row(
                        out,
                        &table
                            .columns
                            .iter()
                            .map(|column| column.field())
                            .collect::<Vec<_>>(),
                    )?;
                }
                // Spreadsheets guess a file's encoding, so our own words keep to ASCII.
                let mut rows = table.rows(Detail::Complete, str::to_owned, |why| {
                    to_ascii(&why.plain()).into_owned()
                });
                rows.try_for_each(|row| csv_row(out, &row))
            }
            TraceFormat::Latex => table.write_latex(out, first),
            TraceFormat::Markdown => table.write_markdown(out, first),
            TraceFormat::Text => {
                let rows = table.rows(Detail::Readable, str::to_owned, Prose::plain);
                let rows: Vec<_> = [table.headings()].into_iter().chain(rows).collect();
                let spell = |line: String| {
                    if self.ascii {
                        to_ascii(&line).into_owned()
                    } else {
                        line
                    }
                };
                let gap = (!first).then(String::new);
                gap.into_iter()
                    .chain(align_columns(&rows))
                    .try_for_each(|line| writeln!(out, "{}", spell(line)))
            }
        }
    }

    /// Marks a bad line among many, where the format has room for a line of text.
    pub fn note_error(&self, out: &mut impl Write, message: &str) -> io::Result<()> {
        if self.format == TraceFormat::Text {
            writeln!(out, "error: {message}")
        } else {
            Ok(())
        }
    }

    pub fn finish(self, out: &mut impl Write) -> io::Result<()> {
        if self.started && self.format == TraceFormat::Latex {
            writeln!(out, "{LATEX_CLOSING}")
        } else {
            Ok(())
        }
    }
}

/// One run's trace, and the columns that it has.
struct TraceTable<'a> {
    run: &'a Run,
    options: TraceOptions,
    columns: Vec<Column>,
}

impl TraceTable<'_> {
    fn headings(&self) -> Vec<String> {
        self.columns
            .iter()
            .map(|column| {
                column
                    .heading(self.run.task(0), self.options.rows)
                    .to_owned()
            })
            .collect()
    }

    fn trace_rows(&self, detail: Detail) -> impl Iterator<Item = TraceRow> {
        trace_rows(
            Terms::new(self.run, detail),
            self.options.rows,
            self.options.marker,
        )
    }

    fn rows(
        &self,
        detail: Detail,
        code: fn(&str) -> String,
        prose: fn(&Prose) -> String,
    ) -> impl Iterator<Item = Vec<String>> {
        self.trace_rows(detail).map(move |row| {
            let text = |column: &Column| match column.cell(self.run, &row, self.options.spacing) {
                Cell::Label(label) => label,
                Cell::Code(text) => code(&text),
                Cell::Reason(why) => prose(&why),
            };
            self.columns.iter().map(text).collect()
        })
    }

    fn title(&self) -> String {
        clip_middle(self.run.expression.source().trim(), 200)
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        for row in self.trace_rows(Detail::Complete) {
            let why = row.why(self.run).plain();
            let Row {
                token,
                action,
                stack,
                output,
            } = row.state;
            let working = self
                .columns
                .contains(&Column::Working)
                .then_some(row.working);
            let remaining = self.options.has_remaining.then_some(row.remaining);
            json_line(
                out,
                &JsonRow {
                    step: *row.steps.end(),
                    token,
                    action,
                    why,
                    stack,
                    output,
                    working,
                    remaining,
                },
            )?;
        }
        Ok(())
    }

    fn write_markdown(&self, out: &mut impl Write, first: bool) -> io::Result<()> {
        let code = |text: &str| markdown_code(text, true);
        writeln!(
            out,
            "{}Trace of {}\n",
            if first { "" } else { "\n" },
            markdown_code(&self.title(), false)
        )?;
        let rule: String = self
            .columns
            .iter()
            .map(|&column| {
                if column == Column::Step {
                    "--:|"
                } else {
                    "---|"
                }
            })
            .collect();
        writeln!(out, "| {} |\n|{rule}", self.headings().join(" | "))?;
        let prose = |why: &Prose| escape::prose(why, markdown, |text| markdown_code(text, true));
        self.rows(Detail::Readable, code, prose)
            .try_for_each(|row| writeln!(out, "| {} |", row.join(" | ")))
    }

    fn write_latex(&self, out: &mut impl Write, first: bool) -> io::Result<()> {
        if first {
            writeln!(out, "{LATEX_OPENING}")?;
        }
        writeln!(out, "Trace of {}\n", latex_code(&self.title()))?;
        writeln!(out, r"\begin{{longtable}}{{{}}}", self.latex_columns())?;
        writeln!(
            out,
            r"{} \\ \hline \noalign{{\smallskip}} \endhead",
            self.headings().join(" & ")
        )?;
        let prose = |why: &Prose| escape::prose(why, latex, latex_code);
        self.rows(Detail::Readable, latex_cell, prose)
            .try_for_each(|row| writeln!(out, r"{} \\", row.join(" & ")))?;
        writeln!(out, r"\end{{longtable}}")
    }

    /// The columns that can wrap share what the others, and the gaps, leave of the line.
    fn latex_columns(&self) -> String {
        const GAP: f32 = 0.025;
        let is_long = |id| self.run.expression.bytes(id).len() > 6;
        let token = if (0..self.run.expression.count()).any(is_long) {
            0.13
        } else {
            0.08
        };
        // What each column takes for itself, and its weight in sharing the rest.
        let needs = |column: Column| match column {
            Column::Step | Column::Action => (0.065, 0.0),
            Column::Token => (token, 0.0),
            Column::Stack => (0.0, 1.0),
            Column::Output | Column::Remaining | Column::Working => (0.0, 1.4),
            Column::Why => (0.0, 2.8),
        };
        let rest = 1.0
            - self
                .columns
                .iter()
                .map(|&column| needs(column).0 + GAP)
                .sum::<f32>()
            - 0.01;
        let weights: f32 = self.columns.iter().map(|&column| needs(column).1).sum();
        let specification = |&column: &Column| match column {
            Column::Step => "r".to_owned(),
            Column::Action => "l".to_owned(),
            _ => latex_paragraph_column(needs(column).0 + rest * needs(column).1 / weights),
        };
        self.columns.iter().map(specification).collect()
    }
}
