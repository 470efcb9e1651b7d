//! The button that a command has, where there are buttons.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Button {
    pub slot: Slot,
    pub label: &'static str,
    /// What a menu says under the label.
    pub about: &'static str,
}

/// Where a button stands. A command keeps its slot from one screen to the next, so that buttons
/// stay put.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    /// The three places at the foot of the screen. The way on has the middle one.
    Left,
    Middle,
    Right,
    /// In a row under everything else.
    Under,
    Menu,
    /// Beside the field, or in the sentence, that it belongs to.
    Inline,
}

impl Slot {
    pub fn is_in_footer(self) -> bool {
        matches!(self, Self::Left | Self::Middle | Self::Right)
    }
}
