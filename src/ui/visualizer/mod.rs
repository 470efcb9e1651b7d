//! The visualizer: one expression at one step, and the layers that open over it.

mod advice;
mod browsing;
mod describe;
mod editor;
mod ending;
mod menu;
mod menus;
mod paint;
mod prompt;
mod reading;
mod slide_question;
mod viewer;

pub(crate) use browsing::Browsing;
pub(super) use browsing::Replay;
pub(super) use describe::describe_slideshow;
pub(super) use paint::menu_view::draw_menu;
pub(super) use paint::screen::draw_stage;
pub(super) use paint::typing_view::{draw_editor, draw_prompt};
pub(super) use reading::draw_reading;
pub(super) use viewer::Viewer;
#[cfg(feature = "classroom")]
pub(super) use {describe::lesson_title_bar, reading::scroll_text};
