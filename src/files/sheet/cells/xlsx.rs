//! The cells of a sheet of an `.xlsx` file.

use std::io::{BufReader, Cursor, Read};

use calamine::{Xlsx, XlsxError};
use quick_xml::events::Event;

use super::grid::{CELL_BYTES, Fallible, Grid, within_limit};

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

/// Fails if the list of a workbook's texts would pass the limit. Even an empty one takes room.
pub(super) fn check_shared_strings(list: impl Read) -> Fallible<()> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(list));
    let mut buffer = Vec::new();
    let mut size = 0;
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer)? {
            Event::Eof => return Ok(()),
            Event::Start(it) | Event::Empty(it) if it.local_name().as_ref() == "si" => {
                size += CELL_BYTES
            }
            _ => {}
        }
        within_limit(size)?;
    }
}
