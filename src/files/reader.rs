//! Opens a file, and reads the whole of it as text.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::Encoding;

use super::decode::decode;
use super::error::FileError;

/// For a file that is read whole.
const MAX_BYTES: u64 = 64 << 20;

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
    let mut bytes = Vec::new();
    open(path)?
        .take(MAX_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| FileError::unreadable(path.display(), error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(FileError::unreadable(
            path.display(),
            format!("it is larger than the limit of {} MiB", MAX_BYTES >> 20),
        ));
    }
    Ok(bytes)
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

    /// The text of the file at `path`, which has these bytes.
    pub fn decoded(self, bytes: &[u8], path: &Path) -> Result<String, FileError> {
        let name = path.display().to_string();
        let (text, guess) =
            decode(bytes, self.encoding).map_err(|reason| FileError::unreadable(&name, reason))?;
        if let Some(guess) = guess {
            (self.note)(&guess.note(&name));
        } else if let Some(named) = self
            .encoding
            .filter(|_| text.contains(char::REPLACEMENT_CHARACTER))
        {
            (self.note)(&format!("some bytes of {name} are not {}", named.name()));
        }
        Ok(text)
    }
}
