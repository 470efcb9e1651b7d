//! `shunt test` on a Python program, against starting that program as often by itself.

use std::process::{Command, Stdio};

use crate::measure::{SHUNT, in_turns, is_installed, seconds};

const PROGRAM: [&str; 2] = ["python3", concat!(env!("CARGO_MANIFEST_DIR"), "/demos/convert.py")];

pub fn run() {
    if !is_installed("python3") {
        return;
    }
    let test = || Command::new(SHUNT).args(["test", "--format", "json", "--"]).args(PROGRAM).output().unwrap();
    let report: serde_json::Value = serde_json::from_slice(&test().stdout).unwrap();
    assert_eq!(report["mistakes"][0], "tie-stays");
    let runs = report["runs"].as_u64().unwrap();
    let start_alone = || {
        for _ in 0..runs {
            Command::new(PROGRAM[0]).arg(PROGRAM[1]).stdin(Stdio::null()).output().unwrap();
        }
    };
    let [tested, alone] = in_turns(3, |which| if which == 0 { seconds(|| drop(test())) } else { seconds(start_alone) });
    println!("  {runs} runs: shunt test {tested:.2} s, the program alone {alone:.2} s ({:.2} times)", tested / alone);
}
