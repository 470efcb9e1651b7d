//! The cells of a sheet of an `.ods` file.
//!
//! Such a file can say that a row, a cell or a space comes a million times, and calamine would make
//! every copy. So a survey counts them first. It finds the merged cells too, which calamine does
//! not report.

use std::collections::HashMap;
use std::io::{BufReader, Cursor, Read};

use calamine::{Dimensions, Ods, Reader};
use quick_xml::events::{BytesStart, Event};

use super::grid::{CELL_BYTES, Fallible, Grid, within_limit};

/// The merged cells of each sheet, in the order of the tabs.
pub(super) type Merges = HashMap<usize, Vec<Dimensions>>;

pub(super) fn fill(
    grid: &mut Grid,
    file: &mut Ods<Cursor<&[u8]>>,
    name: &str,
    merges: &[Dimensions],
) -> Fallible<()> {
    let values = file.worksheet_range(name)?;
    let formulas = file.worksheet_formula(name)?;
    let (top, left) = formulas.start().unwrap_or_default();
    for (row, column, _) in formulas.used_cells() {
        grid.put(
            (top + row as u32, left + column as u32),
            &calamine::Data::Empty,
            "=",
        )?;
    }
    let (top, left) = values.start().unwrap_or_default();
    for (row, column, value) in values.used_cells() {
        let place = (top + row as u32, left + column as u32);
        let formula = formulas.get_value(place).and_then(|it| it.split_once('='));
        grid.put(place, value, formula.map_or("", |(_, formula)| formula))?;
    }
    merges.iter().try_for_each(|&merged| grid.merge(merged))
}

/// Looks through a document for its merged cells. It fails if the copies of repeated cells would
/// pass the limit.
pub(super) fn survey(content: impl Read) -> Fallible<Merges> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let mut survey = Survey::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer)? {
            Event::Eof => return Ok(survey.merges),
            Event::Start(element) => survey.take(&element)?,
            _ => {}
        }
        // Only what a copy adds is counted here, since the text itself already has been.
        survey.add(survey.copies.saturating_sub(1), buffer.len() as u64);
        within_limit(survey.size.saturating_add(survey.sheet.range))?;
    }
}

#[derive(Default)]
struct Survey {
    /// The bytes of the copies so far, and of the ranges of the sheets before this one.
    size: u64,
    sheet_count: usize,
    sheet: SheetSoFar,
    /// How many times the cell that is being read comes.
    copies: u64,
    merges: Merges,
}

#[derive(Default)]
struct SheetSoFar {
    rows: u64,
    /// How many of those the row that is being read stands for.
    row_copies: u64,
    /// How many columns the row that is being read has so far.
    columns: u64,
    /// How many empty cells the last element of that row stands for.
    empty_columns: u64,
    widest: u64,
    /// The bytes of a rectangle round all its values.
    range: u64,
}

impl Survey {
    fn take(&mut self, element: &BytesStart<'_>) -> Fallible<()> {
        match element.name().0 {
            "table:table" => {
                self.add(1, self.sheet.range);
                self.sheet = SheetSoFar::default();
                self.sheet_count += 1;
            }
            "table:table-row" => {
                self.sheet.row_copies = times(element, "table:number-rows-repeated")?;
                self.sheet.rows += self.sheet.row_copies;
                self.sheet.columns = 0;
                self.sheet.empty_columns = 0;
            }
            "table:table-cell" | "table:covered-table-cell" => self.take_cell(element)?,
            "text:s" => self.add(self.copies, times(element, "text:c")?),
            _ => {}
        }
        Ok(())
    }

    fn take_cell(&mut self, element: &BytesStart<'_>) -> Fallible<()> {
        self.note_merge(element)?;
        let repeats = times(element, "table:number-columns-repeated")?;
        // Empty cells take no room at the end of a row, but do once another follows them.
        self.add(self.sheet.empty_columns, CELL_BYTES);
        let sheet = &mut self.sheet;
        sheet.columns += repeats;
        sheet.empty_columns = repeats;
        self.copies = 0;
        let mut keys = element.attributes().flatten().map(|it| it.key.0);
        if keys.any(|key| key.contains("value") || key == "table:formula") {
            self.copies = sheet.row_copies.max(1) * repeats;
            sheet.empty_columns = 0;
            sheet.widest = sheet.widest.max(sheet.columns);
            let cells = sheet.rows.saturating_mul(sheet.widest);
            sheet.range = cells.saturating_mul(CELL_BYTES);
        }
        Ok(())
    }

    fn note_merge(&mut self, element: &BytesStart<'_>) -> Fallible<()> {
        let rows = times(element, "table:number-rows-spanned")?.max(1);
        let columns = times(element, "table:number-columns-spanned")?.max(1);
        if rows * columns == 1 {
            return Ok(());
        }
        let top = self.sheet.rows - self.sheet.row_copies;
        let left = self.sheet.columns;
        let merges = self.merges.entry(self.sheet_count.saturating_sub(1));
        merges.or_default().push(Dimensions {
            start: place(top, left),
            end: place(top + rows - 1, left + columns - 1),
        });
        Ok(())
    }

    fn add(&mut self, copies: u64, bytes: u64) {
        self.size = self.size.saturating_add(copies.saturating_mul(bytes));
    }
}

/// The count in an attribute, which is 1 if it is left out.
fn times(element: &BytesStart<'_>, name: &str) -> Fallible<u64> {
    match element.try_get_attribute(name)? {
        Some(count) => Ok(count.value.parse::<u32>()?.into()),
        None => Ok(1),
    }
}

/// A cell's place as calamine counts it. One beyond its range is put at the very end.
fn place(row: u64, column: u64) -> (u32, u32) {
    let most = u64::from(u32::MAX);
    (row.min(most) as u32, column.min(most) as u32)
}
