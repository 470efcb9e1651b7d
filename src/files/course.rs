//! A course's own files: tables, lessons and lists of expressions.

use std::path::Path;
use std::sync::Arc;

use super::error::FileError;
use super::expression_lines::{ExpressionLines, Line, LineHandler};
use super::reader::{Reader, check_toml_size};
use crate::choice::closest;
use crate::explain::text::grouped;
use crate::lesson::{BUILT_IN, Lesson, Limits, Tables, built_in, parse_lesson_within};
use crate::machine::Settings;
use crate::syntax::{TableChoice, parse_table};

/// A built-in table, or the one in a file whose path starts from `folder`.
pub(crate) fn load_table(
    reader: Reader,
    name: &str,
    folder: &Path,
) -> Result<TableChoice, FileError> {
    if let Some(table) = TableChoice::named(name) {
        return Ok(table);
    }
    let path = folder.join(name);
    if name == "regex" && !path.is_file() {
        return regex_table();
    }
    let text = reader.toml(&path).map_err(|error| {
        match closest(name, ["classic", "extended", "regex"]) {
            Some(meant) if meant != name => FileError::Missing(format!(
                "there is no table `{name}`; did you mean `{meant}`?"
            )),
            _ => error,
        }
    })?;
    parse_table_file(&text, &path)
}

pub(super) fn regex_table() -> Result<TableChoice, FileError> {
    let text = include_str!("../../demos/tables/regex.toml");
    parse_table_file(text, Path::new("regex"))
}

pub(super) fn parse_table_file(text: &str, path: &Path) -> Result<TableChoice, FileError> {
    match parse_table(text, &stem(path)) {
        Ok(table) => Ok(TableChoice::Fixed(Arc::new(table))),
        Err(error) => Err(FileError::Malformed {
            name: path.display().to_string(),
            errors: vec![error],
        }),
    }
}

/// A built-in lesson, a lesson in TOML, or a plain list of expressions.
pub(crate) fn load_lesson(
    reader: Reader,
    name: &str,
    settings: &Settings,
) -> Result<Lesson, FileError> {
    if let Some(lesson) = built_in(name) {
        return Ok(lesson.clone());
    }
    let path = Path::new(name);
    let is_bare_word = name != "-" && path.extension().is_none() && path.components().count() == 1;
    if is_bare_word && !path.exists() {
        let advice = match closest(name, BUILT_IN.iter().map(|&(name, _)| name)) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => "`shunt lesson --list` names the built-in ones".to_owned(),
        };
        return Err(FileError::Missing(format!(
            "there is no lesson or file `{name}`; {advice}"
        )));
    }
    let text = if is_toml(path) {
        reader.toml(path)?
    } else {
        reader.text(path)?
    };
    let folder = path.parent().unwrap_or(Path::new(""));
    parse_lesson_or_list(
        &text,
        path,
        settings,
        &|table| load_table(reader, table, folder).map_err(|error| error.to_string()),
        Limits::LOCAL,
    )
}

fn is_toml(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("toml"))
}

pub(super) fn parse_lesson_or_list(
    text: &str,
    path: &Path,
    settings: &Settings,
    tables: Tables<'_>,
    limits: Limits,
) -> Result<Lesson, FileError> {
    if !is_toml(path) && !text.contains("[[slide]]") {
        return parse_list(text, path, settings, limits);
    }
    check_toml_size(text, path)?;
    parse_lesson_within(limits, text, &stem(path), tables).map_err(|errors| FileError::Malformed {
        name: path.display().to_string(),
        errors,
    })
}

/// Each line of a file as a slide.
pub(crate) fn load_list(
    reader: Reader,
    path: &Path,
    settings: &Settings,
) -> Result<Lesson, FileError> {
    parse_list(&reader.text(path)?, path, settings, Limits::LOCAL)
}

fn parse_list(
    text: &str,
    path: &Path,
    settings: &Settings,
    limits: Limits,
) -> Result<Lesson, FileError> {
    let mut lines = ExpressionLines::new(settings);
    let mut expressions = Vec::new();
    for (index, line) in text.lines().enumerate() {
        if let Err(reason) = limits.check_expression(line) {
            return Err(FileError::unreadable(
                path.display(),
                format!("line {} is too long, since {reason}", index + 1),
            ));
        }
        lines.take(line, &mut expressions)?;
        if expressions.len() > limits.slides {
            let limit = grouped(limits.slides);
            let reason =
                format!("it has more than the {limit} expressions that can be shown as slides");
            return Err(FileError::unreadable(path.display(), reason));
        }
    }
    lines.release(None, &mut expressions)?;
    let Some(mut list) = Lesson::list(stem(path), expressions) else {
        let reason = format!("{} has no expressions", path.display());
        return Err(FileError::Missing(reason));
    };
    list.budget = limits.budget;
    Ok(list)
}

impl LineHandler for Vec<String> {
    type Error = FileError;

    fn line(&mut self, line: Line<'_>) -> Result<(), FileError> {
        self.push(line.expression.to_owned());
        Ok(())
    }
}

fn stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}
