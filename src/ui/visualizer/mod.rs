//! The visualizer: one expression at one step, and the layers that open over it.

mod advice;
mod arrangement;
mod browsing;
mod describe;
mod editor;
mod ending;
mod header;
mod menu;
mod menu_view;
mod menus;
mod notes;
mod prompt;
mod reading;
mod screen;
mod settings_line;
mod slide_question;
mod typing_view;
mod viewer;

pub(crate) use browsing::Browsing;
pub(super) use browsing::Replay;
pub(super) use describe::describe_slideshow;
pub(super) use menu_view::draw_menu;
pub(super) use reading::draw_reading;
pub(super) use screen::draw_stage;
pub(super) use typing_view::{draw_editor, draw_prompt};
pub(super) use viewer::Viewer;
#[cfg(feature = "classroom")]
pub(super) use {describe::lesson_title_bar, reading::scroll_text};
