//! Finds a program's source from its command, so that advice can be in its language and can name
//! its lines.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use super::invocation::Invocation;
use crate::diagnosis::program::{Language, Source};
use crate::files::Reader;

/// No student's converter is longer.
const MAX_SOURCE_BYTES: u64 = 256 * 1024;

pub(crate) fn source_of(invocation: &Invocation) -> Source {
    let program = Path::new(&invocation.program);
    let mut words = invocation.arguments.iter().map(Path::new).chain([program]);
    let interpreter = program
        .file_stem()
        .and_then(OsStr::to_str)
        .and_then(Language::of_interpreter);
    let file = match words.find(|word| language_of(word).is_some() && word.is_file()) {
        Some(named) => Some(named.to_owned()),
        None if interpreter == Some(Language::Java) => file_of_class(invocation),
        None if interpreter.is_none() => file_of_executable(program),
        None => None,
    };
    let Some((file, text)) = file.and_then(read) else {
        return Source {
            language: interpreter,
            name: String::new(),
            text: String::new(),
        };
    };
    Source {
        language: language_of(&file),
        name: file
            .strip_prefix(".")
            .unwrap_or(&file)
            .display()
            .to_string(),
        text,
    }
}

fn language_of(file: &Path) -> Option<Language> {
    Language::of_extension(file.extension()?.to_str()?)
}

fn read(file: PathBuf) -> Option<(PathBuf, String)> {
    if fs::metadata(&file).ok()?.len() > MAX_SOURCE_BYTES {
        return None;
    }
    let reader = Reader {
        note: |_| {},
        encoding: None,
    };
    let text = reader.text(&file).ok()?;
    Some((file, text))
}

/// `java demo.Convert` runs `Convert.java`, which is here or in its package's folder.
fn file_of_class(invocation: &Invocation) -> Option<PathBuf> {
    for word in &invocation.arguments {
        let in_package = PathBuf::from(word.to_str()?.replace('.', "/") + ".java");
        let here = PathBuf::from(in_package.file_name()?);
        if let Some(file) = [in_package, here].into_iter().find(|file| file.is_file()) {
            return Some(file);
        }
    }
    None
}

/// The C or C++ file beside it that has its name, or else the only one there.
fn file_of_executable(program: &Path) -> Option<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(program.parent()?).ok()?.flatten() {
        let file = entry.path();
        if language_of(&file).is_some_and(Language::is_like_c) {
            files.push(file);
        }
    }
    if files.len() > 1 {
        files.retain(|file| file.file_stem() == program.file_stem());
    }
    files.pop()
}
