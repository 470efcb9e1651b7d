//! The converter's output so far.

use ratatui::layout::Rect;

use super::Scene;
use crate::choice::Choice;
use crate::explain::text::capitalised;
use crate::machine::Action;
use crate::syntax::Notation;
use crate::ui::Canvas;
use crate::ui::canvas::{inside, right_of};
use crate::ui::strip::{Item, Spacing, Strip, point};
use crate::ui::theme::token_style;

pub(super) fn draw(canvas: &mut Canvas, pane: Rect, scene: &Scene<'_>, notation: Notation) {
    let (output, area) = (scene.run.output(&scene.at), inside(pane));
    let done = scene.at.action() == Some(Action::Finish);
    canvas.title(pane, &capitalised(notation.name()), if done { "complete" } else { "output" });
    let written = scene.action().filter(|action| action.writes());
    // Prefix grows at its front, so it is set against the right edge and nothing shifts.
    let grows_left = notation == Notation::Prefix;
    let newest = if grows_left { 0 } else { output.len().saturating_sub(1) };
    let item = |index: usize| {
        let id = output[if grows_left { output.len() - 1 - index } else { index }];
        let style = token_style(scene.run.expression.kind(id));
        Item {
            text: scene.terms.symbol(id),
            style: if index == newest && written.is_some() { style.reversed() } else { style },
        }
    };
    let boxed = area.height >= 3 && scene.run.expression.count() * 5 <= area.width.into();
    let strip = Strip::new(output.len(), newest, area.width, if boxed { Spacing::Boxed } else { Spacing::Close }, item);
    let indent = if grows_left { usize::from(area.width).saturating_sub(strip.end() + 2) } else { 0 };
    let row = strip.draw(canvas, right_of(area, indent));
    if let Some((action, column)) = written.zip(strip.middle_of(newest)) {
        let origin = if action == Action::Output { "from the input" } else { "from the stack" };
        point(canvas, area, indent + column, row, origin, item(newest).style.not_reversed());
    }
}
