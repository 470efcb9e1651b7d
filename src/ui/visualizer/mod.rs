//! The visualizer: one expression at one step, and the layers that open over it.

mod arrangement;
mod browsing;
mod cover;
mod editor;
mod header;
mod menu;
mod menus;
mod notes;
mod prompt;
mod screen;
mod settings_line;
mod slide_question;
mod viewer;

pub(crate) use browsing::Browsing;
pub(super) use browsing::Replay;
#[cfg(feature = "classroom")]
pub(super) use {screen::draw_visualizer, viewer::Viewer};
