//! `shunt eval` on many short lines, against `bc` and the `fasteval` crate.

use std::fs::{self, File};
use std::process::Command;

use crate::measure::{SHUNT, answer_lines, in_turns, is_installed, seconds};
use crate::{inputs, peers};

const LINES: usize = 200_000;

pub fn run() {
    let (folder, lines) = (tempfile::tempdir().unwrap(), inputs::sums(LINES));
    let path = |name: &str| folder.path().join(name);
    fs::write(path("input"), &lines).unwrap();
    let (this, has_bc) = (peers::this_program(), is_installed("bc"));
    let programs = [("shunt", SHUNT, "eval"), ("fasteval", &this, "--fasteval"), ("bc", "bc", "-q")];
    let [shunt, fasteval, bc] = in_turns(9, |which| {
        let (name, program, argument) = programs[which];
        let mut command = Command::new(program);
        command
            .arg(argument)
            .env("BC_LINE_LENGTH", "0")
            .stdin(File::open(path("input")).unwrap())
            .stdout(File::create(path(name)).unwrap());
        if name == "bc" && !has_bc { f64::NAN } else { seconds(|| assert!(command.status().unwrap().success())) }
    });
    assert!(!has_bc || fs::read(path("shunt")).unwrap() == fs::read(path("bc")).unwrap(), "shunt and bc disagree");
    println!(
        "  {LINES} lines: shunt {shunt:.3} s, fasteval {fasteval:.3} s ({:.2} times), bc {bc:.3} s ({:.2} times)",
        fasteval / shunt,
        bc / shunt
    );
    let [few, many] = [1, 10].map(|times| answer_lines(&["eval"], &lines.repeat(times)).1);
    println!("  peak memory: {few:.1} MiB, and {many:.1} MiB for ten times the lines");
}
