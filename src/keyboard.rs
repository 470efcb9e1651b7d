//! A terminal's bytes as keys. The local terminal and the SSH server both read through this, so
//! they cannot disagree.
//!
//! Termina knows what each sequence means. Where a sequence ends is decided here, because termina
//! would wait for ever after `Alt-]`, and does not say when it has thrown an unknown sequence away.

use std::time::Duration;

use termina::event::{KeyCode, KeyEventKind, Modifiers};
use termina::{Event, Parser};

use crate::ui::{Held, Input, Key, key_from_event};

const ESCAPE: u8 = 0x1b;
const PASTE_START: &[u8] = b"\x1b[200~";
const PASTE_END: &[u8] = b"\x1b[201~";
/// A terminal's answer to the question in [`Frame::ENTER`](crate::ui::Frame::ENTER), if its wheel
/// sends arrows.
const WHEEL_SENDS_ARROWS: &[u8] = b"\x1b[?1007;1$y";
/// No key has a longer sequence.
const MAX_SEQUENCE_BYTES: usize = 32;
/// After this, a lone escape byte is the Esc key. A slow link may hold the rest of an arrow key
/// back for 50 ms.
const ESCAPE_WAIT: Duration = Duration::from_millis(100);
/// After this, an unfinished sequence or paste is dropped, or it would swallow later keys.
const SEQUENCE_WAIT: Duration = Duration::from_secs(1);

enum State {
    /// The bytes of a key that is not yet whole.
    Key(Vec<u8>),
    /// Within a paste. Of a paste that is too long, only the last few bytes are kept.
    Paste { text: Vec<u8>, is_too_long: bool },
}

pub(crate) struct Keyboard {
    state: State,
    /// The most characters in a paste that could be of use.
    max_chars: usize,
    has_wheel_report: bool,
}

impl Keyboard {
    pub fn new(max_chars: usize) -> Self {
        Self {
            state: State::Key(Vec::new()),
            max_chars,
            has_wheel_report: false,
        }
    }

    /// Whether the terminal has said, since this was last asked, that its wheel sends arrows.
    pub fn take_wheel_report(&mut self) -> bool {
        std::mem::take(&mut self.has_wheel_report)
    }

    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Input> {
        let mut inputs = Vec::new();
        for &byte in bytes {
            match &mut self.state {
                State::Key(pending) => {
                    if !can_follow(pending, byte) {
                        inputs.extend(unfinished(pending));
                    }
                    pending.push(byte);
                    if pending == PASTE_START {
                        self.state = State::Paste {
                            text: Vec::new(),
                            is_too_long: false,
                        };
                    } else if pending == WHEEL_SENDS_ARROWS {
                        pending.clear();
                        self.has_wheel_report = true;
                    } else if is_whole(pending) {
                        inputs.extend(decode(&std::mem::take(pending)).map(Input::Key));
                    }
                }
                State::Paste { text, is_too_long } => {
                    text.push(byte);
                    if let Some(pasted) = text.strip_suffix(PASTE_END) {
                        // Whoever takes it then says what the limit is.
                        let pasted = if *is_too_long {
                            " ".repeat(self.max_chars + 1)
                        } else {
                            String::from_utf8_lossy(pasted).into_owned()
                        };
                        inputs.push(Input::Paste(pasted));
                        self.state = State::Key(Vec::new());
                    } else if text.len() > 8 * self.max_chars + PASTE_END.len() {
                        text.drain(..text.len() - PASTE_END.len());
                        *is_too_long = true;
                    }
                }
            }
        }
        inputs
    }

    /// How long to wait for more bytes before [`Keyboard::give_up`]. `None` if nothing is
    /// unfinished.
    pub fn patience(&self) -> Option<Duration> {
        match &self.state {
            State::Key(pending) if pending.is_empty() => None,
            State::Key(pending) if pending.iter().all(|&byte| byte == ESCAPE) => Some(ESCAPE_WAIT),
            _ => Some(SEQUENCE_WAIT),
        }
    }

    pub fn give_up(&mut self) -> Vec<Input> {
        match std::mem::replace(&mut self.state, State::Key(Vec::new())) {
            State::Key(mut pending) => unfinished(&mut pending),
            State::Paste { .. } => Vec::new(),
        }
    }
}

