//! `shunt eval` on many short lines, against `bc` and the `fasteval` crate.

use std::fs::{self, File};
use std::process::Command;

use crate::measure::{SHUNT, answer_lines, is_installed, median, seconds};
use crate::{inputs, peers};

const LINES: usize = 200_000;
const ROUNDS: usize = 31;

pub fn run() {
    let folder = tempfile::tempdir().unwrap();
    let lines = inputs::sums(LINES);
    let path = |name: &str| folder.path().join(name);
    fs::write(path("input"), &lines).unwrap();
    let this = peers::this_program();
    let has_bc = is_installed("bc");
    let programs = [
        ("shunt", SHUNT, "eval"),
        ("fasteval", &this, "--fasteval"),
        ("bc", "bc", "-q"),
    ];
    let time = |(name, program, argument): (&str, &str, &str)| {
        let mut command = Command::new(program);
        command
            .arg(argument)
            .env("BC_LINE_LENGTH", "0")
            .stdin(File::open(path("input")).unwrap())
            .stdout(File::create(path(name)).unwrap());
        if name == "bc" && !has_bc {
            f64::NAN
        } else {
            seconds(|| assert!(command.status().unwrap().success()))
        }
    };
    let rounds: Vec<[f64; 3]> = (0..ROUNDS).map(|_| programs.map(time)).collect();
    assert!(
        !has_bc || fs::read(path("shunt")).unwrap() == fs::read(path("bc")).unwrap(),
        "shunt and bc disagree"
    );
    println!("  {LINES} lines");
    for (which, (name, ..)) in programs.iter().enumerate() {
        // A shared machine changes speed from one second to the next, so times are compared within
        // a round.
        let multiple = median(rounds.iter().map(|round| round[which] / round[0]).collect());
        let time = median(rounds.iter().map(|round| round[which]).collect());
        println!("  {name:8}  {time:.3} s, which is {multiple:.2} times shunt's");
    }
    let [few, many] = [1, 10].map(|times| answer_lines(&["eval"], &lines.repeat(times)).1);
    println!("  peak memory: {few:.1} MiB, and {many:.1} MiB for ten times the lines");
}
