//! A file's rows of cells, be it text or a workbook. Nothing here knows what they mean.

mod grid;
mod ods;
mod table;
mod text;
mod workbook;
mod xlsx;

pub(crate) use table::{Held, lost_to_spreadsheet, unguarded};
pub(super) use table::{Record, Table, heading_of};
pub(super) use text::{HeaderKind, MAX_TITLE_ROWS, read_text};
pub(super) use workbook::{Workbook, is_archive};
