//! A frame for a terminal, and the escape codes that draw it.
//!
//! Ratatui's `Terminal` asks the local terminal for its size and cursor, which is wrong for a
//! remote viewer and slow at start-up. Every host uses its buffer through this type instead.

mod escape_codes;

use std::io::{self, Write};

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use super::canvas::Canvas;
use super::theme::Theme;
use super::widgets::prose::words::Words;
use escape_codes::{CLEAR_SCREEN, HIDE_CURSOR, SHOW_CURSOR, move_cursor, write_cells};

const MIN_SIZE: Size = Size::new(40, 16);
/// A larger terminal is used only this far, which bounds the memory of a frame.
const MAX_SIZE: Size = Size::new(400, 120);

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    buffer: Buffer,
    cursor: Option<Position>,
}

impl Frame {
    /// Switches to the alternate screen, with bracketed paste and a keypad that types digits. It
    /// also asks whether the wheel sends arrows, which [`Keyboard`](crate::keyboard::Keyboard)
    /// hears the answer to.
    pub const ENTER: &str = "\x1b[?1049h\x1b[?2004h\x1b>\x1b[?1007$p";
    /// Undoes [`Frame::ENTER`] and whatever a frame may have set.
    pub const LEAVE: &str = "\x1b[0m\x1b[?2004l\x1b[?25h\x1b[?1049l";
    /// Stops the wheel from sending arrows. This and [`Frame::WHEEL_ON`] are sent only to a
    /// terminal that has said that its wheel does.
    #[cfg_attr(not(any(unix, feature = "classroom")), allow(dead_code))]
    pub const WHEEL_OFF: &str = "\x1b[?1007l";
    pub const WHEEL_ON: &str = "\x1b[?1007h";
    /// The `TERM` of a terminal that prints escape codes as they come, and so can show no frame.
    pub const DUMB_TERMINAL: &str = "dumb";

    pub fn render(size: Size, theme: Theme, draw: impl FnOnce(&mut Canvas)) -> Self {
        let area = Rect::new(
            0,
            0,
            size.width.min(MAX_SIZE.width),
            size.height.min(MAX_SIZE.height),
        );
        let mut canvas = Canvas {
            buffer: Buffer::empty(area),
            theme,
            cursor: None,
        };
        if size.width >= MIN_SIZE.width && size.height >= MIN_SIZE.height {
            draw(&mut canvas);
        } else {
            let Size { width, height } = size;
            let Size {
                width: columns,
                height: rows,
            } = MIN_SIZE;
            let advice = format!(
                "shunt needs {columns}x{rows}, and this terminal is {width}x{height}. Enlarge it, \
                 or use a smaller font."
            );
            canvas.render(
                Words::new(&advice.into(), theme),
                Rect {
                    y: area.height / 3,
                    ..area
                },
            );
        }
        theme.apply(&mut canvas.buffer);
        Self {
            buffer: canvas.buffer,
            cursor: canvas.cursor,
        }
    }

    /// The bytes that draw this frame over `shown`, or over anything at all. None if nothing
    /// changed.
    pub fn bytes_over(&self, shown: Option<&Self>) -> Vec<u8> {
        let mut bytes = Vec::new();
        // Writing to memory cannot fail.
        let _ = self.write_over(
            shown.filter(|shown| shown.buffer.area == self.buffer.area),
            &mut bytes,
        );
        bytes
    }

    fn write_over(&self, shown: Option<&Self>, out: &mut Vec<u8>) -> io::Result<()> {
        let blank;
        let before = if let Some(shown) = shown {
            &shown.buffer
        } else {
            write!(out, "{HIDE_CURSOR}{CLEAR_SCREEN}")?;
            blank = Buffer::empty(self.buffer.area);
            &blank
        };
        write_cells(before.diff_iter(&self.buffer), out)?;
        match (self.cursor, shown.and_then(|shown| shown.cursor)) {
            (Some(at), was) if was != Some(at) || !out.is_empty() => {
                move_cursor(at, out)?;
                out.write_all(SHOW_CURSOR.as_bytes())
            }
            (None, Some(_)) => out.write_all(HIDE_CURSOR.as_bytes()),
            _ => Ok(()),
        }
    }

    #[cfg(test)]
    pub fn buffer(&self) -> &ratatui::buffer::Buffer {
        &self.buffer
    }

    /// The characters on screen, a line for each row.
    #[cfg(test)]
    pub fn text(&self) -> String {
        let Size { width, height } = self.buffer().area.as_size();
        let mut terminal = crate::support::terminal(width, height);
        terminal.process(&self.bytes_over(None));
        terminal
            .screen()
            .rows(0, width)
            .map(|row| row.trim_end().to_owned())
            .collect::<Vec<_>>()
            .join("\n")
    }
}
