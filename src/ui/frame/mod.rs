//! A drawn screen, and the bytes that take a terminal or a web page from one to the next.

mod escape_codes;
mod page;
mod terminal;

use ratatui::layout::Size;

use super::{Canvas, Theme};
use page::PageFrame;
use terminal::TerminalFrame;

const MIN_SIZE: Size = Size::new(40, 16);

/// What a frame is drawn for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Medium {
    Terminal(Theme),
    #[cfg_attr(not(feature = "web"), allow(dead_code))]
    Page,
}

impl From<Theme> for Medium {
    fn from(theme: Theme) -> Self {
        Self::Terminal(theme)
    }
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Frame {
    Terminal(TerminalFrame),
    Page(Box<PageFrame>),
}

impl Frame {
    /// Switches to the alternate screen, with bracketed paste and a keypad that types digits. It also asks whether the
    /// wheel sends arrows, which [`Keyboard`](crate::keyboard::Keyboard) hears the answer to.
    pub const ENTER: &str = "\x1b[?1049h\x1b[?2004h\x1b>\x1b[?1007$p";
    /// Undoes [`Frame::ENTER`] and whatever a frame may have set.
    pub const LEAVE: &str = "\x1b[0m\x1b[?2004l\x1b[?25h\x1b[?1049l";
    /// These two are sent only to a terminal that has said that its wheel sends arrows.
    #[cfg_attr(not(any(unix, feature = "classroom")), allow(dead_code))]
    pub const WHEEL_OFF: &str = "\x1b[?1007l";
    pub const WHEEL_ON: &str = "\x1b[?1007h";
    /// The `TERM` of a terminal that prints escape codes as they come, and so can show no frame.
    pub const DUMB_TERMINAL: &str = "dumb";

    pub fn render(size: Size, medium: impl Into<Medium>, draw: impl Fn(&mut Canvas)) -> Self {
        match medium.into() {
            Medium::Terminal(theme) => Self::Terminal(TerminalFrame::render(size, theme, draw)),
            Medium::Page => Self::Page(Box::new(PageFrame::render(size, draw))),
        }
    }

    /// The bytes that draw this frame over `shown`, or over anything at all. None if nothing changed.
    pub fn bytes_over(&self, shown: Option<&Self>) -> Vec<u8> {
        match (self, shown) {
            (Self::Terminal(frame), Some(Self::Terminal(shown))) => frame.bytes_over(Some(shown)),
            (Self::Terminal(frame), _) => frame.bytes_over(None),
            (Self::Page(frame), Some(Self::Page(shown))) => frame.json_over(Some(shown)),
            (Self::Page(frame), _) => frame.json_over(None),
        }
    }

    #[cfg(test)]
    pub fn buffer(&self) -> &ratatui::buffer::Buffer {
        let Self::Terminal(frame) = self else {
            panic!("a page's frame keeps no buffer")
        };
        &frame.buffer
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
