//! Cells as the escape codes that draw them.
//!
//! Ratatui's backend sends even red as an entry in the table of 256 colours, which many terminals
//! do not have.

use std::io::{self, Write};

use ratatui::buffer::Cell;
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

pub(super) const HIDE_CURSOR: &str = "\x1b[?25l";
pub(super) const SHOW_CURSOR: &str = "\x1b[?25h";
pub(super) const CLEAR_SCREEN: &str = "\x1b[m\x1b[2J";
const END_OF_FRAME: &str = "\x1b[0m";

const ATTRIBUTES: [(Modifier, &str); 6] = [
    (Modifier::BOLD, ";1"),
    (Modifier::DIM, ";2"),
    (Modifier::ITALIC, ";3"),
    (Modifier::UNDERLINED, ";4"),
    (Modifier::REVERSED, ";7"),
    (Modifier::CROSSED_OUT, ";9"),
];

/// The colours that every colour terminal has, in the order of their codes.
const BASIC_COLOURS: [Color; 8] = [
    Color::Black,
    Color::Red,
    Color::Green,
    Color::Yellow,
    Color::Blue,
    Color::Magenta,
    Color::Cyan,
    Color::Gray,
];
const FIRST_FOREGROUND_CODE: usize = 30;
const FIRST_BACKGROUND_CODE: usize = 40;

pub(super) fn move_cursor(to: Position, out: &mut Vec<u8>) -> io::Result<()> {
    write!(out, "\x1b[{};{}H", to.y + 1, to.x + 1)
}

/// Writes each cell at its column and row. The terminal has its plain style before, and has it
/// again after.
pub(super) fn write_cells<'a>(
    cells: impl Iterator<Item = (u16, u16, &'a Cell)>,
    out: &mut Vec<u8>,
) -> io::Result<()> {
    let mut cursor = None;
    let mut style = (Color::Reset, Color::Reset, Modifier::empty());
    for (x, y, cell) in cells {
        if cursor != Some(Position::new(x, y)) {
            move_cursor(Position::new(x, y), out)?;
        }
        if style != (cell.fg, cell.bg, cell.modifier) {
            style = (cell.fg, cell.bg, cell.modifier);
            write_style(cell, out)?;
        }
        out.write_all(cell.symbol().as_bytes())?;
        cursor = Some(Position::new(x + 1, y));
    }
    if cursor.is_some() {
        out.write_all(END_OF_FRAME.as_bytes())?;
    }
    Ok(())
}

/// A style always starts from the plain one, since old terminals have no code to turn one attribute
/// off.
fn write_style(cell: &Cell, out: &mut Vec<u8>) -> io::Result<()> {
    if (cell.fg, cell.bg, cell.modifier) == (Color::Reset, Color::Reset, Modifier::empty()) {
        return out.write_all(b"\x1b[m");
    }
    out.write_all(b"\x1b[0")?;
    for (attribute, code) in ATTRIBUTES {
        if cell.modifier.contains(attribute) {
            out.write_all(code.as_bytes())?;
        }
    }
    write_colour(cell.fg, FIRST_FOREGROUND_CODE, out)?;
    write_colour(cell.bg, FIRST_BACKGROUND_CODE, out)?;
    out.write_all(b"m")
}

/// Any colour but a basic or an indexed one is left as the terminal's own.
fn write_colour(colour: Color, first_code: usize, out: &mut Vec<u8>) -> io::Result<()> {
    if let Color::Indexed(index) = colour {
        return write!(out, ";{};5;{index}", first_code + BASIC_COLOURS.len());
    }
    match BASIC_COLOURS.iter().position(|&basic| basic == colour) {
        Some(place) => write!(out, ";{}", first_code + place),
        None => Ok(()),
    }
}
