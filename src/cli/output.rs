//! Where a command's output goes. A file is replaced only once all of it has been written.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use same_file::Handle;
use tempfile::NamedTempFile;

use super::failure::{Failure, Finished};
use super::shield::unshield_path;

const BUFFER_BYTES: usize = 64 * 1024;

#[derive(Args)]
pub(crate) struct OutputOption {
    /// Write to this file, in UTF-8 whatever the shell
    #[arg(
        long,
        value_name = "FILE",
        value_parser = unshield_path,
        value_hint = clap::ValueHint::FilePath
    )]
    output: Option<PathBuf>,
}

/// A command's output. Unless it is finished, the file that it would replace stays as it was.
pub(crate) struct Output {
    writer: BufWriter<Box<dyn Write>>,
    /// The file that is being written, and the path that it is to take.
    draft: Option<(NamedTempFile, PathBuf)>,
    /// Whether `--output` named it.
    is_file: bool,
}

impl OutputOption {
    /// Refuses to write over standard input or any of the `inputs`, under any name.
    pub fn open(&self, inputs: &[Option<&Path>]) -> Result<Output, Failure> {
        let Some(path) = self
            .output
            .as_deref()
            .filter(|path| path.as_os_str() != "-")
        else {
            return Ok(Output {
                writer: buffered(Box::new(io::stdout().lock())),
                draft: None,
                is_file: false,
            });
        };
        let mut being_read = inputs
            .iter()
            .flatten()
            .filter_map(|input| identity(input))
            .chain(Handle::stdin().ok());
        if identity(path).is_some_and(|own| being_read.any(|input| input == own)) {
            return Err(Failure::usage(format!(
                "--output {} would write over the file that is being read",
                path.display()
            )));
        }
        open_file(path).map_err(|error| cannot_write(path, error))
    }
}

fn open_file(path: &Path) -> io::Result<Output> {
    if path.exists() && !path.is_file() {
        // A pipe or a device has nothing to lose.
        return Ok(Output {
            writer: buffered(Box::new(File::create(path)?)),
            draft: None,
            is_file: true,
        });
    }
    // A link is followed, so that it stays a link.
    let real = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = draft_for(&real)?;
    Ok(Output {
        writer: buffered(Box::new(draft.reopen()?)),
        draft: Some((draft, real)),
        is_file: true,
    })
}

fn buffered(writer: Box<dyn Write>) -> BufWriter<Box<dyn Write>> {
    BufWriter::with_capacity(BUFFER_BYTES, writer)
}

/// What tells one file from another. Only a plain file has it, since opening a pipe would wait for
/// its other end.
fn identity(path: &Path) -> Option<Handle> {
    if path.is_file() {
        Handle::from_path(path).ok()
    } else {
        None
    }
}

/// An empty file beside `path`, with the permissions that `path` has or would be given.
fn draft_for(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty())
        .unwrap_or(Path::new("."));
    // Asked for first, so that an error does not name the draft.
    fs::metadata(folder)?;
    let beside = tempfile::Builder::new()
        .prefix(".shunt-")
        .make_in(folder, |draft| File::create_new(draft));
    if !path.exists() {
        return beside;
    }
    let permissions = OpenOptions::new()
        .append(true)
        .open(path)?
        .metadata()?
        .permissions();
    // The file may be ours to write though its folder is not.
    let draft = beside.or_else(|_| NamedTempFile::new())?;
    draft.as_file().set_permissions(permissions)?;
    Ok(draft)
}

fn cannot_write(path: &Path, error: io::Error) -> Failure {
    Failure::usage(format!("cannot write {}: {error}", path.display()))
}

impl Output {
    /// Starts a file with a byte-order mark. Without one, Excel reads a CSV file in the system's
    /// code page.
    pub fn mark_as_csv(&mut self) -> io::Result<()> {
        if self.is_file {
            self.write_all("\u{feff}".as_bytes())?;
        }
        Ok(())
    }
    pub fn finish(mut self) -> Finished {
        self.writer.flush()?;
        drop(self.writer);
        let Some((draft, path)) = self.draft else {
            return Ok(());
        };
        match draft.persist(&path) {
            Ok(_) => Ok(()),
            Err(unmoved) => fs::copy(unmoved.file.path(), &path)
                .map(drop)
                .map_err(|error| cannot_write(&path, error)),
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
