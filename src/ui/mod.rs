//! State, keymap and panes. Keys in, frames out: this module owns no terminal and opens no file.

mod app;
mod canvas;
mod chrome;
#[cfg(feature = "classroom")]
pub(crate) mod class;
mod desk;
mod drill;
mod frame;
mod help;
mod input;
mod keymap;
mod line_edit;
mod menu;
mod panes;
mod prompt;
mod strip;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod visualizer;
mod visualizer_commands;
mod visualizer_screen;
mod wrap;

use std::time::Duration;

pub(crate) use app::{App, Surroundings};
pub(crate) use canvas::Canvas;
pub(crate) use drill::Pupil;
pub(crate) use frame::Frame;
pub(crate) use input::{Input, Key, key_from_event};
pub(crate) use theme::Theme;
pub(crate) use visualizer::Visualizer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Stay,
    Quit,
}

/// What a host shows and sends input to.
pub(crate) trait Screen {
    fn handle(&mut self, input: Input) -> Flow;

    fn draw(&self, canvas: &mut Canvas);

    /// How often it wants [`Input::Tick`], while something plays.
    fn pace(&self) -> Option<Duration>;
}
