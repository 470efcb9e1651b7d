//! The panes that show the machine at one step.

mod layout;
mod output;
mod scene;
mod source;
mod stack;
mod tokens;
mod working;

pub(super) use layout::{Layout, Lower};
pub(super) use scene::Scene;
pub(super) use stack::{Column, Shown};

use super::Canvas;
use crate::machine::Task;

/// Draws every border of the layout, and fills all but its lower pane and its views.
pub(super) fn draw(canvas: &mut Canvas, layout: &Layout, scene: &Scene<'_>, editing: bool) {
    let panes = [layout.source, layout.tokens, layout.result, layout.operators, layout.values, layout.lower];
    panes.into_iter().for_each(|pane| canvas.border(pane));
    source::draw(canvas, layout.source, scene, editing);
    tokens::draw(canvas, layout.tokens, scene);
    match scene.task {
        _ if layout.result.is_empty() => {}
        Task::Convert(notation) => output::draw(canvas, layout.result, scene, notation),
        _ => working::draw(canvas, layout.result, scene),
    }
    for (pane, column) in [(layout.operators, Column::Operators), (layout.values, Column::Values)] {
        if !pane.is_empty() {
            stack::draw(canvas, pane, scene, column);
        }
    }
}
