//! The page's files, as they are written and as they are compressed.

use std::io::{self, Write};

use axum::body::Bytes;
use flate2::Compression;
use flate2::write::GzEncoder;

/// Gives each file's name with its text.
macro_rules! site_files {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../page/site/", $name)))),*]
    };
}

const FILES: &[(&str, &str)] = site_files![
    "address.js",
    "clipboard.js",
    "connection.js",
    "data.js",
    "frame.js",
    "icon.svg",
    "index.html",
    "input.js",
    "link.js",
    "main.js",
    "outbox.js",
    "page.css",
    "picker.js",
    "served.js",
    "paint/dom.js",
    "paint/door.js",
    "paint/fields.js",
    "paint/menu.js",
    "paint/parts.js",
    "paint/pictures.js",
    "paint/screen.js",
    "paint/shapes.js",
    "paint/view.js",
    "stored/answers.js",
    "stored/progress.js",
    "stored/report.js",
    "stored/storage.js",
];

pub(super) struct SiteFile {
    pub name: &'static str,
    pub kind: &'static str,
    pub text: &'static str,
    pub gzipped: Option<Bytes>,
}

pub(super) fn site_files() -> Vec<SiteFile> {
    let mut files = Vec::new();
    for &(name, text) in FILES {
        let kind = match name.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        let gzipped = gzip(text).ok().map(Bytes::from);
        files.push(SiteFile {
            name,
            kind,
            text,
            gzipped,
        });
    }
    files
}

fn gzip(text: &str) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(text.as_bytes())?;
    encoder.finish()
}
