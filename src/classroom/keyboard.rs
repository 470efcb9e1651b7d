//! A student's bytes as keys.

use std::time::Duration;

use termina::event::{KeyCode, KeyEventKind, Modifiers};
use termina::{Event, Parser};

use super::limits::MOST_CHARS;
use crate::ui::{Input, Key, key_from_event};

/// More than the longest paste that could be accepted. Termina's own buffer has no cap.
const MOST_PENDING: usize = 8 * MOST_CHARS;
/// After this, a lone escape byte is the Esc key.
const ESCAPE_WAIT: Duration = Duration::from_millis(50);
/// After this, an unfinished sequence or paste is dropped, or it would swallow every later key.
const SEQUENCE_WAIT: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Keyboard {
    parser: Parser,
    /// The bytes since the last whole event.
    pending: usize,
    /// Whether the last byte was an escape that followed a whole event.
    lone_escape: bool,
    /// Whether another escape came just before the latest one. Before a sequence, that stands for Alt.
    escape_before: bool,
    /// Whether the rest of an oversized paste is being skipped, so that it is not taken for keys.
    skipping: bool,
}

impl Keyboard {
    pub fn feed(&mut self, bytes: &[u8], inputs: &mut impl Extend<Input>) {
        for &byte in bytes {
            if self.skipping && byte != 0x1b {
                continue;
            }
            self.skipping = false;
            if self.lone_escape && self.escape_before && !matches!(byte, b'[' | b'O') {
                inputs.extend([Input::Key(Key::Esc)]);
                self.escape_before = false;
            }
            // Termina would take two escapes for one press.
            if self.lone_escape && byte == 0x1b {
                self.escape_before = true;
                continue;
            }
            self.lone_escape = byte == 0x1b && self.pending == 0;
            self.pending += 1;
            self.parser.parse(&[byte], true);
            self.collect(inputs);
            if self.pending > MOST_PENDING {
                *self = Self { skipping: true, ..Self::default() };
                inputs.extend([Input::Paste(" ".repeat(MOST_CHARS + 1))]);
            }
        }
    }

    /// How long to wait for more bytes before [`Keyboard::give_up`].
    pub fn patience(&self) -> Option<Duration> {
        (self.pending > 0 || self.skipping).then_some(if self.lone_escape { ESCAPE_WAIT } else { SEQUENCE_WAIT })
    }

    pub fn give_up(&mut self, inputs: &mut impl Extend<Input>) {
        if self.lone_escape {
            inputs.extend(self.escape_before.then_some(Input::Key(Key::Esc)));
            inputs.extend([Input::Key(Key::Esc)]);
        }
        *self = Self::default();
    }

    fn collect(&mut self, inputs: &mut impl Extend<Input>) {
        while let Some(event) = self.parser.pop() {
            self.pending = 0;
            let alt = std::mem::take(&mut self.escape_before);
            inputs.extend(match event {
                Event::Key(event) if event.kind != KeyEventKind::Release => {
                    let key = key_from_event!(event, KeyCode, Modifiers, Escape, Function);
                    key.map(|key| Input::Key(key.modified(false, alt)))
                }
                Event::Paste(text) => Some(Input::Paste(text)),
                _ => None,
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The inputs from bursts of bytes with a long silence after each.
    fn inputs(bursts: &[&[u8]]) -> Vec<Input> {
        let (mut keyboard, mut inputs) = (Keyboard::default(), Vec::new());
        for burst in bursts {
            keyboard.feed(burst, &mut inputs);
            keyboard.give_up(&mut inputs);
        }
        inputs
    }

    #[test]
    fn sequences_and_a_lone_escape_are_keys() {
        let keys = [Key::Right, Key::PageDown, Key::Char('é'), Key::Enter, Key::Ctrl('c'), Key::Esc, Key::Esc];
        assert_eq!(inputs(&["\x1b[C\x1b[6~é\r\x03\x1b\x1b".as_bytes()]), keys.map(Input::Key));
    }

    #[test]
    fn each_way_of_sending_alt_moves_by_words() {
        for (left, right) in [("\x1bb", "\x1bf"), ("\x1b\x1b[D", "\x1b\x1bOC"), ("\x1b[1;3D", "\x1b[1;9C"), ("∫", "ƒ")]
        {
            let keys = [Key::WordLeft, Key::WordRight, Key::Left].map(Input::Key);
            assert_eq!(inputs(&[format!("{left}{right}\x1b[D").as_bytes()]), keys, "{left:?}");
        }
    }

    #[test]
    fn an_unfinished_paste_does_not_swallow_later_keys() {
        assert_eq!(inputs(&[b"\x1b[200~abc", b"q"]), [Input::Key(Key::Char('q'))]);
    }

    #[test]
    fn an_oversized_paste_is_never_taken_for_keys() {
        let paste = [b"\x1b[200~", &b"q".repeat(3 * MOST_PENDING)[..], b"\x1b[201~"].concat();
        assert!(matches!(&inputs(&[&paste])[..], [Input::Paste(text)] if text.len() > MOST_CHARS));
    }
}
