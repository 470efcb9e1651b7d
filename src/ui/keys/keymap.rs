//! Input to commands. The hints, the help and every sentence that names a key come from a layer's
//! tables of bindings.

use super::button::{Button, Slot};
use super::input::Key::*;
use super::input::{Input, Key, latin_in_place_of};
use crate::explain::command_key;

/// A type of command. Each command has a name, by which a page's button sends it.
pub(crate) trait Named: Copy + PartialEq {
    /// No two commands that are in force together may share one.
    fn name(self) -> &'static str;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Binding<C> {
    pub keys: &'static [Key],
    pub command: C,
    /// The binding's word in the bottom line, if it has a place there. Earlier bindings get the
    /// room first.
    pub hint: &'static str,
    pub help: &'static str,
    /// The heading that it stands under in a long help.
    pub section: &'static str,
    pub button: Option<Button>,
}

pub(crate) const fn bind<C>(
    keys: &'static [Key],
    command: C,
    hint: &'static str,
    help: &'static str,
) -> Binding<C> {
    Binding {
        keys,
        command,
        hint,
        help,
        section: "This screen",
        button: None,
    }
}

impl<C: Copy> Binding<C> {
    pub const fn under(self, section: &'static str) -> Self {
        Self { section, ..self }
    }

    pub const fn button(self, slot: Slot, label: &'static str) -> Self {
        Self {
            button: Some(Button {
                slot,
                label,
                about: self.help,
            }),
            ..self
        }
    }

    /// Gives the binding a place in a page's menu, with words of its own, where its help would only
    /// repeat its label.
    pub const fn in_menu(self, label: &'static str, about: &'static str) -> Self {
        Self {
            button: Some(Button {
                slot: Slot::Menu,
                label,
                about,
            }),
            ..self
        }
    }
}

impl<C> Binding<C> {
    /// A binding with the same keys and words, for another type of command.
    pub fn map<D>(self, convert: impl Fn(C) -> D) -> Binding<D> {
        Binding {
            section: self.section,
            button: self.button,
            ..bind(self.keys, convert(self.command), self.hint, self.help)
        }
    }
}

/// The commands that mean the same on every screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Common {
    Motion,
    Redraw,
    Help,
    Quit,
}

impl Named for Common {
    fn name(self) -> &'static str {
        match self {
            Self::Motion => "motion",
            Self::Redraw => "redraw",
            Self::Help => "help",
            Self::Quit => "quit",
        }
    }
}

/// The hosts act on this key themselves, since only they know what a terminal shows.
pub(crate) const REDRAW_KEY: Key = Ctrl('l');

const HELP: Binding<Common> =
    bind(&[Char('?'), F1], Common::Help, "help", "this help").under("Anywhere");
const REDRAW: Binding<Common> =
    bind(&[REDRAW_KEY], Common::Redraw, "", "redraw the screen").under("Anywhere");

pub(crate) const ALWAYS: &[Binding<Common>] = &[
    bind(&[Char('M')], Common::Motion, "", "motion on or off")
        .button(Slot::Menu, "Motion")
        .under("Anywhere"),
    REDRAW,
    HELP,
    bind(&[Char('q'), Ctrl('c')], Common::Quit, "quit", "quit").under("Anywhere"),
];

/// Takes the place of [`ALWAYS`] where letters are text.
pub(crate) const WHILE_TYPING: &[Binding<Common>] =
    &[REDRAW, HELP, bind(&[Ctrl('c')], Common::Quit, "", "quit")];

/// A command of the layer's own, or one that all layers have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AnyCommand<C> {
    Own(C),
    Common(Common),
}

impl<C: Named> Named for AnyCommand<C> {
    fn name(self) -> &'static str {
        match self {
            Self::Own(command) => command.name(),
            Self::Common(command) => command.name(),
        }
    }
}

/// A layer's own command, to someone who does not know its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct CommandName(&'static str);

impl Named for CommandName {
    fn name(self) -> &'static str {
        self.0
    }
}

/// A binding as the help and the buttons see it.
pub(crate) type Offer = Binding<AnyCommand<CommandName>>;

/// The bindings in force. An earlier one wins a key.
pub(crate) struct Keymap<C> {
    own: Vec<Binding<C>>,
    common: &'static [Binding<Common>],
}

impl<C: Named> Keymap<C> {
    pub fn new(table: &[Binding<C>]) -> Self {
        Self {
            own: table.to_vec(),
            common: ALWAYS,
        }
    }

