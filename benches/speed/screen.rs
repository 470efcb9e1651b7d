//! The visualizer: a keypress, opening, and what it sends.

use std::time::Duration;

use shunt::internal::Offscreen;

use crate::inputs::{SHAPES, shaped};
use crate::measure::{SHUNT, in_turns, median, peak_mib, process_figure, seconds};
use crate::peers;
use crate::support::pty::{Pty, RIGHT};

const EXAMPLE: &str = "3 * (4 - 2 ^ 5) + 6";
const STEPS_IN_EXAMPLE: usize = 37;
/// Longer than any pause within a ride, and long enough that the next key does not count as held.
const QUIET: Duration = Duration::from_millis(160);

fn ratio_at(shape: &str, view: Option<&str>, fifths: usize) -> (f64, f64) {
    let mut screens = [10, 1_000_000]
        .map(|tokens| Offscreen::new(&shaped(shape, tokens), view, tokens * 3 * fifths / 5));
    let [small, large] = in_turns(31, |which| {
        seconds(|| there_and_back(&mut screens[which])) / 16.0
    });
    (large / small, small)
}

pub fn keypress() {
    println!(
        "  a key and its frame at 1,000,000 tokens against 10, at the worst of three places in \
         the run"
    );
    for view in Offscreen::views() {
        let ratios = SHAPES.map(|shape| {
            let (ratio, small) = [1, 2, 4]
                .map(|it| ratio_at(shape, view, it))
                .into_iter()
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .unwrap();
            format!("{shape} {ratio:.2} of {:3.0} µs", small * 1e6)
        });
        println!("  {:10}  {}", view.unwrap_or("stage"), ratios.join("   "));
    }
}

/// A shell holds the terminal ready, so that only the program's own start is timed.
fn open(program: &str, arguments: &[&str]) -> (Pty, f64) {
    let mut pty = Pty::spawn(
        "sh",
        &[
            &["-c", r#"echo ready; read go; exec "$0" "$@""#, program],
            arguments,
        ]
        .concat(),
        &[],
    );
    pty.wait_for("ready");
    let time = seconds(|| {
        pty.press("\n").wait_for("? help");
    });
    (pty, time)
}

pub fn opening() {
    let this = peers::this_program();
    let [shunt, empty] = in_turns(101, |which| {
        let (mut pty, time) = if which == 0 {
            open(SHUNT, &[])
        } else {
            open(&this, &["--empty-ratatui"])
        };
        pty.press("q").finish();
        time * 1e3
    });
    println!(
        "  first frame: shunt {shunt:.2} ms, an empty ratatui program {empty:.2} ms ({:.2} times)",
        shunt / empty
    );
    for shape in SHAPES {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, shaped(shape, 1_000_000)).unwrap();
        let (pty, time) = open(SHUNT, &["--file", file.path().to_str().unwrap()]);
        println!(
            "  1,000,000 tokens, {shape}: {:.0} MiB at the peak, {time:.2} s",
            peak_mib(pty.id())
        );
    }
}

/// The bytes that arrive until the program falls quiet.
fn sent_for(pty: &mut Pty, keys: &str) -> f64 {
    let before = pty.received.len();
    pty.press(keys).receive(Duration::from_secs(1));
    while pty.receive(QUIET) {}
    (pty.received.len() - before) as f64
}

/// The median and the most bytes for a step of the example.
fn bytes_for_a_step(view: Option<&str>, motion: &str) -> String {
    let mut arguments = vec![EXAMPLE, "--motion", motion];
    arguments.extend(view.into_iter().flat_map(|view| ["--view", view]));
    let (mut pty, _) = open(SHUNT, &arguments);
    while pty.receive(QUIET) {}
    let sent: Vec<f64> = (0..STEPS_IN_EXAMPLE)
        .map(|_| sent_for(&mut pty, RIGHT))
        .collect();
    let most = sent.iter().copied().fold(0.0, f64::max);
    format!("{:5} and {most:5}", median(sent))
}

fn wakes(id: u32) -> f64 {
    let threads = std::fs::read_dir(format!("/proc/{id}/task"))
        .unwrap()
        .map(|thread| thread.unwrap().file_name());
    threads
        .map(|thread| {
            process_figure(
                id,
                &format!("task/{}/status", thread.display()),
                "voluntary_ctxt_switches:",
            )
        })
        .sum()
}

pub fn link() {
    println!("  bytes for a step, the median and the most");
    for view in Offscreen::views() {
        let [riding, still] = ["on", "off"].map(|motion| bytes_for_a_step(view, motion));
        println!(
            "  {:10}  with its ride {riding}   with motion off {still}",
            view.unwrap_or("stage")
        );
    }
    let (mut pty, _) = open(SHUNT, &[&shaped("flat", 2000), "--motion", "off"]);
    let one_by_one: f64 = (0..50).map(|_| sent_for(&mut pty, RIGHT)).sum();
    let (mut pty, _) = open(SHUNT, &[&shaped("flat", 2000)]);
    println!(
        "  50 keys at once send {:.0}% of the bytes of 50 steps with motion off",
        100.0 * sent_for(&mut pty, &RIGHT.repeat(50)) / one_by_one
    );
    let id = pty.id();
    let before = wakes(id);
    let sent = pty.receive(Duration::from_secs(3));
    println!(
        "  idle for 3 s: {} wake-ups, {}",
        wakes(id) - before,
        if sent {
            "something sent"
        } else {
            "nothing sent"
        }
    );
}

/// Eight steps forwards, and eight back.
fn there_and_back(screen: &mut Offscreen) {
    for _ in 0..8 {
        screen.step_forwards();
    }
    for _ in 0..8 {
        screen.step_back();
    }
}
