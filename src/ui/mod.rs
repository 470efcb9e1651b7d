//! State, keymap and panes. Keys in, frames out: this module owns no terminal and opens no file.

mod app;
mod canvas;
#[cfg(feature = "classroom")]
pub(crate) mod class;
mod course;
pub(crate) mod description;
mod exam;
pub(crate) mod form;
mod frame;
mod help;
mod host;
mod input;
mod keymap;
mod layer;
mod motion;
mod painter;
mod panel;
mod practice;
mod question;
pub(crate) mod signs;
mod stage;
mod state;
mod stepping_keys;
#[cfg(test)]
mod tests;
mod theme;
pub(crate) mod title_bar;
mod views;
mod visualizer;
mod widgets;

pub(crate) use app::App;
pub(crate) use canvas::Canvas;
pub(crate) use frame::Frame;
pub(crate) use host::{Flow, Host, Request, Screen};
pub(crate) use input::{Input, Key, key_from_event};
pub(crate) use keymap::REDRAW_KEY;
pub(crate) use motion::Motion;
pub(crate) use painter::lines_out_of_sight;
pub(crate) use state::{Learner, Shared, Slideshow};
pub(crate) use stepping_keys::Command as VisualizerCommand;
pub(crate) use theme::{Colours, Theme};
#[cfg(feature = "classroom")]
pub(crate) use {frame::Medium, panel::Topic};
