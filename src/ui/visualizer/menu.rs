//! A list to choose from, in a popup.

use crate::ui::description::{Description, MenuItem, MenuScreen};
use crate::ui::keys::button::Slot;
use crate::ui::keys::input::Input;
use crate::ui::keys::input::Key::*;
use crate::ui::keys::keymap::{Binding, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::widgets::car_row::Tokens;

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
    bind(&[Esc, Left], Command::Cancel, "close", "close the list").button(Slot::Left, "Cancel"),
];

pub(super) struct Item<T> {
    pub label: String,
    pub value: T,
    /// Tokens to show as cars under the list, while this item is selected.
    pub example: Tokens,
}

pub(super) struct Menu<T> {
    pub title: &'static str,
    /// The choices, of which there is at least one.
    pub items: Vec<Item<T>>,
    pub selected: usize,
    /// What choosing an item does.
    pub choose: fn(&T, &mut Shared) -> Option<Effect>,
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
                let mut effects = vec![Effect::Close];
                effects.extend((self.choose)(&self.items[self.selected].value, shared));
                return effects;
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

    fn describe<'a>(&'a self, _: &'a Shared) -> Description<'a> {
        let mut items = Vec::new();
        for item in &self.items {
            items.push(MenuItem {
                label: &item.label,
                example: &item.example,
            });
        }
        Description::Menu(MenuScreen {
            title: self.title,
            items,
            selected: self.selected,
        })
    }
}
