//! The list of keys, made from the keymap in force.

use ratatui::layout::{Constraint, Layout, Rect, Size};
use ratatui::text::Span;
use ratatui::widgets::{Row, Table};

use super::popup::Popup;
use crate::explain::text::width;
use crate::ui::keymap::Binding;
use crate::ui::theme::STRONG;
use crate::ui::{Canvas, Key, Theme};

/// A longer list is easier to read in two columns.
const MOST_ROWS_IN_A_COLUMN: usize = 16;
const GAP: usize = 2;

/// The help, with how many pages it has been turned. The pages go round, both ways.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Help(isize);

impl Help {
    /// The help after a key: the arrows turn the page, and any other key closes it.
    pub fn after(self, key: Key) -> Option<Self> {
        match key {
            Key::Right | Key::Down | Key::PageDown => Some(Self(self.0 + 1)),
            Key::Left | Key::Up | Key::PageUp => Some(Self(self.0 - 1)),
            _ => None,
        }
    }

    pub fn draw(self, canvas: &mut Canvas, area: Rect, keymap: &[&[Binding]]) {
        let entries = entries(keymap, canvas.theme);
        let room = Popup::room_in(area);
        let help_columns = entries.iter().map(|(_, help)| width(help)).max().unwrap_or(0);
        let key_columns = entries.iter().map(|(keys, _)| width(keys)).max().unwrap_or(0);
        let entry_columns = key_columns + 1 + help_columns;
        let most_rows = usize::from(room.height).max(1);
        let most_columns = ((usize::from(room.width) + GAP) / (entry_columns + GAP)).max(1);
        let pages: Vec<_> = entries.chunks(most_rows * most_columns).collect();
        let page = self.0.rem_euclid(pages.len().max(1) as isize) as usize;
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
fn entries(keymap: &[&[Binding]], theme: Theme) -> Vec<(String, &'static str)> {
    let (mut taken, mut entries) = (Vec::new(), Vec::new());
    for binding in keymap.iter().copied().flatten() {
        let free = binding.keys.iter().filter(|key| !taken.contains(key));
        let keys: Vec<_> = free.map(|&key| theme.key_name(key)).collect();
        taken.extend(binding.keys);
        entries.extend((!keys.is_empty()).then(|| (keys.join(" "), binding.help)));
    }
    entries
}
