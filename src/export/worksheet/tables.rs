//! A worksheet's trace tables: empty ones to fill in, and full ones for the key.

use crate::diagnosis::Question;
use crate::explain::{Detail, Rows, Spacing, Terms, TraceRow, trace_rows};
use crate::export::escape::{latex_cell, latex_paragraph_column, markdown_cell};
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
        .columns(task);
        let mut rows = Vec::new();
        for row in trace_rows(Terms::new(&run, Detail::Readable), Rows::Symbol, None)
            .filter(TraceRow::is_asked_for)
        {
            let mut cells = Vec::new();
            for &column in &columns {
                let is_shown = column == Column::Token || filled == Filled::Wholly;
                if column == Column::Token && row.state.token.is_none() {
                    cells.push("(end)".to_owned());
                } else if is_shown
                    && let Cell::Code(text) = column.cell(&run, &row, Spacing::Spaced)
                {
                    cells.push(code(&text));
                } else {
                    cells.push(String::new());
                }
            }
            rows.push(cells);
        }
        Self {
            rows,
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
    let mut tables = Vec::new();
    for (number, item) in items {
        if let Some(question) = item.question() {
            tables.push(format!(
                "### Problem {number}: {}\n\n{}",
                title(item),
                markdown_table(question, filled)
            ));
        }
    }
    tables.join("\n")
}

fn markdown_table(question: &Question, filled: Filled) -> String {
    let Table { headings, rows } = Table::new(question, filled, markdown_cell);
    let mut text = "|".to_owned();
    for (place, heading) in headings.iter().enumerate() {
        // Empty cells are as narrow as their heading, so spaces make room to write in.
        let spaces = if filled == Filled::SymbolsOnly && place > 0 {
            12
        } else {
            0
        };
        text += &format!(" {heading}{} |", "&emsp;".repeat(spaces));
    }
    text += &format!("\n|{}\n", "---|".repeat(headings.len()));
    for row in rows {
        text += &format!("| {} |\n", row.join(" | "));
    }
    text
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
    let mut text = format!("\\par\\bigskip\\renewcommand{{\\arraystretch}}{{{stretch}}}\n");
    for (place, (number, item)) in items.enumerate() {
        let Some(question) = item.question() else {
            continue;
        };
        let after = if place % 2 == 0 {
            r"\hfill"
        } else {
            r"\par\bigskip"
        };
        text += "\\begin{minipage}[t]{0.48\\linewidth}\\raggedright\n";
        text += &format!(
            "\\textbf{{Problem {number}}}\\quad {}\\par\\smallskip\\small\n",
            title(item)
        );
        text += &latex_table(question, filled);
        text += &format!("\\end{{minipage}}{after}\n");
    }
    text
}

fn latex_table(question: &Question, filled: Filled) -> String {
    let Table { headings, rows } = Table::new(question, filled, latex_cell);
    let shares: &[f32] = match headings[..] {
        [_, _, "Output"] => &[0.15, 0.22, 0.46],
        [_, _, _] => &[0.15, 0.36, 0.32],
        _ => &[0.15, 0.73],
    };
    let columns: String = shares
        .iter()
        .map(|&share| latex_paragraph_column(share) + "|")
        .collect();
    let mut text = format!("\\begin{{tabular}}{{|{columns}}} \\hline\n");
    text += &format!("{} \\\\ \\hline\n", headings.join(" & "));
    for row in rows {
        text += &format!("{} \\\\ \\hline\n", row.join(" & "));
    }
    text + "\\end{tabular}\n"
}
