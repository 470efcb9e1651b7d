//! Whole traces, in each export format.

use std::io::{self, Write};

use serde::Serialize;

use super::escape::{
    self, LATEX_CLOSING, LATEX_OPENING, csv_row, json_line, latex, latex_cell, latex_code,
    latex_paragraph_column, markdown, markdown_cell, markdown_code,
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
    options: TraceOptions,
    started: bool,
}

impl TraceWriter {
    pub fn new(format: TraceFormat, options: TraceOptions) -> Self {
        Self {
            format,
            options,
            started: false,
        }
    }

    pub fn write(&mut self, out: &mut impl Write, run: &Run) -> io::Result<()> {
        let mut options = self.options;
        // A CSV file of steps always has the same columns, whatever is scanned.
        options.always_has_output = self.format == TraceFormat::Csv && options.rows == Rows::Step;
        let table = TraceTable {
            run,
            options,
            columns: options.columns(run.task(0)),
        };
        self.write_lead(out, &table)?;
        self.started = true;
        match self.format {
            TraceFormat::Json => table.write_json(out),
            TraceFormat::Csv => table.write_csv(out),
            TraceFormat::Latex => table.write_latex(out),
            TraceFormat::Markdown => table.write_markdown(out),
            TraceFormat::Text => table.write_text(out),
        }
    }

    /// Writes what comes before a table: the opening of the document, or a gap after the table
    /// before.
    fn write_lead(&self, out: &mut impl Write, table: &TraceTable<'_>) -> io::Result<()> {
        match self.format {
            TraceFormat::Csv if !self.started => {
                let fields: Vec<_> = table.columns.iter().map(|column| column.field()).collect();
                csv_row(out, &fields)
            }
            TraceFormat::Latex if !self.started => writeln!(out, "{LATEX_OPENING}"),
            TraceFormat::Markdown | TraceFormat::Text if self.started => writeln!(out),
            _ => Ok(()),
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
            let mut cells = Vec::new();
            for column in &self.columns {
                cells.push(match column.cell(self.run, &row, self.options.spacing) {
                    Cell::Label(label) => label,
                    Cell::Code(text) => code(&text),
                    Cell::Reason(why) => prose(&why),
                });
            }
            cells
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
            let working = if self.columns.contains(&Column::Working) {
                Some(row.working)
            } else {
                None
            };
            let remaining = if self.options.has_remaining {
                Some(row.remaining)
            } else {
                None
            };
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

    fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        // Spreadsheets guess a file's encoding, so our own words keep to ASCII.
        for row in self.rows(Detail::Complete, str::to_owned, |why| {
            to_ascii(&why.plain()).into_owned()
        }) {
            csv_row(out, &row)?;
        }
        Ok(())
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let mut rows = vec![self.headings()];
        rows.extend(self.rows(Detail::Readable, str::to_owned, Prose::plain));
        for line in align_columns(&rows) {
            if self.options.is_ascii {
                writeln!(out, "{}", to_ascii(&line))?;
            } else {
                writeln!(out, "{line}")?;
            }
        }
        Ok(())
    }

    fn write_markdown(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "Trace of {}\n", markdown_code(&self.title()))?;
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
        for row in self.rows(Detail::Readable, markdown_cell, |why| {
            escape::prose(why, markdown, markdown_cell)
        }) {
            writeln!(out, "| {} |", row.join(" | "))?;
        }
        Ok(())
    }

    fn write_latex(&self, out: &mut impl Write) -> io::Result<()> {
        writeln!(out, "Trace of {}\n", latex_code(&self.title()))?;
        writeln!(out, r"\begin{{longtable}}{{{}}}", self.latex_columns())?;
        writeln!(
            out,
            r"{} \\ \hline \noalign{{\smallskip}} \endhead",
            self.headings().join(" & ")
        )?;
        for row in self.rows(Detail::Readable, latex_cell, |why| {
            escape::prose(why, latex, latex_code)
        }) {
            writeln!(out, r"{} \\", row.join(" & "))?;
        }
        writeln!(out, r"\end{{longtable}}")
    }

    /// The columns that can wrap share what the others, and the gaps, leave of the line.
    fn latex_columns(&self) -> String {
        const GAP: f32 = 0.025;
        let expression = &self.run.expression;
        let has_long_token = (0..expression.count()).any(|id| expression.bytes(id).len() > 6);
        let token_share = if has_long_token { 0.13 } else { 0.08 };
        let needs: Vec<_> = self
            .columns
            .iter()
            .map(|&column| latex_needs(column, token_share))
            .collect();
        let rest = 1.0 - needs.iter().map(|(own, _)| own + GAP).sum::<f32>() - 0.01;
        let weights: f32 = needs.iter().map(|(_, weight)| weight).sum();
        let mut specification = String::new();
        for (column, (own, weight)) in self.columns.iter().zip(needs) {
            match column {
                Column::Step => specification.push('r'),
                Column::Action => specification.push('l'),
                _ => specification += &latex_paragraph_column(own + rest * weight / weights),
            }
        }
        specification
    }
}

/// The share of the line that a column takes for itself, and its weight in sharing the rest.
fn latex_needs(column: Column, token_share: f32) -> (f32, f32) {
    match column {
        Column::Step | Column::Action => (0.065, 0.0),
        Column::Token => (token_share, 0.0),
        Column::Stack => (0.0, 1.0),
        Column::Output | Column::Remaining | Column::Working => (0.0, 1.4),
        Column::Why => (0.0, 2.8),
    }
}
