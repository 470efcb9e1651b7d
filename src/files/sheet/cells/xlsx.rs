//! The cells of a sheet of an `.xlsx` file.

use std::io::Cursor;

use calamine::{Xlsx, XlsxError};

use super::grid::{Fallible, Grid};

/// Cell by cell, since one cell in a far corner would make the whole range enormous.
pub(super) fn fill(grid: &mut Grid, file: &mut Xlsx<Cursor<&[u8]>>, name: &str) -> Fallible<()> {
    let mut cells = match file.worksheet_cells_reader(name) {
        Err(XlsxError::NotAWorksheet(_)) => return Ok(()),
        cells => cells?,
    };
    while let Some(cell) = cells.next_cell_with_formula()? {
        let formula = cell.formula.unwrap_or_default();
        // A formula that many cells share is written only once, but is copied for each.
        grid.size += formula.len() as u64;
        grid.put(cell.pos, &cell.value.into(), &formula)?;
    }
    drop(cells);
    for merged in file.merge_cells_by_sheet_name(name)? {
        grid.merge(merged)?;
    }
    Ok(())
}
