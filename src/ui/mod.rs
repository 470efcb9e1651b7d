//! State, keymap and panes. Keys in, frames out: this module owns no terminal and opens no file.

mod app;
mod canvas;
#[cfg(feature = "classroom")]
pub(crate) mod class;
mod frame;
mod host;
mod input;
mod keymap;
mod motion;
mod practice;
mod question;
mod stage;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod visualizer;
mod widgets;

pub(crate) use app::App;
pub(crate) use canvas::Canvas;
pub(crate) use frame::Frame;
pub(crate) use host::{Flow, Host, Screen};
pub(crate) use input::{Input, Key, key_from_event};
pub(crate) use keymap::REDRAW_KEY;
pub(crate) use motion::Motion;
pub(crate) use practice::PracticeSetup;
pub(crate) use theme::{Colours, Theme};
pub(crate) use visualizer::Visualizer;
