//! Turns the description of a screen into the parts of a page. Each file adds the methods for some
//! kinds of screen.

mod buttons;
#[cfg(feature = "classroom")]
mod class;
mod lesson_file;
mod lists;
mod painter;
mod question;
mod reading;
mod stage;
mod start;
mod table;
mod token_pad;
mod typing;
mod views;

pub(super) use painter::Painter;
#[cfg(feature = "classroom")]
pub(super) use painter::score_phrase;
pub(super) use start::{StartCommand, StartScreen};
