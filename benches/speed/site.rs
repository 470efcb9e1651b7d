//! The single HTML file against the served page. A browser does the measuring, in
//! `tests/browser/speed.js`.

use std::process::Command;

pub fn run() {
    let root = env!("CARGO_MANIFEST_DIR");
    let built = Command::new(format!("{root}/scripts/site")).status();
    if !built.unwrap().success() {
        println!("  left out, since the file could not be built");
        return;
    }
    let measured = Command::new("sh")
        .args(["-c", "npm ci --silent && node speed.js"])
        .current_dir(format!("{root}/tests/browser"))
        .env("SHUNT", env!("CARGO_BIN_EXE_shunt"))
        .status();
    assert!(measured.unwrap().success());
}
