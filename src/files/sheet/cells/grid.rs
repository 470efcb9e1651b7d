//! One sheet of a workbook while its cells come in, within a limit on what it may unpack to.

use std::collections::BTreeMap;
use std::error::Error;

use calamine::{Data, Dimensions};

use super::table::{DATE, FORMULA, Held, MAX_COLUMNS, Table, unguarded};

/// The limit on an archive's files, and again on the cells of its sheets. A small archive can hold
/// gigabytes of either.
pub(super) const MAX_UNPACKED_BYTES: u64 = 64 << 20;
/// What even an empty cell takes.
pub(super) const CELL_BYTES: u64 = size_of::<Cell>() as u64;
/// What even an empty row takes.
const ROW_BYTES: u64 = 2 * CELL_BYTES;

pub(super) type Fallible<T> = Result<T, Box<dyn Error>>;
type Cell = (String, Held);

pub(super) fn within_limit(bytes: u64) -> Fallible<()> {
    if bytes <= MAX_UNPACKED_BYTES {
        return Ok(());
    }
    let limit = MAX_UNPACKED_BYTES >> 20;
    Err(format!("it unpacks to more than the limit of {limit} MiB").into())
}

#[derive(Default)]
pub(super) struct Grid {
    rows: BTreeMap<u32, Vec<Cell>>,
    width: u32,
    /// The bytes of all the cells so far, with those of any sheets that were read before.
    pub size: u64,
}

impl Grid {
    pub fn after(size: u64) -> Self {
        Self {
            size,
            ..Self::default()
        }
    }

    /// `formula` is without its `=`, and is empty if the cell has none.
    pub fn put(&mut self, place: (u32, u32), value: &Data, formula: &str) -> Fallible<()> {
        let (text, mut held) = match value {
            Data::Empty if formula.is_empty() => return Ok(()),
            Data::Empty => (FORMULA.to_owned(), Held::Text),
            // A spreadsheet shows fifteen digits, so that 0.1 + 0.2 is 0.3.
            Data::Float(number) => {
                let shown: f64 = format!("{number:.14e}").parse()?;
                (shown.to_string(), Held::Number)
            }
            Data::Int(number) => (number.to_string(), Held::Number),
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => {
                (DATE.to_owned(), Held::Text)
            }
            other => {
                let text = other.to_string().replace("\r\n", "\n");
                (unguarded(&text).into_owned(), Held::Text)
            }
        };
        if formula.starts_with(['+', '-']) {
            held = Held::Formula;
        }
        self.set(place, (text, held))
    }

    fn set(&mut self, (row, column): (u32, u32), cell: Cell) -> Fallible<()> {
        if column as usize >= MAX_COLUMNS {
            return Ok(());
        }
        let cells = self.rows.entry(row).or_default();
        let width = cells.len().max(column as usize + 1);
        // A cell that is set again is counted again, so that the limit bounds the time too.
        let added = (width - cells.len()).max(1) as u64;
        self.size += cell.0.len() as u64 + added * CELL_BYTES;
        if cells.is_empty() {
            self.size += ROW_BYTES;
        }
        within_limit(self.size)?;
        cells.resize(width, Cell::default());
        cells[column as usize] = cell;
        self.width = self.width.max(column + 1);
        Ok(())
    }

    /// Puts a merged cell in each of its places, as far as the sheet's rows and columns go.
    pub fn merge(&mut self, Dimensions { start, end }: Dimensions) -> Fallible<()> {
        if start.0 > end.0 || start.1 > end.1 {
            return Ok(());
        }
        let first = self
            .rows
            .get(&start.0)
            .and_then(|it| it.get(start.1 as usize));
        let Some(cell) = first.cloned() else {
            return Ok(());
        };
        let rows: Vec<u32> = self.rows.range(start.0..=end.0).map(|it| *it.0).collect();
        for row in rows {
            for column in start.1..=end.1.min(self.width - 1) {
                self.set((row, column), cell.clone())?;
            }
        }
        Ok(())
    }

    pub fn into_table(self) -> Table {
        let mut table = Table::default();
        table.is_workbook = true;
        for (row, cells) in self.rows {
            for (text, held) in cells {
                table.push_cell(&text, held);
            }
            table.end_row(u64::from(row) + 1);
        }
        table
    }
}
