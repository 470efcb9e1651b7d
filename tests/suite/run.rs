//! Runs the built program.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

pub const SHUNT: &str = env!("CARGO_BIN_EXE_shunt");

#[derive(Debug, PartialEq, Eq)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    pub fn json(&self) -> Vec<Value> {
        self.out
            .lines()
            .map(|line| serde_json::from_str(line).unwrap())
            .collect()
    }

    #[track_caller]
    pub fn assert_fails(&self, status: i32, words: &str) {
        assert!(
            self.status == status && self.err.contains(words),
            "wanted status {status} and {words:?}: {self:?}"
        );
    }
}

pub fn finish(command: &mut Command, input: &[u8]) -> Ran {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Ran {
        status: output.status.code().unwrap_or(-1),
        out,
        err,
    }
}

pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(SHUNT);
    command
        .args(arguments)
        .env("LC_ALL", "C.UTF-8")
        .env_remove("TERM")
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    command
}

pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Ran {
    finish(&mut command(arguments), input.as_ref())
}

pub fn shunt(arguments: &[&str]) -> Ran {
    piped(arguments, "")
}

/// `options`, split at spaces, and then `last` as one argument.
pub fn shunt_on(options: &str, last: &str) -> Ran {
    shunt(&options.split(' ').chain([last]).collect::<Vec<_>>())
}
