//! The list of keys, made from the keymap in force.

use crate::explain::text::width;
use crate::ui::canvas::right_of;
use crate::ui::keymap::Binding;
use crate::ui::theme::{PLAIN, STRONG};
use crate::ui::{Canvas, Key};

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

    pub fn draw(self, canvas: &mut Canvas, keymap: &[&[Binding]]) {
        let mut taken = Vec::new();
        let mut entries = Vec::new();
        for binding in keymap.iter().copied().flatten() {
            let free = binding.keys.iter().filter(|key| !taken.contains(key));
            let keys: Vec<_> = free.map(|&key| canvas.theme.key_name(key)).collect();
            taken.extend(binding.keys);
            entries.extend((!keys.is_empty()).then(|| (keys.join(" "), binding.help)));
        }
        let key_columns = entries.iter().map(|(keys, _)| width(keys)).max().unwrap_or(0) + 1;
        let entry_columns = key_columns + entries.iter().map(|(_, help)| width(help)).max().unwrap_or(0) + GAP;
        let most_rows = usize::from(canvas.free.height).saturating_sub(2).max(1);
        let most_columns = ((usize::from(canvas.free.width) + GAP).saturating_sub(4) / entry_columns).max(1);
        let pages: Vec<_> = entries.chunks(most_rows * most_columns).collect();
        let page = self.0.rem_euclid(pages.len().max(1) as isize) as usize;
        let Some(entries) = pages.get(page) else { return };
        let columns = entries.len().div_ceil(most_rows.min(16)).min(most_columns);
        let rows = entries.len().div_ceil(columns);
        let aside = if pages.len() > 1 {
            format!("{} of {}, → more", page + 1, pages.len())
        } else {
            "Esc closes".to_owned()
        };
        let area = canvas.popup(columns * entry_columns - GAP, rows, "Keys", &aside);
        for (index, (keys, help)) in entries.iter().enumerate() {
            let column = right_of(area, index / rows * entry_columns);
            canvas.put(column, 0, index % rows, keys, STRONG);
            canvas.put(column, key_columns, index % rows, help, PLAIN);
        }
    }
}
