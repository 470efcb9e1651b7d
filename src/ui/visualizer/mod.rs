//! The visualizer: one expression at one step, and the keys that move through it.

mod commands;
mod controls;
mod cover;
mod header;
mod menu;
mod navigation;
mod notes;
mod prompt;
mod quiz;
mod screen;
mod state;

pub(super) use controls::{Controls, Request};
#[cfg(feature = "classroom")]
pub(super) use notes::Typing;
#[cfg(feature = "classroom")]
pub(super) use screen::draw_visualizer;
pub(crate) use state::Visualizer;