/// Whether a byte can be part of the same key as those before it.
fn can_follow(pending: &[u8], byte: u8) -> bool {
    match pending {
        [] => true,
        // Some terminals send Alt with an arrow as an escape and then the arrow's own sequence.
        [ESCAPE, ESCAPE] => matches!(byte, b'[' | b'O'),
        // Of the control keys, only Backspace has a meaning with Alt.
        [ESCAPE] => byte >= b' ' || matches!(byte, ESCAPE | 0x08),
        [ESCAPE, ESCAPE, ..] | [ESCAPE, b'[' | b'O', ..] => (b' '..=b'~').contains(&byte),
        // The rest of a character of UTF-8.
        _ => (0x80..0xc0).contains(&byte),
    }
}

fn is_whole(bytes: &[u8]) -> bool {
    match bytes {
        [ESCAPE] | [ESCAPE, ESCAPE] | [ESCAPE, b'[' | b'O'] => false,
        // The Linux console starts its function keys so.
        [ESCAPE, b'[', b'['] => false,
        // A `$` ends some of rxvt's keys, but a report goes on after it.
        [ESCAPE, b'[', b'?', .., b'$'] => bytes.len() > MAX_SEQUENCE_BYTES,
        [ESCAPE, b'[' | b'O', .., last] => {
            matches!(last, b'@'..=b'~' | b'$') || bytes.len() > MAX_SEQUENCE_BYTES
        }
        [ESCAPE, rest @ ..] => is_whole(rest),
        _ => str::from_utf8(bytes)
            .err()
            .is_none_or(|error| error.error_len().is_some()),
    }
}

/// What bytes mean that nothing more will be added to: escapes by themselves are the Esc key.
fn unfinished(pending: &mut Vec<u8>) -> Vec<Input> {
    let bytes = std::mem::take(pending);
    if bytes.iter().all(|&byte| byte == ESCAPE) {
        vec![Input::Key(Key::Esc); bytes.len()]
    } else {
        Vec::new()
    }
}

fn decode(bytes: &[u8]) -> Option<Key> {
    match bytes {
        // Termina reads some reports by counting bytes. No key has the last byte of one.
        [ESCAPE, b'[', .., last] if !b"ABCDFHPZu~".contains(last) => return None,
        [ESCAPE, b'[' | b'O', ..] => {}
        [ESCAPE, rest @ ..] => {
            return decode(rest).map(|key| {
                key.modified(Held {
                    control: false,
                    alt: true,
                })
            });
        }
        _ => {}
    }
    let mut parser = Parser::default();
    parser.parse(bytes, false);
    match parser.pop()? {
        Event::Key(event) if event.kind != KeyEventKind::Release => {
            key_from_event!(event, KeyCode, Modifiers, Escape, Function)
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::support::properties::seeded;

    #[test]
    fn an_unfinished_paste_does_not_swallow_later_keys() {
        let mut keyboard = Keyboard::new(10);
        assert!(keyboard.feed(b"\x1b[200~abc").is_empty() && keyboard.give_up().is_empty());
        assert_eq!(keyboard.feed(b"q"), [Input::Key(Key::Char('q'))]);
    }

    #[test]
    fn an_oversized_paste_is_never_taken_for_keys() {
        let paste = [PASTE_START, &b"q\x1b".repeat(1000)[..], PASTE_END].concat();
        assert!(
            matches!(&Keyboard::new(10).feed(&paste)[..], [Input::Paste(text)] if text.len() > 10)
        );
    }

    #[test]
    fn a_report_on_the_wheel_is_no_key() {
        for (state, sends_arrows) in [(0, false), (1, true), (2, false), (3, false), (4, false)] {
            let mut keyboard = Keyboard::new(10);
            assert_eq!(
                keyboard.feed(format!("\x1b[?1007;{state}$yq").as_bytes()),
                [Input::Key(Key::Char('q'))]
            );
            assert_eq!(
                [keyboard.take_wheel_report(), keyboard.take_wheel_report()],
                [sends_arrows, false]
            );
        }
    }

    proptest! {
        #![proptest_config(seeded(1, 3000))]

        #[test]
        fn whatever_came_before_it_ctrl_c_arrives(
            before in r"(\x1b|\x1b\[|\x1bO|[]P;:<?0139A-Zu~é\[]){0,12}",
            cut in 0..2usize,
        ) {
            let mut keyboard = Keyboard::new(10);
            keyboard.feed(&before.as_bytes()[..before.len().saturating_sub(cut)]);
            prop_assert_eq!(
                keyboard.feed(b"\x03").pop(),
                Some(Input::Key(Key::Ctrl('c')))
            );
        }
    }
}
