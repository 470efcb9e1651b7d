//! The sheets of an `.xlsx` or `.ods` file.

use std::error::Error;
use std::io::{self, Cursor, Read};

use calamine::{Ods, Reader, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::grid::{Fallible, Grid, MAX_UNPACKED_BYTES, within_limit};
use super::table::Table;
use super::{ods, xlsx};

pub(in crate::files::sheet) fn is_archive(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub(in crate::files::sheet) struct Workbook<'a> {
    file: File<'a>,
    /// The bytes of the cells that have been read.
    size: u64,
}

enum File<'a> {
    Xlsx(Box<Xlsx<Cursor<&'a [u8]>>>),
    Ods(Box<Ods<Cursor<&'a [u8]>>>, ods::Merges),
}

pub(in crate::files::sheet) struct Tab {
    pub name: String,
    pub is_visible: bool,
}

impl<'a> Workbook<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let file = unpack(bytes).map_err(refusal)?;
        Ok(Self { file, size: 0 })
    }

    /// The workbook's sheets, in the order in which a spreadsheet shows them.
    pub fn tabs(&self) -> Vec<Tab> {
        let sheets = match &self.file {
            File::Xlsx(file) => file.sheets_metadata(),
            File::Ods(file, _) => file.sheets_metadata(),
        };
        let mut tabs = Vec::new();
        for sheet in sheets {
            tabs.push(Tab {
                name: sheet.name.clone(),
                is_visible: sheet.visible == SheetVisible::Visible,
            });
        }
        tabs
    }

    /// The rows of the tab that has this place and name.
    pub fn table(&mut self, place: usize, name: &str) -> Result<Table, String> {
        let mut grid = Grid::after(self.size);
        let filled = match &mut self.file {
            File::Xlsx(file) => xlsx::fill(&mut grid, file, name),
            File::Ods(file, merges) => {
                let merges = merges.remove(&place).unwrap_or_default();
                ods::fill(&mut grid, file, name, &merges)
            }
        };
        filled.map_err(refusal)?;
        self.size = grid.size;
        Ok(grid.into_table())
    }
}

fn refusal(error: Box<dyn Error>) -> String {
    format!("it does not open as an .xlsx or .ods workbook ({error}); save it as CSV")
}

fn unpack(bytes: &[u8]) -> Fallible<File<'_>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes))?;
    // The sizes that an archive states may be false, so its files are counted as they unpack.
    let mut unpacked = 0;
    for index in 0..archive.len() {
        let file = archive.by_index(index)?;
        within_limit(file.size().saturating_add(unpacked))?;
        unpacked += io::copy(&mut file.take(MAX_UNPACKED_BYTES + 1), &mut io::sink())?;
        within_limit(unpacked)?;
    }
    for index in 0..archive.len() {
        let file = archive.by_index(index)?;
        if file
            .name_raw()
            .to_ascii_lowercase()
            .ends_with(b"sharedstrings.xml")
        {
            xlsx::check_shared_strings(file)?;
        }
    }
    let Ok(content) = archive.by_name("content.xml") else {
        return Ok(File::Xlsx(Box::new(Xlsx::new(Cursor::new(bytes))?)));
    };
    let merges = ods::survey(content)?;
    Ok(File::Ods(Box::new(Ods::new(Cursor::new(bytes))?), merges))
}
