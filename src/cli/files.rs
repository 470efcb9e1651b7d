//! Whole files: tables, lessons and lists of expressions.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::failure::tell;
use super::lines::{self, Consumer, Line};
use super::{Failure, Finished, decode};
use crate::choice::closest;
use crate::lesson::{BUILT_IN, Lesson, built_in, parse_lesson};
use crate::syntax::{FileError, TableChoice, parse_table};

/// For a file that is read whole.
const MOST_BYTES: u64 = 64 << 20;

pub(super) fn open(path: &Path) -> Result<Box<dyn Read>, String> {
    if path == Path::new("-") {
        return Ok(Box::new(std::io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| format!("cannot read {}: {error}", path.display()))?))
}

pub(super) fn text(path: &Path) -> Result<String, String> {
    let unreadable = |reason: &dyn std::fmt::Display| format!("cannot read {}: {reason}", path.display());
    let mut bytes = Vec::new();
    if open(path)?.take(MOST_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&error))? as u64 > MOST_BYTES
    {
        return Err(unreadable(&format!("it is larger than the limit of {} MiB", MOST_BYTES >> 20)));
    }
    let (text, assumed) = decode(&bytes).map_err(|reason| unreadable(&reason))?;
    if assumed {
        note_assumed_encoding(&path.display().to_string());
    }
    Ok(text)
}

pub(super) fn note_assumed_encoding(name: &str) {
    tell(format!("note: {name} is not UTF-8, so it is read as Windows-1252"));
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn at_line(path: &Path, error: &FileError) -> String {
    format!("{}, line {}: {}", path.display(), error.line, error.reason)
}

/// A built-in table, or the one in a file whose path starts from `folder`.
fn table(name: &str, folder: &Path) -> Result<TableChoice, String> {
    if let Some(table) = TableChoice::named(name) {
        return Ok(table);
    }
    let path = folder.join(name);
    let suggest = |reason| {
        closest(name, ["classic", "extended"])
            .map_or(reason, |meant| format!("there is no table `{name}`; did you mean `{meant}`?"))
    };
    let table = parse_table(&text(&path).map_err(suggest)?, &stem(&path)).map_err(|error| at_line(&path, &error))?;
    Ok(TableChoice::Fixed(Arc::new(table)))
}

/// The table that `--table` names, if it is given.
pub(super) fn table_option(name: Option<&str>) -> Result<Option<TableChoice>, Failure> {
    name.map(|name| table(name, Path::new(""))).transpose().map_err(Failure::Usage)
}

/// A built-in lesson, a lesson in TOML, or a plain list of expressions.
pub(super) fn lesson(name: &str, table_choice: &TableChoice) -> Result<Lesson, Failure> {
    let path = Path::new(name);
    if let Some(lesson) = built_in(name) {
        return Ok(lesson);
    } else if name != "-" && !path.exists() && path.extension().is_none() && path.components().count() == 1 {
        let meant = closest(name, BUILT_IN.iter().map(|&(name, _)| name));
        let advice = meant.map_or("`shunt lesson --list` names the built-in ones".to_owned(), |meant| {
            format!("did you mean `{meant}`?")
        });
        return Err(Failure::usage(format!("there is no lesson or file `{name}`; {advice}")));
    }
    let text = text(path).map_err(Failure::Usage)?;
    if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) || text.contains("[[slide]]") {
        let tables = |name: &str| table(name, path.parent().unwrap_or(Path::new("")));
        return parse_lesson(&text, &stem(path), &tables).map_err(|error| Failure::Usage(at_line(path, &error)));
    }
    list(text.as_bytes(), path, table_choice)
}

impl Consumer for Vec<String> {
    fn line(&mut self, line: Line<'_>) -> Finished {
        self.push(line.expression.to_owned());
        Ok(())
    }
}

pub(super) fn list(source: impl Read, path: &Path, table: &TableChoice) -> Result<Lesson, Failure> {
    let mut expressions = Vec::new();
    lines::read(source, &path.display().to_string(), table, &mut expressions)?;
    Lesson::list(stem(path), expressions)
        .ok_or_else(|| Failure::usage(format!("{} has no expressions", path.display())))
}

/// Where a saved file lives.
pub(super) fn data_path(name: &str) -> Result<PathBuf, String> {
    use etcetera::BaseStrategy;
    let folder = match std::env::var_os("SHUNT_DATA_DIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => PathBuf::from(folder),
        None => etcetera::base_strategy::choose_native_strategy()
            .map_err(|_| "there is no home folder; set SHUNT_DATA_DIR")?
            .data_dir()
            .join("shunt"),
    };
    Ok(folder.join(name))
}
