//! A frame's cells, as a page is sent them.

use ratatui::buffer::{Buffer, Cell, CellWidth};

use super::text::classes;

/// Cells side by side with one style: their first column, their width, their text and their class names. Either each
/// character has one cell, or the run is a single symbol.
type Run = (u16, u16, String, String);

/// The rows that have anything in them, from the first of those to the last.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Rows(Vec<Vec<Run>>);

impl Rows {
    pub fn of(buffer: &Buffer) -> Self {
        let rows = buffer
            .content
            .chunks(buffer.area.width.max(1).into())
            .map(runs);
        let mut rows: Vec<_> = rows.skip_while(Vec::is_empty).collect();
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        Self(rows)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Each row that differs from the one shown, with its number.
    pub fn changes_from(&self, shown: Option<&Self>) -> Vec<(usize, &Vec<Run>)> {
        let is_new = |&(number, row): &(usize, &Vec<Run>)| {
            shown.and_then(|shown| shown.0.get(number)) != Some(row)
        };
        self.0.iter().enumerate().filter(is_new).collect()
    }
}

fn is_narrow_character(cell: &Cell) -> bool {
    cell.symbol().chars().nth(1).is_none() && cell.symbol().cell_width() == 1
}

fn runs(row: &[Cell]) -> Vec<Run> {
    let belong_together = |one: &Cell, next: &Cell| {
        one.style() == next.style() && is_narrow_character(one) && is_narrow_character(next)
    };
    let (mut runs, mut column) = (Vec::new(), 0);
    for cells in row.chunk_by(belong_together) {
        let (text, style): (String, _) = (
            cells.iter().map(Cell::symbol).collect(),
            classes(cells[0].style()),
        );
        let width = if is_narrow_character(&cells[0]) {
            cells.len() as u16
        } else {
            text.as_str().cell_width()
        };
        if !text.trim().is_empty() || style.contains("filled") || style.contains("reversed") {
            runs.push((column, width, text, style));
        }
        column += cells.len() as u16;
    }
    runs
}
