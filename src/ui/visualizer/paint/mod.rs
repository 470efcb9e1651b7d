//! Lays the visualizer's screens out as cells, for a terminal.

pub(super) mod arrangement;
pub(super) mod header;
pub(super) mod menu_view;
pub(super) mod notes;
pub(super) mod screen;
pub(super) mod settings_line;
pub(super) mod typing_view;
