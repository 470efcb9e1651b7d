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
    let (mut sheet, note) = read_table(reader, bytes, path, header_of_answers, |table| {
        Sheet::new(table, Finder { key, settings })
    })?;
    if let Some(note) = note {
        sheet.notes.add(note);
    }
    Ok(sheet)
}

fn header_of_answers(row: &Record<'_>) -> Option<HeaderKind> {
    if results::is_header(row) {
        return Some(HeaderKind::OneLineEach);
    }
    if missing_columns(row).is_empty() {
        Some(HeaderKind::Plain)
    } else {
        None
    }
}

/// The questions of a worksheet's CSV.
pub(crate) fn read_key(reader: Reader, path: &Path) -> Result<Vec<RowQuestion>, FileError> {
    let (questions, _) = read_table(
        reader,
        read_bytes(path)?,
        path,
        header_of_key,
        questions_of_key,
    )?;
    Ok(questions)
}

fn header_of_key(row: &Record<'_>) -> Option<HeaderKind> {
    if row.column_called("expression").is_some() {
        Some(HeaderKind::Plain)
    } else {
        None
    }
}

fn questions_of_key(table: Table) -> Result<Vec<RowQuestion>, Refusal> {
    let mut questions = Vec::new();
    let header = (0..table.len()).find(|&it| header_of_key(&table.row(it)).is_some());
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
}

/// What `read` makes of a text's rows or of a workbook's, with a note on the workbook's other
/// sheets.
fn read_table<T>(
    reader: Reader,
    bytes: Vec<u8>,
    path: &Path,
    kind_of_header: fn(&Record<'_>) -> Option<HeaderKind>,
    read: impl Fn(Table) -> Result<T, Refusal>,
) -> Result<(T, Option<String>), FileError> {
    if is_archive(&bytes) {
        return read_workbook(&bytes, read)
            .map_err(|reason| FileError::unreadable(path.display(), reason));
    }
    let text = reader.decoded(&bytes, path)?;
    drop(bytes);
    let table = read_text(text, kind_of_header)
        .map_err(|reason| FileError::unreadable(path.display(), reason))?;
    match read(table) {
        Ok(found) => Ok((found, None)),
        Err(Refusal::NoHeader(reason) | Refusal::Unclear(reason)) => {
            Err(FileError::unreadable(path.display(), reason))
        }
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
                if names.is_empty() {
                    return Ok((found, None));
                }
                let note = format!(
                    "only the workbook's sheet {own} is marked, and not {}",
                    names.join(", ")
                );
                return Ok((found, Some(note)));
            }
            Err(Refusal::Unclear(reason)) => {
                return Err(format!("in its sheet {}, {reason}", names[place]));
            }
            Err(Refusal::NoHeader(reason)) => first_refusal = first_refusal.or(Some(reason)),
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

/// The files in a folder and in the folders under it, in order of name: those that may be sheets,
/// and the others.
///
/// Hidden files are passed over, and so are the copies that Excel and macOS leave beside a file.
pub(crate) fn files_in(folder: &Path) -> Result<(Vec<PathBuf>, Vec<PathBuf>), FileError> {
    let mut files = Vec::new();
    let mut folders = vec![folder.to_owned()];
    while let Some(folder) = folders.pop() {
        list_folder(&folder, &mut files, &mut folders)
            .map_err(|error| FileError::unreadable(folder.display(), error))?;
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

/// Adds what a folder holds to `files` and `folders`, but for what is hidden or temporary.
fn list_folder(
    folder: &Path,
    files: &mut Vec<PathBuf>,
    folders: &mut Vec<PathBuf>,
) -> std::io::Result<()> {
    for entry in folder.read_dir()? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name.starts_with("~$") || name == "__MACOSX" {
            continue;
        }
        // A link to a folder is not followed, since it may lead in a circle.
        if entry.file_type()?.is_dir() {
            folders.push(entry.path());
        } else {
            files.push(entry.path());
        }
    }
    Ok(())
}
