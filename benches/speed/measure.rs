//! Times and sizes.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

pub const SHUNT: &str = env!("CARGO_BIN_EXE_shunt");

pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[samples.len() / 2]
}

pub fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

/// The median of each of `N` measurements, taken in turns so that a busy moment hits them all
/// alike.
pub fn in_turns<const N: usize>(rounds: usize, mut measure: impl FnMut(usize) -> f64) -> [f64; N] {
    let samples: Vec<[f64; N]> = (0..rounds)
        .map(|_| std::array::from_fn(&mut measure))
        .collect();
    std::array::from_fn(|which| median(samples.iter().map(|round| round[which]).collect()))
}

/// A number from one of a process's files in `/proc`.
pub fn process_figure(id: u32, file: &str, field: &str) -> f64 {
    let text = std::fs::read_to_string(format!("/proc/{id}/{file}")).unwrap_or_default();
    text.lines()
        .find_map(|line| {
            line.strip_prefix(field)?
                .split_whitespace()
                .next()?
                .parse()
                .ok()
        })
        .unwrap_or(0.0)
}

pub fn peak_mib(id: u32) -> f64 {
    process_figure(id, "status", "VmHWM:") / 1024.0
}

/// The seconds and the peak MiB that shunt takes to answer every line. Its input stays open until
/// they are read.
pub fn answer_lines(arguments: &[&str], lines: &str) -> (f64, f64) {
    let mut child = Command::new(SHUNT)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let output = BufReader::new(child.stdout.take().unwrap());
    let count = lines.lines().count();
    let time = seconds(|| {
        std::thread::scope(|scope| {
            scope.spawn(|| input.write_all(lines.as_bytes()).unwrap());
            assert_eq!(output.lines().take(count).count(), count);
        });
    });
    let peak = peak_mib(child.id());
    drop(input);
    assert!(child.wait().unwrap().success());
    (time, peak)
}

pub fn is_installed(program: &str) -> bool {
    let found = Command::new("sh")
        .args(["-c", &format!("command -v {program}")])
        .output()
        .is_ok_and(|output| output.status.success());
    if !found {
        println!("  {program} is not installed, so that peer is left out");
    }
    found
}

#[cfg(feature = "classroom")]
pub fn milliseconds(time: std::time::Duration) -> f64 {
    time.as_secs_f64() * 1e3
}
