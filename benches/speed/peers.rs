//! Peers that are libraries. This program runs itself as one, so that it pays for a process just as
//! shunt does.

use std::io::{BufRead, BufWriter, Write};

use fasteval::{EmptyNamespace, Evaler, Parser, Slab};

pub fn this_program() -> String {
    std::env::current_exe().unwrap().display().to_string()
}

/// Says whether the arguments asked for a peer.
pub fn act_as_peer(arguments: &[String]) -> bool {
    match arguments.first().map(String::as_str) {
        Some("--fasteval") => evaluate_lines(),
        Some("--empty-ratatui") => ratatui::run(|terminal| {
            terminal
                .draw(|frame| frame.render_widget("? help", frame.area()))
                .unwrap();
            crossterm::event::read().unwrap();
        }),
        _ => return false,
    }
    true
}

/// Uses fasteval's quickest way for expressions that are each seen once: one parser and one slab
/// for all.
fn evaluate_lines() {
    let parser = Parser::new();
    let mut slab = Slab::new();
    let mut line = String::new();
    let mut input = std::io::stdin().lock();
    let mut out = BufWriter::with_capacity(1 << 16, std::io::stdout().lock());
    while input.read_line(&mut line).unwrap() > 0 {
        let value = parser
            .parse(line.trim_end(), &mut slab.ps)
            .unwrap()
            .from(&slab.ps)
            .eval(&slab, &mut EmptyNamespace)
            .unwrap();
        writeln!(out, "{value}").unwrap();
        line.clear();
    }
}
