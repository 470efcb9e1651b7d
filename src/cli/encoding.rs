//! The option that says how a file's text is encoded.

use clap::Args;
use encoding_rs::Encoding;

use super::failure::READER;
use crate::files::Reader;

#[derive(Args)]
pub(crate) struct EncodingOption {
    /// The file's encoding, such as windows-1251, gbk or shift_jis [default: detected]
    #[arg(long, value_name = "NAME", value_parser = encoding_named)]
    encoding: Option<&'static Encoding>,
}

impl EncodingOption {
    pub fn reader(&self) -> Reader {
        Reader {
            encoding: self.encoding,
            ..READER
        }
    }
}

fn encoding_named(name: &str) -> Result<&'static Encoding, &'static str> {
    // Windows knows the code pages of East Asia by numbers that the web's list of names lacks.
    let label = match name
        .to_lowercase()
        .trim_start_matches("cp")
        .trim_start_matches("windows-")
    {
        "932" => "shift_jis",
        "936" => "gbk",
        "949" => "euc-kr",
        "950" => "big5",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or(
        "use a name such as utf-8, utf-16le, windows-1251, iso-8859-2, koi8-r, gbk, big5, \
             shift_jis or euc-kr",
    )
}
