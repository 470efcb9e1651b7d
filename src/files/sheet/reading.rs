//! Opens a file of answers, or a key, be it text or a workbook.

use std::path::{Path, PathBuf};

use super::body::Body;
use super::by_answer::{QuestionCells, missing_columns};
use super::cells::{HeaderKind, Record, Table, Workbook, is_archive, read_text};
use super::contents::{Refusal, Sheet};
use super::notes::Notes;
use super::questions::Finder;
use super::results;
use crate::files::error::FileError;
use crate::files::reader::{Reader, read_bytes};
use crate::machine::Settings;
use crate::question::RowQuestion;

const EXTENSIONS: [&str; 5] = ["csv", "tsv", "txt", "xlsx", "ods"];

/// Reads the `bytes` of the file at `path`. A `key` has the questions of the sheet's columns.
pub(crate) fn read_sheet(
    reader: Reader,
    bytes: Vec<u8>,
    path: &Path,
    key: Option<&[RowQuestion]>,
    settings: &Settings,
) -> Result<Sheet, FileError> {
    let kind_of_header = |row: &Record<'_>| {
        if results::is_header(row) {
            return Some(HeaderKind::OneLineEach);
        }
        missing_columns(row).is_empty().then_some(HeaderKind::Plain)
    };
    let read = |table| Sheet::new(table, Finder { key, settings });
    let (mut sheet, note) = read_table(reader, bytes, path, kind_of_header, read)?;
    if let Some(note) = note {
        sheet.notes.add(note);
    }
    Ok(sheet)
}

/// The questions of a worksheet's CSV.
pub(crate) fn read_key(reader: Reader, path: &Path) -> Result<Vec<RowQuestion>, FileError> {
    fn kind_of_header(row: &Record<'_>) -> Option<HeaderKind> {
        row.column_called("expression").map(|_| HeaderKind::Plain)
    }
    let read = |table: Table| {
        let mut questions = Vec::new();
        let header = (0..table.len()).find(|&it| kind_of_header(&table.row(it)).is_some());
        if let Some(place) = header {
            let body = Body::under(&table, place);
            let cells = QuestionCells::find(&body.header);
            questions.extend(body.sample.iter().map(|row| cells.question_in(row)));
            if questions.len() < body.entries(&mut Notes::default()).len() {
                return Err(Refusal::Unclear(
                    "it has too many rows to be a key".to_owned(),
                ));
            }
        }
        if questions.is_empty() {
            let reason = "a key needs a column called expression, and a row for each question";
            return Err(Refusal::NoHeader(reason.to_owned()));
        }
        Ok(questions)
    };
    Ok(read_table(reader, read_bytes(path)?, path, kind_of_header, read)?.0)
}

/// What `read` makes of a text's rows or of a workbook's, with a note on the workbook's other sheets.
fn read_table<T>(
    reader: Reader,
    bytes: Vec<u8>,
    path: &Path,
    kind_of_header: fn(&Record<'_>) -> Option<HeaderKind>,
    read: impl Fn(Table) -> Result<T, Refusal>,
) -> Result<(T, Option<String>), FileError> {
    let unreadable = |reason| FileError::unreadable(path.display(), reason);
    if is_archive(&bytes) {
        return read_workbook(&bytes, read).map_err(unreadable);
    }
    let text = reader.decoded(&bytes, path)?;
    drop(bytes);
    match read(read_text(text, kind_of_header).map_err(unreadable)?) {
        Ok(found) => Ok((found, None)),
        Err(Refusal::NoHeader(reason) | Refusal::Unclear(reason)) => Err(unreadable(reason)),
    }
}

/// Reads the first visible sheet that has a header.
fn read_workbook<T>(
    bytes: &[u8],
    read: impl Fn(Table) -> Result<T, Refusal>,
) -> Result<(T, Option<String>), String> {
    let mut workbook = Workbook::open(bytes)?;
    let tabs = workbook.tabs();
    let mut names = Vec::new();
    for tab in &tabs {
        let hidden = if tab.is_visible { "" } else { " (hidden)" };
        names.push(format!("\"{}\"{hidden}", tab.name));
    }
    let mut first_refusal = None;
    for (place, tab) in tabs.iter().enumerate().filter(|(_, tab)| tab.is_visible) {
        let table = workbook.table(place, &tab.name)?;
        if table.len() == 0 {
            continue;
        }
        match read(table) {
            Ok(found) => {
                let own = names.remove(place);
                let note = format!(
                    "only the workbook's sheet {own} is marked, and not {}",
                    names.join(", ")
                );
                return Ok((found, (!names.is_empty()).then_some(note)));
            }
            Err(Refusal::Unclear(reason)) => {
                return Err(format!("in its sheet {}, {reason}", names[place]));
            }
            Err(Refusal::NoHeader(reason)) => _ = first_refusal.get_or_insert(reason),
        }
    }
    let reason = first_refusal.unwrap_or("it has no visible sheet that is not empty".to_owned());
    if tabs.iter().all(|tab| tab.is_visible) {
        return Err(reason);
    }
    Err(format!(
        "{reason}; its sheets are {}, and a hidden one is not read",
        names.join(", ")
    ))
}

/// The files in a folder and in the folders under it, in order of name: those that may be sheets, and the others.
///
/// Hidden files are passed over, and so are the copies that Excel and macOS leave beside a file.
pub(crate) fn files_in(folder: &Path) -> Result<(Vec<PathBuf>, Vec<PathBuf>), FileError> {
    let mut files = Vec::new();
    let mut folders = vec![folder.to_owned()];
    while let Some(folder) = folders.pop() {
        let unreadable = |error| FileError::unreadable(folder.display(), error);
        for entry in folder.read_dir().map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            if name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX" {
                continue;
            }
            // A link to a folder is not followed, since it may lead in a circle.
            if entry.file_type().map_err(unreadable)?.is_dir() {
                folders.push(entry.path());
            } else {
                files.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files.into_iter().partition(|path| {
        let extension = path.extension().unwrap_or_default();
        path.is_file()
            && EXTENSIONS
                .iter()
                .any(|it| extension.eq_ignore_ascii_case(it))
    }))
}
