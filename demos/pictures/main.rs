//! Records the real program as `demos/shunt.svg`, the picture in the README: `cargo run --example animate`.

#[path = "../tests/support/mod.rs"]
mod support;

use std::process::ExitCode;

/// The width and height of a cell, in pixels.
const CELL: (usize, usize) = (9, 19);
const SECONDS_PER_FRAME: f64 = 1.3;
/// The frame that shows where a viewer cannot animate.
const STILL: usize = 10;

#[cfg(unix)]
fn main() -> std::io::Result<ExitCode> {
    use support::pty::{Pty, RIGHT};
    // Given arguments, this program is shunt itself, so there is nothing to build first.
    if std::env::args().len() > 1 {
        return Ok(shunt::internal::main());
    }
    let mut pty =
        Pty::spawn(&std::env::current_exe()?.display().to_string(), &["3 * (4 - 2 ^ 5) + 6", "--view", "tree"], &[]);
    pty.wait_for("? help");
    let mut frames = Vec::new();
    for _ in 0..40 {
        while pty.receive(std::time::Duration::from_millis(150)) {}
        frames.push((0..24).map(|row| draw_row(pty.terminal.screen(), row)).collect());
        if !pty.text().contains("the result") {
            pty.press(RIGHT);
        }
    }
    std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/demos/shunt.svg"), animate(&frames))?;
    Ok(ExitCode::SUCCESS)
}

#[cfg(not(unix))]
fn main() -> ExitCode {
    eprintln!("Recording needs a Unix pseudo-terminal.");
    ExitCode::FAILURE
}

fn draw_row(screen: &vt100::Screen, row: u16) -> String {
    let look = |cell: &vt100::Cell| (cell.fgcolor(), cell.bold(), cell.dim(), cell.inverse(), cell.underline());
    let cells: Vec<_> = (0..80).filter_map(|column| screen.cell(row, column)).collect();
    let (mut svg, mut x, y) = (String::new(), CELL.0, CELL.1 * usize::from(row) + CELL.0);
    for run in cells.chunk_by(|a, b| look(a) == look(b)) {
        let ((colour, bold, dim, inverse, underline), width) = (look(run[0]), run.len() * CELL.0);
        let mut fill = match colour {
            vt100::Color::Idx(12) => "#79b8ff",
            vt100::Color::Idx(5) => "#f692ce",
            _ if dim => "#7d8590",
            _ => "#e6edf3",
        };
        if inverse {
            svg += &format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{}" fill="{fill}"/>"#, CELL.1);
            fill = "#161b22";
        }
        let text: String = run.iter().map(|cell| if cell.has_contents() { cell.contents() } else { " " }).collect();
        if !text.trim().is_empty() {
            let style = [(bold, r#" font-weight="bold""#), (underline, r#" text-decoration="underline""#)];
            let style: String = style.iter().filter(|(is_on, _)| *is_on).map(|(_, attribute)| *attribute).collect();
            // Some viewers drop the spaces at each end of a text.
            let x = x + (text.len() - text.trim_start().len()) * CELL.0;
            let width = text.trim().chars().count() * CELL.0;
            let text = text.trim().replace('&', "&amp;").replace('<', "&lt;").replace(' ', "\u{a0}");
            svg += &format!(r#"<text x="{x}" y="{}" textLength="{width}" fill="{fill}"{style}>{text}</text>"#, y + 14);
        }
        x += width;
    }
    svg
}

/// Each row is written once for as long as it stays the same.
fn animate(frames: &[Vec<String>]) -> String {
    let (width, height, count) = (82 * CELL.0, 24 * CELL.1 + 2 * CELL.0, frames.len() as f64);
    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-size="15" font-family="DejaVu Sans Mono,Menlo,Consolas,monospace"><rect width="100%" height="100%" rx="6" fill="#161b22"/>"##
    );
    for row in 0..24 {
        let mut start = 0;
        for same in frames.chunk_by(|a, b| a[row] == b[row]) {
            let end = start + same.len();
            let display = if (start..end).contains(&STILL) { "inline" } else { "none" };
            let times = format!(
                r#"keyTimes="0;{:.4};{:.4}" dur="{}s""#,
                start as f64 / count,
                end as f64 / count,
                count * SECONDS_PER_FRAME
            );
            svg += &format!(
                "\n<g display=\"{display}\"><animate attributeName=\"display\" values=\"none;inline;none\" {times} calcMode=\"discrete\" repeatCount=\"indefinite\"/>{}</g>",
                same[0][row]
            );
            start = end;
        }
    }
    svg + "\n</svg>\n"
}
