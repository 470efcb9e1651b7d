//! A lesson's files, packed into text that can stand in a link. The format is in
//! `docs/single-file.md`.

use std::io::{self, Read, Write};

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;

use crate::explain::text::grouped;
use crate::files::TextFile;

/// The limit on all the files together, with their names.
pub(super) const MAX_UNPACKED_BYTES: usize = 64 * 1024;
/// The limit on a packed lesson. [`MAX_UNPACKED_BYTES`] fit in it, however badly they compress.
const MAX_PACKED_CHARS: usize = 90_000;
/// The version of the link's format. It comes last, so that no link ends in a sign which a mail
/// program would take for punctuation.
const FORMAT: u32 = 1;
const SEPARATOR: &str = "\0";

const DAMAGED: &str =
    "the link has been cut short or changed. Ask for it again, and copy all of it";

pub(super) fn too_large() -> String {
    format!(
        "a lesson and its tables may have {} KiB here",
        MAX_UNPACKED_BYTES / 1024
    )
}

pub(super) fn pack(files: &[TextFile]) -> io::Result<String> {
    let mut pieces = Vec::new();
    for file in files {
        pieces.push(file.name.replace(SEPARATOR, "?"));
        pieces.push(file.text.replace(SEPARATOR, "?"));
    }
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(pieces.join(SEPARATOR).as_bytes())?;
    let data = BASE64_URL_SAFE_NO_PAD.encode(encoder.finish()?);
    Ok(format!("{data}.{FORMAT}"))
}

/// The files that are packed in a link. It fails with the reason, for the student.
pub(super) fn unpack(packed: &str) -> Result<Vec<TextFile>, String> {
    if packed.len() > MAX_PACKED_CHARS {
        return Err(format!(
            "a link may have {} characters",
            grouped(MAX_PACKED_CHARS)
        ));
    }
    let (data, format) = packed.split_once('.').ok_or(DAMAGED)?;
    // A link may have been copied with the end of its sentence.
    match format.trim_end_matches(['.', ',', ')', '>']).parse() {
        Ok(FORMAT) => {}
        Ok(2..) => return Err("the link was made by a newer shunt".to_owned()),
        _ => return Err(DAMAGED.to_owned()),
    }
    let text = decompress(data)?;
    let pieces: Vec<_> = text.split(SEPARATOR).collect();
    let mut files = Vec::new();
    for pair in pieces.chunks(2) {
        let &[name, text] = pair else {
            return Err(DAMAGED.to_owned());
        };
        files.push(TextFile {
            name: name.to_owned(),
            text: text.to_owned(),
        });
    }
    Ok(files)
}

/// Decompresses the data of a link. It stops at the limit, since a few bytes can stand for a great
/// many.
fn decompress(data: &str) -> Result<String, String> {
    let compressed = BASE64_URL_SAFE_NO_PAD.decode(data).or(Err(DAMAGED))?;
    let mut bytes = Vec::new();
    ZlibDecoder::new(&compressed[..])
        .take(MAX_UNPACKED_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .or(Err(DAMAGED))?;
    if bytes.len() > MAX_UNPACKED_BYTES {
        return Err(too_large());
    }
    Ok(String::from_utf8(bytes).or(Err(DAMAGED))?)
}
