//! A list to choose from, in a popup.

use ratatui::layout::{Constraint, Layout, Offset, Rect, Size};
use ratatui::widgets::{HighlightSpacing, List, ListState};

use crate::explain::Prose;
use crate::explain::text::width;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::panel::{Choosable, Part, Phrase};
use crate::ui::stage::RowSize;
use crate::ui::state::Shared;
use crate::ui::theme::CHOSEN;
use crate::ui::widgets::car::{Car, Presence};
use crate::ui::widgets::car_row::{CarRow, Side, Tokens};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::popup::Popup;
use crate::ui::widgets::words::Words;
use crate::ui::{Canvas, Input};

const MARKER: &str = "▸ ";
/// Stands between an example and what it becomes.
pub(super) const BECOMES: &str = "→";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Down,
    Up,
    Accept,
    Cancel,
}

impl Named for Command {
    fn name(self) -> &'static str {
        match self {
            Self::Down => "down",
            Self::Up => "up",
            Self::Accept => "accept",
            Self::Cancel => "cancel",
        }
    }
}

const MENU: &[Binding<Command>] = &[
    bind(&[Down, Tab, PageDown], Command::Down, "next", "next choice"),
    bind(
        &[Up, BackTab, PageUp],
        Command::Up,
        "previous",
        "previous choice",
    ),
    bind(
        &[Enter, Right, Char(' ')],
        Command::Accept,
        "choose",
        "choose",
    ),
    bind(&[Esc, Left], Command::Cancel, "close", "close the list"),
];

pub(super) struct Item<T> {
    pub label: String,
    pub value: T,
    /// Tokens to show as cars under the list, while this item is selected.
    pub example: Tokens,
}

pub(super) struct Menu<T> {
    pub title: &'static str,
    /// Never empty.
    pub items: Vec<Item<T>>,
    pub selected: usize,
    /// What choosing an item does.
    pub choose: fn(&T, &mut Shared) -> Option<Effect>,
}

impl<T> Menu<T> {
    fn example_width(&self, size: CarSize) -> u16 {
        let width_of =
            |item: &Item<T>| RowSize::of(item.example.iter().map(|(label, _)| label)).width(size);
        self.items.iter().map(width_of).max().unwrap_or(0)
    }
}

impl<T: Send + 'static> Layer for Menu<T> {
    type Command = Command;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<Command> {
        Keymap::new(MENU)
    }

    fn handle(&mut self, command: Command, shared: &mut Shared) -> Vec<Effect> {
        let count = self.items.len();
        match command {
            Command::Down => self.selected = (self.selected + 1) % count,
            Command::Up => self.selected = (self.selected + count - 1) % count,
            Command::Accept => {
                return [Effect::Close]
                    .into_iter()
                    .chain((self.choose)(&self.items[self.selected].value, shared))
                    .collect();
            }
            Command::Cancel => return vec![Effect::Close],
        }
        Vec::new()
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        let Some(place) = input.pick_among(self.items.len()) else {
            return Vec::new();
        };
        self.selected = place;
        self.handle(Command::Accept, shared)
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, area: Rect) {
        if canvas.is_page() {
            let option = |item: &Item<T>| Choosable {
                text: Phrase::from(&Prose::from(item.label.as_str())),
                ..Choosable::default()
            };
            canvas.add(Part::heading(self.title));
            canvas.say(|| self.title.to_owned());
            return canvas.add_list(self.items.iter().map(option), self.selected);
        }
        let room = Popup::room_in(area);
        let label_room = room.width.saturating_sub(width(MARKER) as u16);
        let labels: Vec<_> = self
            .items
            .iter()
            .map(|item| Words::new(&item.label.as_str().into(), canvas.theme).lines(label_room))
            .collect();
        let heights: Vec<_> = labels.iter().map(Vec::len).collect();
        let list_rows = heights.iter().sum::<usize>() as u16;
        let list_columns = self
            .items
            .iter()
            .map(|item| width(MARKER) + width(&item.label))
            .max()
            .unwrap_or(0);

        // The example is as large as the list leaves room for, and is left out before the list is made to scroll.
        let fits = |size: &CarSize| {
            self.example_width(*size) <= room.width && list_rows + 1 + size.rows <= room.height
        };
        let size = CarSize::largest(!canvas.theme.ascii)
            .and_smaller()
            .find(fits)
            .filter(|&size| self.example_width(size) > 0);
        let columns = (list_columns.max(width(self.title) + 12) as u16)
            .max(size.map_or(0, |size| self.example_width(size)));
        let example_rows = size.map_or(0, |size| size.rows);
        let gap = example_rows.min(1);
        let aside = format!("{} of {}", self.selected + 1, self.items.len());
        let inside = Size::new(columns, list_rows + gap + example_rows);
        let body = Popup {
            title: self.title,
            aside: &aside,
            inside,
        }
        .draw(canvas, area);
        let [list_area, example_area] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(example_rows)])
                .spacing(gap)
                .areas(body);

        let list = List::new(labels)
            .highlight_symbol(MARKER)
            .highlight_spacing(HighlightSpacing::Always);
        let mut state = ListState::default().with_selected(Some(self.selected));
        canvas.render_with(list.highlight_style(CHOSEN), list_area, &mut state);
        // A screen reader reads the line that the cursor is on.
        let rows_above: usize = heights[state.offset().min(self.selected)..self.selected]
            .iter()
            .sum();
        canvas.cursor = Some(list_area.as_position() + Offset::new(0, rows_above as i32));
        let (Some(size), example) = (size, &self.items[self.selected].example) else {
            return;
        };
        let car_at = |index: usize| {
            let (label, paint) = &example[index];
            Car::new(label, *paint, size).with(if label == BECOMES {
                Presence::Faded
            } else {
                Presence::Solid
            })
        };
        canvas.render(
            &CarRow::new(example_area, Side::Left, example.len(), 0, car_at),
            example_area,
        );
    }
}
