//! State, keymap and panes. Keys in, frames out: this module owns no terminal and opens no file.

mod app;
mod canvas;
#[cfg(feature = "classroom")]
pub(crate) mod class;
mod frame;
mod input;
mod keymap;
mod motion;
mod practice;
mod stage;
#[cfg(test)]
mod tests;
mod theme;
mod views;
mod visualizer;
mod widgets;

use std::time::Instant;

pub(crate) use app::{App, Surroundings};
pub(crate) use canvas::Canvas;
pub(crate) use frame::Frame;
pub(crate) use input::{Input, Key, key_from_event};
pub(crate) use keymap::REDRAW_KEY;
pub(crate) use motion::Motion;
pub(crate) use practice::Pupil;
pub(crate) use theme::{Colours, Theme};
pub(crate) use visualizer::Visualizer;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Stay,
    Quit,
}

/// What a host shows and sends input to.
pub(crate) trait Screen {
    fn handle(&mut self, input: Input, now: Instant) -> Flow;

    fn draw(&self, canvas: &mut Canvas);

    /// When it next wants [`Input::Tick`]. While nothing rides or plays, it wants none.
    fn next_tick(&self) -> Option<Instant>;
}
