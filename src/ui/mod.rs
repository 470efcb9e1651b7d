//! State, keymap and panes. Keys in, frames out: this module owns no terminal and opens no file.

mod address;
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
pub(crate) mod keys;
mod layer;
mod motion;
mod opening;
mod painter;
pub(crate) mod pictures;
mod practice;
mod question;
pub(crate) mod signs;
pub(crate) mod stage;
mod state;
mod student_app;
#[cfg(test)]
mod tests;
pub(crate) mod theme;
pub(crate) mod title_bar;
pub(crate) mod views;
mod visualizer;
pub(crate) mod widgets;

pub(crate) use address::{Address, Location};
pub(crate) use app::{App, AppScreen};
pub(crate) use canvas::Canvas;
pub(crate) use course::MapCommand;
pub(crate) use frame::Frame;
pub(crate) use host::{Flow, Host, Request, Screen};
pub(crate) use keys::input::{Held, Input, Key, key_from_event};
pub(crate) use keys::keymap::REDRAW_KEY;
pub(crate) use keys::stepping_keys::Command as VisualizerCommand;
pub(crate) use motion::{Motion, Ride};
pub(crate) use painter::lines_out_of_sight;
pub(crate) use state::{DropBox, Homework, Learner, Shared, Slideshow};
pub(crate) use student_app::StudentApp;
pub(crate) use theme::{Colours, Theme};
