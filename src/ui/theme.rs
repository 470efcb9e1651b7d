//! Colours and styles. Widgets draw in full, and the theme then takes away what a viewer's terminal
//! lacks.

use std::borrow::Cow;

use ratatui::buffer::{Buffer, Cell, CellWidth};
use ratatui::style::{Color, Modifier, Style};

use super::keys::input::Key;
use super::signs::Tone;
use crate::explain::Ink;
use crate::explain::text::to_ascii;
use crate::syntax::Kind;

// Text keeps the terminal's own colours.
pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dim();
pub(super) const CHOSEN: Style = Style::new().bold().reversed();
pub(super) const GOOD: Style = Style::new().fg(Color::Green).bold();
/// The style of what is not yet right. Amber would vanish on a light screen.
pub(super) const PENDING: Style = Style::new().fg(Color::Magenta).bold();
pub(super) const BAD: Style = Style::new().fg(Color::Red).bold();

pub(super) fn style_of(ink: Ink) -> Style {
    match ink {
        Ink::Words | Ink::Command => PLAIN,
        Ink::Emphasis => PLAIN.italic(),
        Ink::Operand | Ink::Operator | Ink::Code | Ink::Strong => STRONG,
    }
}

pub(super) fn style_of_tone(tone: Tone) -> Style {
    match tone {
        Tone::Plain => PLAIN,
        Tone::Strong => STRONG,
        Tone::Faint => FAINT,
        Tone::Good => GOOD,
        Tone::Pending => PENDING,
        Tone::Bad => BAD,
    }
}

/// The colour of a car. A terminal's theme changes only its first 16 colours, so ink and fill both
/// come from the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Paint {
    Operand,
    Operator,
    /// Brackets and commas.
    Punctuation,
    Result,
    Fault,
}

impl Paint {
    const BLACK_INK: Color = Color::Indexed(16);

    pub fn of(kind: Kind) -> Self {
        match kind {
            Kind::Number | Kind::Name | Kind::Target => Self::Operand,
            Kind::Operator(_) | Kind::UnaryPlus => Self::Operator,
            _ => Self::Punctuation,
        }
    }

    pub fn fill(self) -> Color {
        Color::Indexed(match self {
            Self::Operand => 117,
            Self::Operator => 215,
            Self::Punctuation => 251,
            Self::Result => 114,
            Self::Fault => 210,
        })
    }

    /// The style of the cells that a car fills.
    pub fn style(self) -> Style {
        Style::reset().fg(Self::BLACK_INK).bg(self.fill()).bold()
    }

    /// The style of the half blocks at a car's edge, and of bars.
    pub fn edge_style(self) -> Style {
        Style::reset().fg(self.fill())
    }
}

/// How many colours a terminal has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Colours {
    None,
    Sixteen,
    Full,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Theme {
    pub ascii: bool,
    pub colours: Colours,
}

impl Theme {
    pub const FULL: Self = Self {
        ascii: false,
        colours: Colours::Full,
    };

    /// The theme that environment variables ask for.
    pub fn from_environment(variable: impl Fn(&str) -> Option<String>) -> Self {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .into_iter()
            .find_map(|name| not_empty(variable(name)))
            .unwrap_or_default();
        let encoding = locale
            .split_once('.')
            .map(|(_, encoding)| encoding.to_lowercase().replace('-', ""));
        let term = variable("TERM").unwrap_or_default();
        let colours = if is_monochrome(&term) || not_empty(variable("NO_COLOR")).is_some() {
            Colours::None
        } else if has_few_colours(&term) && not_empty(variable("COLORTERM")).is_none() {
            Colours::Sixteen
        } else {
            Colours::Full
        };
        Self {
            ascii: is_monochrome(&term) || encoding.is_some_and(|name| !name.starts_with("utf8")),
            colours,
        }
    }

    /// Text whose symbols may become words, so before its width is taken.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if self.ascii {
            to_ascii(text)
        } else {
            Cow::Borrowed(text)
        }
    }

    /// A key's name. As a key `↑` is not the power that it is in an expression.
    pub(super) fn key_name(self, key: Key) -> String {
        if self.ascii && key == Key::Up {
            "Up".to_owned()
        } else {
            self.spell(&key.to_string()).into_owned()
        }
    }

    /// The nearest that this terminal has, whatever its background is.
    #[cfg(feature = "web")]
    pub(super) fn black_and_white(self) -> [Color; 2] {
        if self.colours == Colours::Full {
            [Color::Indexed(16), Color::Indexed(231)]
        } else {
            [Color::Black, Color::Gray]
        }
    }

    pub(super) fn apply(self, buffer: &mut Buffer) {
        if self.colours != Colours::Full {
            for cell in &mut buffer.content {
                self.reduce_colours(cell);
            }
        }
        if self.ascii {
            reduce_to_ascii(buffer);
        }
    }

    /// A car that cannot be painted is reversed, which has the contrast of the terminal's own text.
    fn reduce_colours(self, cell: &mut Cell) {
        // A terminal with so few colours has no italics either.
        if cell.modifier.contains(Modifier::ITALIC) {
            cell.modifier
                .toggle(Modifier::ITALIC | Modifier::UNDERLINED);
        }
        if matches!(cell.bg, Color::Indexed(_)) {
            cell.modifier.insert(Modifier::REVERSED);
            cell.bg = Color::Reset;
        }
        if self.colours == Colours::None || matches!(cell.fg, Color::Indexed(_)) {
            cell.fg = Color::Reset;
        }
    }
}

/// A variable that is empty counts as not set.
fn not_empty(value: Option<String>) -> Option<String> {
    value.filter(|value| !value.is_empty())
}

