//! The rows of an `.xlsx` or `.ods` file.

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, Ods, Reader, Xlsx};
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::records::{Record, unguarded};

/// What stands for a cell that the spreadsheet holds as a date or a time, as it may do with the answer `3/4`.
pub(super) const DATE: &str = "#DATE!";
/// For the archive's files, and again for their cells. A small archive can hold gigabytes of either.
const MAX_UNPACKED_BYTES: u64 = 64 << 20;
/// What even an empty cell takes.
const CELL_BYTES: u64 = size_of::<Data>() as u64;

type Fallible<T> = Result<T, Box<dyn Error>>;
/// Each sheet's name, and its rows that are not empty.
type Sheets = Vec<(String, Vec<Record>)>;

pub(super) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub(super) fn read_workbook(bytes: &[u8]) -> Result<Sheets, String> {
    unpack(bytes).map_err(|error| {
        format!("it does not open as an .xlsx or .ods workbook ({error}); save it as CSV")
    })
}

fn unpack(bytes: &[u8]) -> Fallible<Sheets> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    // The sizes that an archive states may be false, so its files are counted as they unpack.
    let mut unpacked = 0;
    for index in 0..archive.len() {
        unpacked += io::copy(
            &mut archive.by_index(index)?.take(MAX_UNPACKED_BYTES + 1),
            &mut io::sink(),
        )?;
        within_limit(unpacked)?;
    }
    match archive.by_name("content.xml") {
        Ok(content) => check_repeats(content).and_then(|()| read_ods(bytes)),
        Err(_) => read_xlsx(bytes),
    }
}

fn within_limit(bytes: u64) -> Fallible<()> {
    if bytes > MAX_UNPACKED_BYTES {
        return Err(format!(
            "it unpacks to more than the limit of {} MiB",
            MAX_UNPACKED_BYTES >> 20
        )
        .into());
    }
    Ok(())
}

/// Cell by cell, since one cell in a far corner would make the whole range enormous.
fn read_xlsx(bytes: &[u8]) -> Fallible<Sheets> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let (mut sheets, mut size) = (Sheets::new(), 0);
    for name in workbook.sheet_names() {
        let mut rows = Rows::default();
        let mut cells = match workbook.worksheet_cells_reader(&name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
            cells => cells?,
        };
        while let Some(cell) = cells.next_cell()? {
            rows.put(
                cell.get_position(),
                &cell.get_value().clone().into(),
                &mut size,
            )?;
        }
        sheets.push((name, rows.into_records()));
    }
    Ok(sheets)
}

fn read_ods(bytes: &[u8]) -> Fallible<Sheets> {
    let (mut sheets, mut size) = (Sheets::new(), 0);
    for (name, range) in Ods::new(Cursor::new(bytes))?.worksheets() {
        let (top, left) = range.start().unwrap_or_default();
        let mut rows = Rows::default();
        for (row, column, cell) in range.used_cells() {
            rows.put((top + row as u32, left + column as u32), cell, &mut size)?;
        }
        sheets.push((name, rows.into_records()));
    }
    Ok(sheets)
}

/// An `.ods` file can say that a cell or a row comes a million times, and calamine would make every copy.
fn check_repeats(content: impl Read) -> Fallible<()> {
    let times = |element: &BytesStart<'_>, name: &str| -> Fallible<u64> {
        Ok(element
            .try_get_attribute(name)?
            .map_or(Ok(1), |count| count.value.parse::<u32>())?
            .into())
    };
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut size, mut earlier_sheets, mut range) = (Vec::new(), 0u64, 0, 0);
    let (mut rows, mut columns, mut widest, mut row_copies, mut copies) = (0u64, 0u64, 0, 1, 0u64);
    loop {
        buffer.clear();
        match xml.read_event_into(&mut buffer)? {
            Event::Eof => return Ok(()),
            Event::Start(element) if element.name().0 == "table:table" => {
                (earlier_sheets, range, rows, widest) = (earlier_sheets + range, 0, 0, 0);
            }
            Event::Start(element) if element.name().0 == "table:table-row" => {
                row_copies = times(&element, "table:number-rows-repeated")?;
                (rows, columns) = (rows + row_copies, 0);
            }
            Event::Start(element) if element.name().0.ends_with("table-cell") => {
                let repeats = times(&element, "table:number-columns-repeated")?;
                columns += repeats;
                copies = 0;
                if element
                    .attributes()
                    .flatten()
                    .any(|it| it.key.0.contains("value") || it.key.0 == "table:formula")
                {
                    (copies, widest) = (row_copies * repeats, columns.max(widest));
                    range = rows.saturating_mul(widest).saturating_mul(CELL_BYTES);
                }
            }
            _ => {}
        }
        // Only what a copy adds is counted here, since the text itself already has been.
        size = size.saturating_add(copies.saturating_sub(1).saturating_mul(buffer.len() as u64));
        within_limit(size.saturating_add(earlier_sheets).saturating_add(range))?;
    }
}

#[derive(Default)]
struct Rows(BTreeMap<u32, Vec<String>>);

impl Rows {
    /// `size` counts the bytes of all the cells so far.
    fn put(&mut self, (row, column): (u32, u32), cell: &Data, size: &mut u64) -> Fallible<()> {
        let text = match cell {
            Data::Empty => return Ok(()),
            // A spreadsheet shows fifteen digits, so that 0.1 + 0.2 is 0.3.
            Data::Float(number) => format!("{number:.14e}").parse::<f64>()?.to_string(),
            Data::DateTime(_) | Data::DateTimeIso(_) | Data::DurationIso(_) => DATE.to_owned(),
            other => unguarded(&other.to_string().replace("\r\n", "\n")),
        };
        let (cells, column) = (self.0.entry(row).or_default(), column as usize);
        let width = cells.len().max(column + 1);
        *size += text.len() as u64 + (width - cells.len()) as u64 * CELL_BYTES;
        within_limit(*size)?;
        cells.resize(width, String::new());
        cells[column] = text;
        Ok(())
    }

    fn into_records(self) -> Vec<Record> {
        self.0
            .into_iter()
            .map(|(row, cells)| Record {
                line: u64::from(row) + 1,
                cells,
            })
            .collect()
    }
}
