//! A student's layers: following the teacher, and exploring alone.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::Presentation;
use crate::ui::Key::*;
use crate::ui::keymap::{Binding, Common, Keymap, Named, bind};
use crate::ui::layer::{Effect, Layer};
use crate::ui::state::Shared;
use crate::ui::stepping_keys::{ENLARGED, VISUALIZER};
use crate::ui::visualizer::{Browsing, draw_visualizer};
use crate::ui::{Canvas, Input, Motion, VisualizerCommand};

/// The bottom of a student's stack.
pub(super) struct Following(pub Arc<Presentation>);

impl Layer for Following {
    type Command = VisualizerCommand;

    fn keymap(&self, _: &Shared) -> Keymap<VisualizerCommand> {
        Keymap::new(VISUALIZER).after(if self.0.slideshow.visualizer.is_zoomed() {
            ENLARGED
        } else {
            &[]
        })
    }

    /// Any of the visualizer's keys takes the student off with a copy of their own.
    fn handle(&mut self, command: VisualizerCommand, shared: &mut Shared) -> Vec<Effect> {
        *shared.leave_expression() = self.0.slideshow.clone();
        shared.scrolled.set(None);
        [Effect::open(Exploring)]
            .into_iter()
            .chain(Browsing.handle(command, shared))
            .collect()
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        draw_visualizer(
            &self.0.slideshow,
            None,
            canvas,
            area,
            self.0.ride.filter(|_| shared.motion == Motion::On),
        );
    }
}

pub(super) struct Exploring;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ExploringCommand {
    Follow,
    Browse(VisualizerCommand),
}

impl Named for ExploringCommand {
    fn name(self) -> &'static str {
        match self {
            Self::Follow => "follow",
            Self::Browse(command) => command.name(),
        }
    }
}

pub(super) const EXPLORING: &[Binding<ExploringCommand>] = &[bind(
    &[Char('f')],
    ExploringCommand::Follow,
    "follow",
    "follow the teacher",
)];

/// For a student who has opened more layers, in which `f` may be text.
pub(super) const FROM_ANYWHERE: &[Binding<ExploringCommand>] = &[bind(
    &[Ctrl('g')],
    ExploringCommand::Follow,
    "follow",
    "follow the teacher",
)];

impl Layer for Exploring {
    type Command = ExploringCommand;

    fn keymap(&self, shared: &Shared) -> Keymap<ExploringCommand> {
        Browsing
            .keymap(shared)
            .map(ExploringCommand::Browse)
            .after(EXPLORING)
    }

    fn handle(&mut self, command: ExploringCommand, shared: &mut Shared) -> Vec<Effect> {
        match command {
            ExploringCommand::Follow => vec![Effect::Leave],
            ExploringCommand::Browse(command) => Browsing.handle(command, shared),
        }
    }

    fn type_in(&mut self, input: &Input, shared: &mut Shared) -> Vec<Effect> {
        Browsing.type_in(input, shared)
    }

    fn follow_up(&mut self, shared: &mut Shared) -> Option<Effect> {
        Browsing.follow_up(shared)
    }

    fn abandon(&mut self, shared: &mut Shared) -> Vec<Effect> {
        shared.slideshow.visualizer.pause();
        Vec::new()
    }

    fn draw(&self, shared: &Shared, canvas: &mut Canvas, area: Rect) {
        Browsing.draw(shared, canvas, area);
    }
}

/// Stands where a question has come or gone while a student was typing, so that the rest of their word neither votes nor quits.
pub(super) struct Interrupted {
    /// Whether they were typing an answer, and not something of their own.
    pub was_typing: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct JoinIn;

impl Named for JoinIn {
    fn name(self) -> &'static str {
        "join-in"
    }
}

pub(super) const INTERRUPTED: &[Binding<JoinIn>] = &[bind(&[Enter, Esc], JoinIn, "go on", "go on")];

impl Layer for Interrupted {
    type Command = JoinIn;
    const IS_POPUP: bool = true;

    fn keymap(&self, _: &Shared) -> Keymap<JoinIn> {
        const QUITTING: &[Binding<Common>] = &[bind(&[Ctrl('c')], Common::Quit, "quit", "quit")];
        Keymap::new(INTERRUPTED).with_common(QUITTING)
    }

    fn handle(&mut self, _: JoinIn, _: &mut Shared) -> Vec<Effect> {
        vec![Effect::Close]
    }

    fn draw(&self, _: &Shared, canvas: &mut Canvas, _: Rect) {
        canvas.cursor = None;
    }
}