    pub fn with_common(self, common: &'static [Binding<Common>]) -> Self {
        Self { common, ..self }
    }

    /// Adds bindings that yield to those that it has.
    pub fn with(mut self, table: &[Binding<C>]) -> Self {
        self.own.extend(table);
        self
    }

    /// Adds bindings that win over those that it has.
    pub fn overridden_by(self, table: &[Binding<C>]) -> Self {
        Self {
            own: [table, &self.own].concat(),
            ..self
        }
    }

    /// Takes the bindings out of the bottom line. They keep their keys.
    pub fn without_hints(mut self) -> Self {
        for binding in &mut self.own {
            binding.hint = "";
            if let Some(button) = &mut binding.button
                && button.slot.is_in_footer()
            {
                button.slot = Slot::Menu;
            }
        }
        self
    }

    pub fn without(mut self, is_unwanted: impl Fn(C) -> bool) -> Self {
        self.own.retain(|binding| !is_unwanted(binding.command));
        self
    }

    /// A keymap with the same keys, for a layer that wraps these commands in its own.
    pub fn map<D>(self, wrap: impl Fn(C) -> D) -> Keymap<D> {
        Keymap {
            own: self
                .own
                .into_iter()
                .map(|binding| binding.map(&wrap))
                .collect(),
            common: self.common,
        }
    }

    fn bindings(&self) -> impl Iterator<Item = Binding<AnyCommand<C>>> {
        let own = self.own.iter().map(|binding| binding.map(AnyCommand::Own));
        own.chain(
            self.common
                .iter()
                .map(|binding| binding.map(AnyCommand::Common)),
        )
    }

    pub(crate) fn offers(&self) -> Vec<Offer> {
        let mut offers = Vec::new();
        for binding in self.bindings() {
            offers.push(binding.map(|command| match command {
                AnyCommand::Own(own) => AnyCommand::Own(CommandName(own.name())),
                AnyCommand::Common(common) => AnyCommand::Common(common),
            }));
        }
        offers
    }

    /// The one place where input becomes a command.
    pub(crate) fn command_for(&self, input: &Input) -> Option<AnyCommand<C>> {
        debug_assert!(self.has_distinct_names());
        match input {
            &Input::Key(Char(typed)) => {
                let letter = latin_in_place_of(typed);
                // A capital with no meaning of its own acts as its small letter, since Caps Lock
                // may be on.
                self.bound_to(Char(letter))
                    .or(self.bound_to(Char(letter.to_ascii_lowercase())))
            }
            Input::Key(key) => self.bound_to(*key),
            Input::Command(name) => self.named(name),
            Input::Paste(_)
            | Input::Text { .. }
            | Input::Pick(_)
            | Input::Go(_)
            | Input::Resize(_)
            | Input::Tick => None,
        }
    }

    #[cfg(feature = "classroom")]
    pub(crate) fn own_command(&self, name: &str) -> Option<C> {
        match self.named(name)? {
            AnyCommand::Own(command) => Some(command),
            AnyCommand::Common(_) => None,
        }
    }

    fn bound_to(&self, key: Key) -> Option<AnyCommand<C>> {
        let binding = self.bindings().find(|it| it.keys.contains(&key))?;
        Some(binding.command)
    }

    fn named(&self, name: &str) -> Option<AnyCommand<C>> {
        let binding = self.bindings().find(|it| it.command.name() == name)?;
        Some(binding.command)
    }

    fn has_distinct_names(&self) -> bool {
        self.bindings()
            .all(|it| self.named(it.command.name()) == Some(it.command))
    }
}

/// The offers that have a hint, and whose first key no earlier one has taken.
pub(crate) fn hinted(offers: &[Offer]) -> Vec<&Offer> {
    let mut taken_keys = Vec::new();
    let mut hinted = Vec::new();
    for offer in offers {
        if !offer.hint.is_empty() && !taken_keys.contains(&offer.keys[0]) {
            hinted.push(offer);
        }
        taken_keys.extend(offer.keys);
    }
    hinted
}

/// The first key for a command.
pub(crate) fn key_name_for<C: PartialEq>(table: &[Binding<C>], command: C) -> String {
    let binding = table.iter().find(|binding| binding.command == command);
    binding
        .map(|binding| binding.keys[0].to_string())
        .unwrap_or_default()
}

/// The first key for a command, marked for prose. Where there are buttons, its button is named in
/// its place.
pub(crate) fn key_for<C: Named>(table: &[Binding<C>], command: C) -> String {
    command_key(command.name(), &key_name_for(table, command))
}
