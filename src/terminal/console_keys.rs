//! Two things that the Windows console does not tell apart from ordinary keys: a paste, and a
//! character typed by its code.

use crossterm::event::{KeyCode, KeyEvent, KeyEventKind};

use crate::ui::{Input, Key};

/// Crossterm's Windows reader has no paste event, so pasted letters would run as commands. Text
/// that arrives all at once is therefore taken for a paste, unless it is one key repeating or so
/// short that fingers may have rolled over it.
pub(super) fn with_paste_joined(burst: Vec<Input>) -> Vec<Input> {
    match burst.iter().map(as_text).collect::<Option<String>>() {
        Some(text) if burst.len() > 2 && burst.iter().any(|input| *input != burst[0]) => {
            vec![Input::Paste(text)]
        }
        _ => burst,
    }
}

fn as_text(input: &Input) -> Option<char> {
    match input {
        Input::Key(Key::Char(typed)) => Some(*typed),
        Input::Key(Key::Enter) => Some('\n'),
        Input::Key(Key::Tab) => Some('\t'),
        _ => None,
    }
}

/// Finds the characters that are typed by holding Alt and giving a number, such as Alt 94 for `^`.
///
/// Crossterm reports one as a key release with no press before it. Ordinary keys have both, but a
/// key that went down as `(` may come up as `9` if Shift is let go first. So a release counts only
/// when no key is down at all.
#[derive(Default)]
pub(super) struct KeysDown(Vec<KeyCode>);

impl KeysDown {
    /// Where releases are never reported, only this many presses are remembered.
    const MAX_KEYS_DOWN: usize = 8;

    /// Whether this event types something.
    pub fn types(&mut self, event: KeyEvent) -> bool {
        let place = self.0.iter().position(|&down| down == event.code);
        if event.kind != KeyEventKind::Release {
            if place.is_none() && self.0.len() < Self::MAX_KEYS_DOWN {
                self.0.push(event.code);
            }
            return true;
        }
        if !self.0.is_empty() {
            self.0.remove(place.unwrap_or(0));
            return false;
        }
        // Nobody needs a code for a letter, but one may have been held down while this window was
        // chosen.
        event
            .code
            .as_char()
            .is_some_and(|typed| !typed.is_ascii_alphanumeric() && typed != ' ')
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::KeyModifiers;

    use super::*;

    /// Each word is a character with `v` for its press or `^` for its release.
    fn typed(events: &str) -> String {
        let mut down = KeysDown::default();
        let mut typed = String::new();
        for word in events.split_whitespace() {
            let character = word.chars().next().unwrap();
            let kind = if word.ends_with('v') {
                KeyEventKind::Press
            } else {
                KeyEventKind::Release
            };
            let key = KeyEvent::new_with_kind(KeyCode::Char(character), KeyModifiers::NONE, kind);
            if down.types(key) {
                typed.push(character);
            }
        }
        typed
    }

    fn keys_of(text: &str) -> Vec<Input> {
        text.chars()
            .map(|typed| Input::Key(Key::Char(typed)))
            .collect::<Vec<_>>()
    }

    #[test]
    fn text_that_arrives_at_once_is_a_paste() {
        assert_eq!(
            with_paste_joined(keys_of("p+q")),
            [Input::Paste("p+q".to_owned())]
        );
        for typed in ["q", "ab", "    "] {
            assert_eq!(with_paste_joined(keys_of(typed)), keys_of(typed));
        }
    }

    #[test]
    fn a_release_types_only_if_it_had_no_press() {
        assert_eq!(typed("av a^ ×^ bv b^ ~^"), "a×b~");
        assert_eq!(typed("+v =^ ^^"), "+^", "Shift is let go first");
        assert_eq!(typed("-v -v -v -^ ÷^"), "---÷", "a key is held");
        assert_eq!(
            typed("(v *v (^ *^ q^"),
            "(*",
            "two keys overlap, and a letter went down in another window"
        );
    }
}
