//! `shunt test` on a Python program, against starting that program as often by itself.

use std::process::{Command, Stdio};

use crate::measure::{SHUNT, in_turns, is_installed, seconds};

const SCRIPT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/demos/convert.py");

fn test_script(python: &str) -> std::process::Output {
    Command::new(SHUNT)
        .args(["test", "--format", "json", "--"])
        .args([python, SCRIPT])
        .output()
        .unwrap()
}

fn start_alone(python: &str, runs: u64) {
    for _ in 0..runs {
        Command::new(python)
            .arg(SCRIPT)
            .stdin(Stdio::null())
            .output()
            .unwrap();
    }
}

pub fn run() {
    if !is_installed("python3") {
        return;
    }
    // A version manager puts a script in front of Python, which can take far longer to start than
    // Python does.
    let found = Command::new("python3")
        .args(["-c", "import sys; print(sys.executable)"])
        .output()
        .unwrap();
    let python = String::from_utf8(found.stdout).unwrap().trim().to_owned();
    let report: serde_json::Value = serde_json::from_slice(&test_script(&python).stdout).unwrap();
    assert_eq!(report["mistakes"][0], "tie-stays");
    let runs = report["runs"].as_u64().unwrap();
    let [tested, alone] = in_turns(3, |which| {
        if which == 0 {
            seconds(|| drop(test_script(&python)))
        } else {
            seconds(|| start_alone(&python, runs))
        }
    });
    println!(
        "  {runs} runs: shunt test {tested:.2} s, the program alone {alone:.2} s ({:.2} times)",
        tested / alone
    );
}
