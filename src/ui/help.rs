//! The list of keys, made from the keymap in force.

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::{Line, Span};
use ratatui::widgets::Paragraph;

use super::canvas::Canvas;
use super::keys::input::{Input, Key};
use super::keys::keymap::{AnyCommand, Binding, Common, Keymap, Named, Offer, bind};
use super::layer::{Effect, Layer};
use super::state::Shared;
use super::theme::Theme;
use super::widgets::popup::Popup;
use crate::explain::text::{pad, width};
use crate::ui::description::Description;
use crate::ui::theme::STRONG;

/// A longer list is easier to read in two columns.
const MAX_ROWS_IN_A_COLUMN: usize = 21;
const MAX_WITHOUT_HEADINGS: usize = 14;
const MAX_KEYS_NAMED: usize = 3;
const GAP: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HelpCommand {
    Turn(isize),
    Close,
    Quit,
}

impl Named for HelpCommand {
    fn name(self) -> &'static str {
        match self {
            Self::Turn(1..) => "next-page",
            Self::Turn(_) => "previous-page",
            Self::Close => "close",
            Self::Quit => "quit",
        }
    }
}

const HELP: &[Binding<HelpCommand>] = &[
    bind(
        &[Key::Right, Key::Down, Key::PageDown],
        HelpCommand::Turn(1),
        "more",
        "next page",
    ),
    bind(
        &[Key::Left, Key::Up, Key::PageUp],
        HelpCommand::Turn(-1),
        "",
        "previous page",
    ),
    bind(&[Key::Esc], HelpCommand::Close, "close", "close the help"),
];

pub(super) struct Help {
    /// The keys of the layer under it.
    offers: Vec<Offer>,
    /// How many pages it has been turned. The pages go round, both ways.
    turns: isize,
}

impl Help {
    pub fn new(offers: Vec<Offer>) -> Self {
        Self { offers, turns: 0 }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let entries = entries(&self.offers, canvas.theme);
        let room = Popup::room_in(area);
        let key_columns = entries
            .iter()
            .map(|entry| width(&entry.keys))
            .max()
            .unwrap_or(0);
        let entry_columns = key_columns
            + 1
            + entries
                .iter()
                .map(|entry| width(entry.help))
                .max()
                .unwrap_or(0);
        let most_columns = ((usize::from(room.width) + GAP) / (entry_columns + GAP)).max(1);
        let columns = columns_of(
            &entries,
            key_columns,
            usize::from(room.height).clamp(2, MAX_ROWS_IN_A_COLUMN),
        );
        let pages: Vec<_> = columns.chunks(most_columns).collect();
        let page = self.turns.rem_euclid(pages.len().max(1) as isize) as usize;
        let Some(columns) = pages.get(page) else {
            return;
        };

        let aside = if pages.len() > 1 {
            format!("{} of {}, → more", page + 1, pages.len())
        } else {
            "Esc closes".to_owned()
        };
        let rows = columns.iter().map(Vec::len).max().unwrap_or(0);
        let inside = Size::new(
            (columns.len() * (entry_columns + GAP) - GAP) as u16,
            rows as u16,
        );
        let body = Popup {
            title: "Keys",
            aside: &aside,
            inside,
        }
        .draw(canvas, area);
        let areas = Layout::horizontal(vec![Constraint::Fill(1); columns.len()])
            .spacing(GAP as u16)
            .split(body);
        for (lines, &area) in columns.iter().zip(areas.iter()) {
            canvas.render(Paragraph::new(lines.clone()), area);
        }
    }
}

impl Layer for Help {
    type Command = HelpCommand;
    const IS_POPUP: bool = true;
    const KEEPS_HINTS_BELOW: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<HelpCommand> {
        let quits = self
            .offers
            .iter()
            .filter(|offer| offer.command == AnyCommand::Common(Common::Quit));
        let quits: Vec<_> = quits
            .map(|offer| offer.map(|_| HelpCommand::Quit))
            .collect();
        Keymap::new(HELP).with(&quits).with_common(&[])
    }

    fn handle(&mut self, command: HelpCommand, _: &mut Shared) -> Vec<Effect> {
        match command {
            HelpCommand::Turn(pages) => self.turns += pages,
            HelpCommand::Close => return vec![Effect::Close],
            HelpCommand::Quit => return vec![Effect::Close, Effect::Common(Common::Quit)],
        }
        Vec::new()
    }

    /// Any other key closes it.
    fn type_in(&mut self, input: &Input, _: &mut Shared) -> Vec<Effect> {
        match input {
            Input::Key(_) => vec![Effect::Close],
            _ => Vec::new(),
        }
    }

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        Description::terminal_only(|canvas, area| self.draw(canvas, area))
    }
}

struct Entry {
    section: &'static str,
    keys: String,
    help: &'static str,
}

/// The keys of each binding that no earlier one has taken, with those of one section together.
fn entries(offers: &[Offer], theme: Theme) -> Vec<Entry> {
    let mut taken = Vec::new();
    let mut entries = Vec::new();
    for binding in offers {
        let free = binding.keys.iter().filter(|key| !taken.contains(key));
        let keys: Vec<_> = free
            .take(MAX_KEYS_NAMED)
            .map(|&key| theme.key_name(key))
            .collect();
        taken.extend(binding.keys);
        if !keys.is_empty() {
            entries.push(Entry {
                section: binding.section,
                keys: keys.join(" "),
                help: binding.help,
            });
        }
    }
    entries.sort_by_key(|entry| {
        offers
            .iter()
            .position(|offer| offer.section == entry.section)
    });
    entries
}

/// The list in columns. A section starts a new column sooner than be split, and a short list has no
/// headings.
fn columns_of(entries: &[Entry], key_columns: usize, rows: usize) -> Vec<Vec<Line<'static>>> {
    let has_headings = entries.len() > MAX_WITHOUT_HEADINGS;
    let mut columns: Vec<Vec<Line<'static>>> = Vec::new();
    for section in entries.chunk_by(|one, next| one.section == next.section) {
        let mut lines = Vec::new();
        if has_headings {
            lines.push(Line::styled(section[0].section, STRONG.underlined()));
        }
        for entry in section {
            lines.push(Line::from(vec![
                Span::styled(pad(&entry.keys, key_columns + 1), STRONG),
                Span::raw(entry.help),
            ]));
        }
        match columns.last_mut() {
            Some(column) if column.len() + lines.len() <= rows => column.extend(lines),
            _ => columns.extend(lines.chunks(rows).map(<[_]>::to_vec)),
        }
    }
    columns
}
