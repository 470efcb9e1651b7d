//! Opens a file, and reads the whole of it as text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::Encoding;

use super::decode::decode;
use super::error::FileError;

/// The limit for a file that is read whole.
const MAX_BYTES: u64 = 64 << 20;
/// The limit for a lesson or a table. Reading TOML takes far more memory than its text does.
const MAX_TOML_BYTES: u64 = 1 << 20;

/// The path `-` stands for standard input.
pub(crate) fn open(path: &Path) -> Result<Box<dyn Read>, FileError> {
    if path == Path::new("-") {
        return Ok(Box::new(std::io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| {
        FileError::unreadable(path.display(), error)
    })?))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    read_at_most(MAX_BYTES, path)
}

fn read_at_most(max_bytes: u64, path: &Path) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    open(path)?
        .take(max_bytes + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| FileError::unreadable(path.display(), error))?;
    check_size(bytes.len(), max_bytes, path)?;
    bytes.shrink_to_fit();
    Ok(bytes)
}

fn check_size(bytes: usize, max_bytes: u64, path: &Path) -> Result<(), FileError> {
    if bytes as u64 <= max_bytes {
        return Ok(());
    }
    let reason = format!("it is larger than the limit of {} MiB", max_bytes >> 20);
    Err(FileError::unreadable(path.display(), reason))
}

/// Applies the limit for TOML to a text that was read before it was known to be TOML.
pub(super) fn check_toml_size(text: &str, path: &Path) -> Result<(), FileError> {
    check_size(text.len(), MAX_TOML_BYTES, path)
}

/// How text files are read.
#[derive(Clone, Copy)]
pub(crate) struct Reader {
    /// Tells the user of a guess that had to be made.
    pub note: fn(&str),
    /// The encoding that the user has named, in place of detection.
    pub encoding: Option<&'static Encoding>,
}

impl Reader {
    pub fn text(self, path: &Path) -> Result<String, FileError> {
        self.decoded(&read_bytes(path)?, path)
    }

    pub fn toml(self, path: &Path) -> Result<String, FileError> {
        self.decoded(&read_at_most(MAX_TOML_BYTES, path)?, path)
    }

    /// The text of the file at `path`, which has these bytes.
    pub fn decoded(self, bytes: &[u8], path: &Path) -> Result<String, FileError> {
        let name = path.display().to_string();
        let (text, guess) =
            decode(bytes, self.encoding).map_err(|reason| FileError::unreadable(&name, reason))?;
        if let Some(guess) = guess {
            (self.note)(&guess.note(&name));
        } else if let Some(named) = self.encoding
            && text.contains(char::REPLACEMENT_CHARACTER)
        {
            (self.note)(&format!("some bytes of {name} are not {}", named.name()));
        }
        Ok(text)
    }
}
