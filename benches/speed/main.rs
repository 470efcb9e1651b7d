//! Every speed and memory figure, each as a ratio to a peer in the same run. Linux only.
//!
//! `cargo bench` runs them all, and `cargo bench -- NAME` runs one.

// A benchmark that cannot run should stop.
#![allow(clippy::unwrap_used)]

#[cfg(feature = "classroom")]
mod classroom;
mod eval;
mod grading;
mod inputs;
mod measure;
#[cfg(feature = "classroom")]
mod open_question;
mod peers;
#[cfg(feature = "web")]
mod phones;
mod programs;
mod scaling;
mod screen;
#[cfg(feature = "web")]
mod site;
#[path = "../../tests/support/mod.rs"]
mod support;

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    // `cargo test --benches` passes no such flag, and should measure nothing.
    if peers::act_as_peer(&arguments) || !arguments.contains(&"--bench".to_owned()) {
        return;
    }
    let benchmarks: &[(&str, fn())] = &[
        ("keypress", screen::keypress),
        ("opening", screen::opening),
        ("link", screen::link),
        ("eval", eval::run),
        ("test", programs::run),
        ("scaling", scaling::run),
        ("grade", grading::run),
        #[cfg(feature = "classroom")]
        ("classroom", classroom::run),
        #[cfg(feature = "classroom")]
        ("question", open_question::run),
        #[cfg(feature = "web")]
        ("phones", phones::run),
        #[cfg(feature = "web")]
        ("site", site::run),
    ];
    for (name, run) in benchmarks
        .iter()
        .filter(|(name, _)| arguments.len() == 1 || arguments.iter().any(|wanted| wanted == name))
    {
        println!("\n{name}");
        run();
    }
}
