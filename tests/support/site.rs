//! The page's files, as they stand in the source.

use std::fs;
use std::io;

pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/src/page/site");

/// The path within [`FOLDER`] of each file that a server gives out.
pub fn served_files() -> io::Result<Vec<String>> {
    files_under("")
}

fn files_under(folder: &str) -> io::Result<Vec<String>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(format!("{FOLDER}/{folder}"))? {
        let entry = entry?;
        let path = format!("{folder}{}", entry.file_name().to_string_lossy());
        if path == "standalone" || path.ends_with(".ts") {
            continue;
        }
        if entry.path().is_dir() {
            paths.extend(files_under(&format!("{path}/"))?);
        } else {
            paths.push(path);
        }
    }
    Ok(paths)
}
