//! The options that say how a file is read, and where output goes.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use encoding_rs::Encoding;

use super::failure::{Failure, READER};
use super::shield::unshield;
use crate::files::Reader;

#[derive(Args)]
pub(crate) struct EncodingOption {
    /// The file's encoding, such as windows-1251, gbk or shift_jis [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    encoding: Option<&'static Encoding>,
}

impl EncodingOption {
    pub fn reader(&self) -> Reader {
        Reader { encoding: self.encoding, ..READER }
    }
}

fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
    // Windows knows the code pages of East Asia by numbers that the web's list of names lacks.
    let label = match name.to_lowercase().trim_start_matches("cp").trim_start_matches("windows-") {
        "932" => "shift_jis",
        "936" => "gbk",
        "949" => "euc-kr",
        "950" => "big5",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes())
        .ok_or("use a name such as utf-8, utf-16le, windows-1251, iso-8859-2, koi8-r, gbk, big5, shift_jis or euc-kr")
}

#[derive(Args)]
pub(crate) struct OutputOption {
    /// Write to this file, in UTF-8 whatever the shell
    #[arg(long, value_name = "FILE", value_parser = |word: &str| unshield(word).map(PathBuf::from), value_hint = clap::ValueHint::FilePath)]
    output: Option<PathBuf>,
}

pub(crate) type Output = BufWriter<Box<dyn Write>>;

impl OutputOption {
    /// This empties the file, so it comes after all that could be refused. `input` is never written over.
    pub fn open(&self, is_csv: bool, input: Option<&Path>) -> Result<Output, Failure> {
        const BUFFER_BYTES: usize = 64 * 1024;
        let Some(path) = self.output.as_deref().filter(|path| path.as_os_str() != "-") else {
            return Ok(BufWriter::with_capacity(BUFFER_BYTES, Box::new(io::stdout().lock())));
        };
        let real = |path: &Path| fs::canonicalize(path).ok();
        if real(path).is_some() && real(path) == input.and_then(real) {
            return Err(Failure::usage(format!(
                "--output {} would write over the file that is being read",
                path.display()
            )));
        }
        let file =
            File::create(path).map_err(|error| Failure::usage(format!("cannot write {}: {error}", path.display())))?;
        let mut out: Output = BufWriter::with_capacity(BUFFER_BYTES, Box::new(file));
        if is_csv {
            // Without the mark, Excel reads a CSV file in the system's code page.
            out.write_all("\u{feff}".as_bytes())?;
        }
        Ok(out)
    }
}
