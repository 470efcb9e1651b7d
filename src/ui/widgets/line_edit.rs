//! One line of text being typed.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};
use tui_input::InputRequest;

use super::areas::rest_of;
use crate::explain::Prose;
use crate::explain::text::{clip_end, clip_start, grouped, head, printable, width};
use crate::ui::canvas::Canvas;
use crate::ui::keys::input::{Input, Key};
use crate::ui::theme::{Paint, STRONG};

#[derive(Clone, Debug)]
pub(crate) struct LineEdit {
    input: tui_input::Input,
    max_chars: usize,
}

/// The lines of a paste that are not blank.
pub(crate) fn pasted_lines(text: &str) -> Vec<&str> {
    text.split(['\r', '\n', '\u{2028}', '\u{2029}'])
        .filter(|line| !line.trim().is_empty())
        .collect()
}

impl LineEdit {
    /// Starts empty if `text` is over the limit.
    pub fn new(text: &str, max_chars: usize) -> Self {
        let text = if text.chars().nth(max_chars).is_some() {
            ""
        } else {
            text
        };
        Self {
            input: tui_input::Input::new(printable(text).into_owned()),
            max_chars,
        }
    }

    pub fn text(&self) -> &str {
        self.input.value()
    }

    /// How many characters stand before the cursor.
    pub fn cursor(&self) -> usize {
        self.input.cursor()
    }

    pub fn max_chars(&self) -> usize {
        self.max_chars
    }

    pub fn move_to(&mut self, cursor: usize) {
        self.input.handle(InputRequest::SetCursor(cursor));
    }

    pub fn set(&mut self, text: &str) {
        *self = Self::new(text, self.max_chars);
    }

    /// Takes a key or a paste, and gives a notice if there is one. Nothing changes if the text
    /// would pass the limit.
    pub fn handle(&mut self, input: &Input) -> Option<Prose> {
        use InputRequest::*;
        let request = match input {
            Input::Paste(text) => return self.paste(text),
            Input::Text { text, .. } => {
                let mut replaced = Self::new("", self.max_chars);
                if let Err(notice) = replaced.insert(text) {
                    return Some(notice);
                }
                *self = replaced;
                return None;
            }
            Input::Key(Key::Char(typed)) => {
                return self.insert(typed.encode_utf8(&mut [0; 4])).err();
            }
            Input::Key(Key::Left | Key::Ctrl('b')) => GoToPrevChar,
            Input::Key(Key::Right | Key::Ctrl('f')) => GoToNextChar,
            Input::Key(Key::WordLeft) => GoToPrevWord,
            Input::Key(Key::WordRight) => GoToNextWord,
            Input::Key(Key::Home | Key::Ctrl('a')) => GoToStart,
            Input::Key(Key::End | Key::Ctrl('e')) => GoToEnd,
            Input::Key(Key::Backspace | Key::Ctrl('h')) => DeletePrevChar,
            Input::Key(Key::Delete | Key::Ctrl('d')) => DeleteNextChar,
            Input::Key(Key::Ctrl('w')) => DeletePrevWord,
            Input::Key(Key::Alt('d')) => DeleteNextWord,
            Input::Key(Key::Ctrl('k')) => DeleteTillEnd,
            Input::Key(Key::Ctrl('u')) => DeleteLine,
            _ => return None,
        };
        self.input.handle(request);
        None
    }

    /// Lines are never joined: `1 + 2` and `-3` would make a sum that nobody wrote.
    fn paste(&mut self, text: &str) -> Option<Prose> {
        match pasted_lines(text)[..] {
            [] => self.insert(text.trim_matches(['\r', '\n'])).err(),
            [only] => self.insert(only).err(),
            [first, ref others @ ..] => {
                let notice = format!(
                    "Only the first of the {} pasted lines was taken.",
                    grouped(others.len() + 1)
                );
                self.insert(first).err().or(Some(notice.into()))
            }
        }
    }

    fn insert(&mut self, text: &str) -> Result<(), Prose> {
        let text = printable(text);
        let added = text.chars().count();
        if self.text().chars().count() + added > self.max_chars {
            return Err(format!(
                "That would pass the limit of {} characters on one line.",
                grouped(self.max_chars)
            )
            .into());
        }
        let (before, after) = self.halves();
        self.input = tui_input::Input::new([before, &text, after].concat())
            .with_cursor(self.input.cursor() + added);
        Ok(())
    }

    /// The text on each side of the cursor.
    fn halves(&self) -> (&str, &str) {
        let text = self.text();
        text.split_at(
            text.char_indices()
                .nth(self.input.cursor())
                .map_or(text.len(), |(at, _)| at),
        )
    }

    /// Draws it after a sign that asks for it.
    pub fn draw_after_prompt(&self, canvas: &mut Canvas, area: Rect) {
        let [mark, text] =
            Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(area);
        canvas.render(Span::styled("›", STRONG), mark);
        self.draw(canvas, text, None);
    }

    /// Draws the line, scrolled to its cursor, with the bytes of `fault` marked.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, fault: Option<std::ops::Range<usize>>) {
        let (before, after) = self.halves();
        let room = usize::from(area.width);
        let shown_before = clip_start(
            before,
            room.saturating_sub(1 + width(head(after, room / 4))),
        );
        let cursor = width(&shown_before);
        let shown_after = clip_end(after, room.saturating_sub(cursor));
        canvas.render(Line::styled(shown_before + &shown_after, STRONG), area);
        if let Some(fault) = fault {
            let column = match before.get(fault.start..) {
                Some(between) => cursor.checked_sub(width(between)),
                None => Some(cursor + width(&after[..fault.start - before.len()])),
            };
            if let Some(column) = column {
                canvas.render(
                    Span::styled(&self.text()[fault], Paint::Fault.style()),
                    rest_of(area, column),
                );
            }
        }
        canvas.cursor = if area.is_empty() {
            None
        } else {
            Some(rest_of(area, cursor).as_position())
        };
    }
}
