//! Input, apart from the library that a host reads it with.

use std::fmt;

use ratatui::layout::Size;

use crate::ui::address::Location;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Key(Key),
    /// A command of the top layer, by its name. This is all that a button is.
    Command(String),
    Paste(String),
    /// All that one of a page's text fields now holds.
    Text {
        field: usize,
        text: String,
    },
    /// A tap on a row of a list, a tab or a token, by its place.
    Pick(usize),
    /// A link, or a step through the browser's history.
    Go(Location),
    Resize(Size),
    Tick,
}

impl Input {
    /// The place that is picked, if a list of this length has it.
    pub fn pick_among(&self, count: usize) -> Option<usize> {
        match *self {
            Self::Pick(place) if place < count => Some(place),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Key {
    Char(char),
    Ctrl(char),
    /// A letter with Alt or Option, which is never text.
    Alt(char),
    Enter,
    Esc,
    Tab,
    BackTab,
    Backspace,
    Delete,
    Left,
    Right,
    WordLeft,
    WordRight,
    Up,
    Down,
    Home,
    End,
    PageUp,
    PageDown,
    F1,
}

/// The modifiers that are held down with a key.
#[derive(Clone, Copy)]
pub(crate) struct Held {
    pub control: bool,
    pub alt: bool,
}

impl Key {
    /// The key as it is meant with these modifiers. AltGr arrives as both, and types `^ [ ] { }` on
    /// many keyboards.
    pub fn modified(self, Held { control, alt }: Held) -> Self {
        match self {
            Self::Char(letter) if control && !alt => {
                Self::Ctrl(latin_in_place_of(letter).to_ascii_lowercase())
            }
            // Unless told to treat Option as Alt, a Mac types these two for Option-b and Option-f.
            Self::Char('∫') => Self::WordLeft,
            Self::Char('ƒ') => Self::WordRight,
            Self::Char(letter) if alt && !control && letter.is_ascii_alphabetic() => match letter {
                'b' | 'B' => Self::WordLeft,
                'f' | 'F' => Self::WordRight,
                _ => Self::Alt(letter.to_ascii_lowercase()),
            },
            Self::Backspace if alt => Self::Ctrl('w'),
            Self::Left if control || alt => Self::WordLeft,
            Self::Right if control || alt => Self::WordRight,
            key => key,
        }
    }
}

/// The character that a US keyboard has where a Russian, Ukrainian, Belarusian or Greek one has
/// this letter.
pub(super) fn latin_in_place_of(letter: char) -> char {
    const LAYOUTS: [(&str, &str); 3] = [
        (
            "йцукенгшщзхъфывапролдячсмить",
            "qwertyuiop[]asdfghjklzxcvbnm",
        ),
        ("іїў", "s]o"),
        ("ςερτυθιοπασδφγηξκλζχψωβνμ", "wertyuiopasdfghjklzxcvbnm"),
    ];
    let small = letter.to_lowercase().next().unwrap_or(letter);
    let mut places = LAYOUTS
        .into_iter()
        .flat_map(|(own, latin)| own.chars().zip(latin.chars()));
    match places.find(|&(own, _)| own == small) {
        Some((_, latin)) if small == letter => latin,
        Some((_, latin)) => latin.to_ascii_uppercase(),
        None => letter,
    }
}

impl fmt::Display for Key {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Char(' ') => out.write_str("Space"),
            Self::Char(typed) => write!(out, "{typed}"),
            Self::Ctrl(letter) => write!(out, "Ctrl-{}", letter.to_ascii_uppercase()),
            Self::BackTab => out.write_str("Shift-Tab"),
            Self::Left => out.write_str("←"),
            Self::Right => out.write_str("→"),
            Self::Up => out.write_str("↑"),
            Self::Down => out.write_str("↓"),
            Self::PageUp => out.write_str("PgUp"),
            Self::PageDown => out.write_str("PgDn"),
            named => write!(out, "{named:?}"),
        }
    }
}

/// Turns a key event of crossterm or termina, whose types differ in two names only, into a [`Key`].
macro_rules! key_from_event {
    ($event:expr, $code:ident, $modifiers:ident, $escape:ident, $function:ident) => {{
        use $crate::ui::{Held, Key};
        let key = match $event.code {
            $code::Char(typed) => Some(Key::Char(typed)),
            $code::Enter => Some(Key::Enter),
            $code::$escape => Some(Key::Esc),
            $code::Tab => Some(Key::Tab),
            $code::BackTab => Some(Key::BackTab),
            $code::Backspace => Some(Key::Backspace),
            $code::Delete => Some(Key::Delete),
            $code::Left => Some(Key::Left),
            $code::Right => Some(Key::Right),
            $code::Up => Some(Key::Up),
            $code::Down => Some(Key::Down),
            $code::Home => Some(Key::Home),
            $code::End => Some(Key::End),
            $code::PageUp => Some(Key::PageUp),
            $code::PageDown => Some(Key::PageDown),
            $code::$function(1) => Some(Key::F1),
            _ => None,
        };
        // Some terminals report Option as Meta, which both libraries call Super.
        let alt = $event
            .modifiers
            .intersects($modifiers::ALT | $modifiers::META | $modifiers::SUPER);
        let control = $event.modifiers.contains($modifiers::CONTROL);
        key.map(|key| key.modified(Held { control, alt }))
    }};
}
pub(crate) use key_from_event;