/// A VT100 and its kin have a number. `vte` is the modern terminal of GNOME.
fn is_monochrome(term: &str) -> bool {
    term == "dumb"
        || term
            .strip_prefix("vt")
            .is_some_and(|model| model.starts_with(|c: char| c.is_ascii_digit()))
}

fn has_few_colours(term: &str) -> bool {
    const NAMES: [&str; 8] = [
        "ansi", "cons25", "cygwin", "linux", "rxvt", "screen", "tmux", "xterm",
    ];
    NAMES.contains(&term)
        || ["-color", "-8color", "-16color", "-88color"]
            .iter()
            .any(|end| term.ends_with(end))
}

fn reduce_to_ascii(buffer: &mut Buffer) {
    // The edge of a car becomes the top or the bottom of a box.
    for edge in buffer
        .content
        .chunk_by_mut(|one, next| one.symbol() == next.symbol())
    {
        if let [first, .., last] = edge
            && matches!(first.symbol(), "▄" | "▀")
        {
            first.set_char('+');
            last.set_char('+');
        }
    }
    // Next to a digit, a dot for `…` would pass for a decimal point.
    for index in 1..buffer.content.len() {
        let cells = &buffer.content;
        if cells[index].symbol() == "…"
            && (is_digit(cells.get(index - 1)) || is_digit(cells.get(index + 1)))
        {
            buffer.content[index].set_char('?');
        }
    }
    // The cells behind a wide character show once it is replaced.
    let mut hidden = 0;
    for cell in &mut buffer.content {
        if hidden > 0 {
            hidden -= 1;
            cell.set_char('?');
        } else if !cell.symbol().is_ascii() {
            hidden = cell.symbol().cell_width().saturating_sub(1);
            cell.set_char(ascii_stand_in(cell.symbol().chars().next().unwrap_or(' ')));
        }
    }
}

fn is_digit(cell: Option<&Cell>) -> bool {
    cell.is_some_and(|cell| cell.symbol().starts_with(|c: char| c.is_ascii_digit()))
}

fn ascii_stand_in(symbol: char) -> char {
    match crate::syntax::fold(symbol) {
        // A thick line must still differ from a thin one.
        '-' if symbol == '━' => '=',
        plain if plain.is_ascii() => plain,
        '▀' | '▄' | '▂' => '-',
        '░' => '.',
        '│' | '┃' => '|',
        '╎' | '╏' | '⋮' => ':',
        '╌' | '╍' | '…' | '○' | '◇' | '☆' => '.',
        '\u{2500}'..='\u{257f}' | '✓' => '+',
        '▐' => '[',
        '▌' => ']',
        '▸' | '▶' | '›' | '→' => '>',
        '◂' | '◀' | '←' => '<',
        '▲' => '^',
        '▼' | '↓' => 'v',
        '█' | '▆' | '★' | '●' => '#',
        '✗' => 'x',
        '•' | '◐' => 'o',
        _ => '?',
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cube_level(step: u8) -> u8 {
        [0, 95, 135, 175, 215, 255][usize::from(step % 6)]
    }

    fn linear(channel: u8) -> f64 {
        match f64::from(channel) / 255.0 {
            dark if dark <= 0.04045 => dark / 12.92,
            light => ((light + 0.055) / 1.055).powf(2.4),
        }
    }

    /// The relative luminance, as WCAG defines it, of one of the 240 colours that themes leave
    /// alone.
    fn luminance(colour: Option<Color>) -> f64 {
        let Some(Color::Indexed(index @ 16..)) = colour else {
            panic!("a theme can change {colour:?}")
        };
        let [red, green, blue] = match index - 16 {
            cube @ ..216 => [
                cube_level(cube / 36),
                cube_level(cube / 6),
                cube_level(cube),
            ],
            grey => [8 + 10 * (grey - 216); 3],
        };
        0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue)
    }

    #[test]
    fn in_ascii_a_shortened_number_does_not_pass_for_a_decimal() {
        let mut buffer = Buffer::with_lines(["12…34 … a…b"]);
        reduce_to_ascii(&mut buffer);
        assert_eq!(buffer, Buffer::with_lines(["12?34 . a.b"]));
    }

    #[test]
    fn ink_on_every_car_has_a_contrast_of_seven_to_one() {
        for paint in [
            Paint::Operand,
            Paint::Operator,
            Paint::Punctuation,
            Paint::Result,
            Paint::Fault,
        ] {
            let contrast =
                (luminance(paint.style().bg) + 0.05) / (luminance(paint.style().fg) + 0.05);
            assert!(contrast >= 7.0, "{paint:?} has {contrast}");
        }
    }

    fn theme_in(term: &str) -> Theme {
        Theme::from_environment(|name| match name {
            "TERM" => Some(term.to_owned()),
            _ => None,
        })
    }

    #[test]
    fn the_name_of_a_terminal_says_what_it_can_draw() {
        for modern in [
            "vte-256color",
            "vte",
            "xterm-256color",
            "xterm-kitty",
            "alacritty",
            "",
        ] {
            assert_eq!(theme_in(modern), Theme::FULL, "{modern}");
        }
        for few in ["linux", "xterm", "xterm-16color"] {
            assert_eq!(
                theme_in(few),
                Theme {
                    ascii: false,
                    colours: Colours::Sixteen
                },
                "{few}"
            );
        }
        for old in ["vt100", "vt220-w", "dumb"] {
            assert_eq!(
                theme_in(old),
                Theme {
                    ascii: true,
                    colours: Colours::None
                },
                "{old}"
            );
        }
    }
}
