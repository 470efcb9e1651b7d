//! The list of keys, made from the keymap in force.

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::Span;
use ratatui::widgets::{Row, Table};

use super::keymap::{Binding, Common, Keymap, Offer, bind, command_name};
use super::layer::{Effect, Layer};
use super::state::Shared;
use super::widgets::popup::Popup;
use crate::explain::text::width;
use crate::ui::theme::STRONG;
use crate::ui::{Canvas, Input, Key, Theme};

/// A longer list is easier to read in two columns.
const MOST_ROWS_IN_A_COLUMN: usize = 16;
const GAP: usize = 2;

#[derive(Clone, Copy, Debug)]
pub(super) enum HelpCommand {
    Turn(isize),
    Close,
    Quit,
}

const HELP: &[Binding<HelpCommand>] = &[
    bind(&[Key::Right, Key::Down, Key::PageDown], HelpCommand::Turn(1), "more", "next page"),
    bind(&[Key::Left, Key::Up, Key::PageUp], HelpCommand::Turn(-1), "", "previous page"),
    bind(&[Key::Esc], HelpCommand::Close, "close", "close the help"),
];

pub(super) struct Help {
    /// Those of the layer under it.
    offers: Vec<Offer>,
    /// How many pages it has been turned. The pages go round, both ways.
    turns: isize,
}

impl Help {
    pub fn new(offers: Vec<Offer>) -> Self {
        Self { offers, turns: 0 }
    }
}

impl Layer for Help {
    type Command = HelpCommand;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<HelpCommand> {
        let quits = self.offers.iter().filter(|offer| offer.command == command_name(Common::Quit));
        let quits: Vec<_> = quits.map(|offer| offer.clone().map(|_| HelpCommand::Quit)).collect();
        Keymap::new(HELP).then(&quits).with_common(&[])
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
        Vec::from_iter(matches!(input, Input::Key(_)).then_some(Effect::Close))
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        let entries = entries(&self.offers, canvas.theme);
        let room = Popup::room_in(area);
        let help_columns = entries.iter().map(|(_, help)| width(help)).max().unwrap_or(0);
        let key_columns = entries.iter().map(|(keys, _)| width(keys)).max().unwrap_or(0);
        let entry_columns = key_columns + 1 + help_columns;
        let most_rows = usize::from(room.height).max(1);
        let most_columns = ((usize::from(room.width) + GAP) / (entry_columns + GAP)).max(1);
        let pages: Vec<_> = entries.chunks(most_rows * most_columns).collect();
        let page = self.turns.rem_euclid(pages.len().max(1) as isize) as usize;
        let Some(entries) = pages.get(page) else { return };
        let columns = entries.len().div_ceil(most_rows.min(MOST_ROWS_IN_A_COLUMN)).min(most_columns);
        let rows = entries.len().div_ceil(columns);

        let aside = if pages.len() > 1 {
            format!("{} of {}, → more", page + 1, pages.len())
        } else {
            "Esc closes".to_owned()
        };
        let inside = Size::new((columns * (entry_columns + GAP) - GAP) as u16, rows as u16);
        let body = Popup { title: "Keys", aside: &aside, inside }.draw(canvas, area);
        let areas = Layout::horizontal(vec![Constraint::Fill(1); columns]).spacing(GAP as u16).split(body);
        for (entries, &area) in entries.chunks(rows).zip(areas.iter()) {
            let rows = entries.iter().map(|(keys, help)| Row::new([Span::styled(keys, STRONG), Span::raw(*help)]));
            canvas.render(Table::new(rows, [Constraint::Length(key_columns as u16), Constraint::Fill(1)]), area);
        }
    }
}

/// The keys of each binding that no earlier one has taken, and what they do.
fn entries(offers: &[Offer], theme: Theme) -> Vec<(String, &'static str)> {
    let (mut taken, mut entries) = (Vec::new(), Vec::new());
    for binding in offers {
        let free = binding.keys.iter().filter(|key| !taken.contains(key));
        let keys: Vec<_> = free.map(|&key| theme.key_name(key)).collect();
        taken.extend(binding.keys);
        entries.extend((!keys.is_empty()).then(|| (keys.join(" "), binding.help)));
    }
    entries
}
