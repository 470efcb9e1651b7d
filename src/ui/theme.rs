//! Styles, in the terminal's own colours. Panes draw in full, and the theme then takes away what a viewer lacks.

use std::borrow::Cow;

use ratatui::buffer::{Buffer, CellWidth};
use ratatui::style::{Color, Style};

use super::Key;
use crate::explain::Ink;
use crate::explain::text::to_ascii;
use crate::syntax::Kind;

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dim();
pub(super) const CHOSEN: Style = Style::new().bold().reversed();
/// Cyan, green and yellow wash out on a light background, and plain blue on a dark one.
pub(super) const OPERAND: Style = Style::new().fg(Color::LightBlue).bold();
pub(super) const OPERATOR: Style = Style::new().fg(Color::Magenta).bold();
pub(super) const GOOD: Style = Style::new().fg(Color::Green).bold();
pub(super) const BAD: Style = Style::new().fg(Color::Red).bold();

pub(super) fn token_style(kind: Kind) -> Style {
    match kind {
        Kind::Operator(_) | Kind::UnaryPlus => OPERATOR,
        _ if kind.is_operand() => OPERAND,
        _ => STRONG,
    }
}

pub(super) fn ink_style(ink: Ink) -> Style {
    match ink {
        Ink::Words => PLAIN,
        Ink::Operand => OPERAND,
        Ink::Operator => OPERATOR,
        Ink::Code => STRONG,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Theme {
    pub ascii: bool,
    pub color: bool,
}

impl Theme {
    /// The theme that environment variables ask for.
    pub fn from_environment(variable: impl Fn(&str) -> Option<String>) -> Self {
        let set = |name: &str| variable(name).filter(|value| !value.is_empty());
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().find_map(set).unwrap_or_default();
        let encoding = locale.split_once('.').map(|(_, encoding)| encoding.to_lowercase().replace('-', ""));
        let monochrome = set("TERM").is_some_and(|term| term == "dumb" || term.starts_with("vt"));
        Self {
            ascii: monochrome || encoding.is_some_and(|name| !name.starts_with("utf8")),
            color: !monochrome && set("NO_COLOR").is_none(),
        }
    }

    /// Text whose symbols may become words, so before its width is taken.
    pub fn spell(self, text: &str) -> Cow<'_, str> {
        if self.ascii { to_ascii(text) } else { Cow::Borrowed(text) }
    }

    /// A key's name. As a key `↑` is not the power that it is in an expression.
    pub(super) fn key_name(self, key: Key) -> String {
        if self.ascii && key == Key::Up { "Up".to_owned() } else { self.spell(&key.to_string()).into_owned() }
    }

    pub(super) fn apply(self, buffer: &mut Buffer) {
        if self.color && !self.ascii {
            return;
        }
        let mut hidden = 0;
        for cell in &mut buffer.content {
            if !self.color {
                cell.fg = Color::Reset;
            }
            if hidden > 0 {
                hidden -= 1;
                cell.set_char('?');
            } else if self.ascii && !cell.symbol().is_ascii() {
                hidden = cell.symbol().cell_width().saturating_sub(1);
                cell.set_char(ascii_stand_in(cell.symbol().chars().next().unwrap_or(' ')));
            }
        }
    }
}

fn ascii_stand_in(symbol: char) -> char {
    match crate::syntax::fold(symbol) {
        plain if plain.is_ascii() => plain,
        '─' => '-',
        '━' => '=',
        '│' => '|',
        '┊' | '⋮' => ':',
        '\u{2500}'..='\u{257f}' => '+',
        '▸' | '▶' | '›' | '→' => '>',
        '▲' => '^',
        '…' | '○' | '░' | '☆' => '.',
        '█' | '★' | '●' => '#',
        '✓' => '+',
        '✗' => 'x',
        '•' => 'o',
        _ => '?',
    }
}
