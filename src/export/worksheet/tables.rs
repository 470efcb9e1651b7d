//! A worksheet's trace tables: empty ones to fill in, and full ones for the key.

use crate::diagnosis::Question;
use crate::explain::{Detail, Rows, Spacing, Terms, TraceRow, trace_rows};
use crate::export::escape::{latex_cell, latex_paragraph_column, markdown_code};
use crate::export::trace_columns::{Cell, Column, TraceOptions};
use crate::machine::Run;
use crate::practice::Item;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Filled {
    SymbolsOnly,
    Wholly,
}

struct Table {
    headings: Vec<&'static str>,
    rows: Vec<Vec<String>>,
}

impl Table {
    fn new(question: &Question, filled: Filled, code: fn(&str) -> String) -> Self {
        let run = Run::to_target(question.expression.clone(), question.settings.clone());
        let task = run.task(0);
        let columns = TraceOptions {
            rows: Rows::Symbol,
            ..TraceOptions::default()
        }
        .columns(task, task.scans_infix());
        let cells = |row: TraceRow| {
            let text = |&column: &Column| match column.cell(&run, &row, Spacing::Spaced) {
                _ if column == Column::Token && row.state.token.is_none() => "(end)".to_owned(),
                Cell::Code(text) if column == Column::Token || filled == Filled::Wholly => {
                    code(&text)
                }
                _ => String::new(),
            };
            columns.iter().map(text).collect()
        };
        let rows = trace_rows(Terms::new(&run, Detail::Readable), Rows::Symbol, None)
            .filter(TraceRow::is_asked_for);
        Self {
            rows: rows.map(cells).collect(),
            headings: columns
                .iter()
                .map(|column| column.heading(task, Rows::Symbol))
                .collect(),
        }
    }
}

pub(super) fn markdown_tables<'a>(
    items: impl Iterator<Item = (usize, &'a Item)>,
    filled: Filled,
    title: fn(&Item) -> String,
) -> String {
    let one = |(number, item): (usize, &Item)| {
        let Table { headings, rows } =
            Table::new(item.question()?, filled, |text| markdown_code(text, true));
        // Empty cells are as narrow as their heading, so spaces make room to write in.
        let room = |(place, heading): (usize, &&str)| {
            let spaces = if filled == Filled::SymbolsOnly && place > 0 {
                12
            } else {
                0
            };
            format!("{heading}{}", "&emsp;".repeat(spaces))
        };
        let header: Vec<_> = headings.iter().enumerate().map(room).collect();
        let body: String = rows
            .iter()
            .map(|row| format!("| {} |\n", row.join(" | ")))
            .collect();
        let title = title(item);
        Some(format!(
            "### Problem {number}: {title}\n\n| {} |\n|{}\n{body}",
            header.join(" | "),
            "---|".repeat(headings.len())
        ))
    };
    items.filter_map(one).collect::<Vec<_>>().join("\n")
}

/// Two tables stand side by side, and none is split between pages.
pub(super) fn latex_tables<'a>(
    items: impl Iterator<Item = (usize, &'a Item)>,
    filled: Filled,
    title: fn(&Item) -> String,
) -> String {
    let stretch = if filled == Filled::SymbolsOnly {
        1.5
    } else {
        1.1
    };
    let one = |(place, (number, item)): (usize, (usize, &Item))| {
        let Table { headings, rows } = Table::new(item.question()?, filled, latex_cell);
        let shares: &[f32] = match headings[..] {
            [_, _, "Output"] => &[0.15, 0.22, 0.46],
            [_, _, _] => &[0.15, 0.36, 0.32],
            _ => &[0.15, 0.73],
        };
        let columns: String = shares
            .iter()
            .map(|&share| latex_paragraph_column(share) + "|")
            .collect();
        let lines = [headings.join(" & ")]
            .into_iter()
            .chain(rows.iter().map(|row| row.join(" & ")));
        let body: String = lines.map(|line| format!("{line} \\\\ \\hline\n")).collect();
        let after = if place % 2 == 0 {
            r"\hfill"
        } else {
            r"\par\bigskip"
        };
        Some(format!(
            "\\begin{{minipage}}[t]{{0.48\\linewidth}}\\raggedright\n\\textbf{{Problem {number}}}\\quad {}\\par\\smallskip\\small\n\
             \\begin{{tabular}}{{|{columns}}} \\hline\n{body}\\end{{tabular}}\n\\end{{minipage}}{after}\n",
            title(item)
        ))
    };
    let tables: String = items.enumerate().filter_map(one).collect();
    format!("\\par\\bigskip\\renewcommand{{\\arraystretch}}{{{stretch}}}\n{tables}")
}
