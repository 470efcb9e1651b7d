//! A picture's cells, as a page is sent them.

use ratatui::buffer::{Buffer, Cell, CellWidth};
use ratatui::style::{Color, Modifier};
use serde::Serialize;

/// Cells side by side that have one style: their first column, their width, their text, their ink
/// and their fill as a terminal numbers them, and their modifiers. Either each character has one
/// cell, or the run is a single symbol.
#[derive(Debug, PartialEq, Eq, Serialize)]
pub(super) struct Run(u16, u16, String, Option<u8>, Option<u8>, u16);

pub(super) type Row = Vec<Run>;

/// Leaves out the blank rows at each end.
pub(super) fn rows_of(buffer: &Buffer) -> Vec<Row> {
    let rows = buffer.content.chunks(buffer.area.width.max(1).into());
    let mut rows: Vec<_> = rows.map(runs).skip_while(Vec::is_empty).collect();
    while rows.last().is_some_and(Vec::is_empty) {
        rows.pop();
    }
    rows
}

fn is_narrow_character(cell: &Cell) -> bool {
    cell.symbol().chars().nth(1).is_none() && cell.symbol().cell_width() == 1
}

fn belong_together(one: &Cell, next: &Cell) -> bool {
    one.style() == next.style() && is_narrow_character(one) && is_narrow_character(next)
}

fn runs(row: &[Cell]) -> Row {
    let mut runs = Vec::new();
    let mut column = 0;
    for cells in row.chunk_by(belong_together) {
        let first = &cells[0];
        let text: String = cells.iter().map(Cell::symbol).collect();
        let mut width = cells.len() as u16;
        if !is_narrow_character(first) {
            width = text.as_str().cell_width();
        }
        let is_filled = first.bg != Color::Reset || first.modifier.contains(Modifier::REVERSED);
        if is_filled || !text.trim().is_empty() {
            runs.push(Run(
                column,
                width,
                text,
                number_of(first.fg),
                number_of(first.bg),
                first.modifier.bits(),
            ));
        }
        column += cells.len() as u16;
    }
    runs
}

fn number_of(colour: Color) -> Option<u8> {
    match colour {
        Color::Red => Some(1),
        Color::Green => Some(2),
        Color::Magenta => Some(5),
        Color::Indexed(number) => Some(number),
        _ => None,
    }
}
