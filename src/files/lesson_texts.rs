//! A lesson whose files are all in memory, as they are in a browser.

use std::path::Path;

use super::course::{parse_lesson_or_list, parse_table_file, regex_table};
use super::error::FileError;
use crate::lesson::{Lesson, Limits};
use crate::machine::Settings;
use crate::syntax::TableChoice;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TextFile {
    /// The file's name, with no folder.
    pub name: String,
    pub text: String,
}

/// One of the files is the lesson, and any others are the tables that it names.
pub(crate) fn lesson_among(files: &[TextFile], limits: Limits) -> Result<Lesson, FileError> {
    let file = lesson_file(files)?;
    let mut tables = Vec::new();
    for other in files {
        if other != file {
            let table = parse_table_file(&other.text, Path::new(&other.name))?;
            tables.push((other.name.as_str(), table));
        }
    }
    tables.push(("regex", regex_table()?));
    parse_lesson_or_list(
        &file.text,
        Path::new(&file.name),
        &Settings::default(),
        &|path| find_table(path, &tables),
        limits,
    )
}

fn lesson_file(files: &[TextFile]) -> Result<&TextFile, FileError> {
    if let [only] = files
        && !only.text.contains("[[operator]]")
    {
        return Ok(only);
    }
    let mut lessons = files.iter().filter(|file| file.text.contains("[[slide]]"));
    match (lessons.next(), lessons.next()) {
        (Some(lesson), None) => Ok(lesson),
        _ => Err(FileError::Missing(
            "choose just one lesson, together with any tables that it names".to_owned(),
        )),
    }
}

fn find_table(path: &str, tables: &[(&str, TableChoice)]) -> Result<TableChoice, String> {
    let wanted = path.rsplit(['/', '\\']).next().unwrap_or(path);
    for (name, table) in tables {
        if *name == wanted {
            return Ok(table.clone());
        }
    }
    Err(format!(
        "the table `{wanted}` is not built in, so choose its file together with the lesson's"
    ))
}
