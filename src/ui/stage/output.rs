//! The converter's output so far, and the brace under the subexpression that it has last completed.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::geometry::{Geometry, centred_at};
use super::route::Spot;
use super::{Floor, Scene};
use crate::explain::text::{clip_middle, width};
use crate::machine::NodeId;
use crate::syntax::Notation;
use crate::ui::theme::{FAINT, Paint, STRONG};
use crate::ui::widgets::car::{Car, centre};
use crate::ui::widgets::car_row::CarRow;

pub(super) fn arrange(geometry: &mut Geometry, scene: &Scene<'_>, floor: &Floor) {
    let written = scene.run.output(&scene.at);
    let car_at = |index: usize| {
        let id = written[index];
        Car::new(scene.terms.symbol(id), Paint::of(scene.run.expression.kind(id)), floor.size)
    };
    let row = CarRow::growing(floor.output, scene.start(), written.len(), car_at);
    geometry.outcomes.extend(completed(scene).and_then(|node| brace(scene, node, &row, floor.under_output)));
    geometry.park_row(row, Spot::Output);
}

/// The subexpression that ends the output, if it is more than an operand.
fn completed(scene: &Scene<'_>) -> Option<NodeId> {
    let tree = &scene.run.tree;
    scene.at.written.checked_sub(1).filter(|&node| node < tree.count() && tree.size(node) > 1)
}

fn brace(scene: &Scene<'_>, node: NodeId, row: &CarRow, room: Rect) -> Option<(Line<'static>, Rect)> {
    let first = (node + 1 - scene.run.tree.size(node)) as usize;
    let span = row.cars.iter().filter(|(index, ..)| *index >= first).map(|&(.., area)| area).reduce(Rect::union)?;
    // The corners and a space on each side of the name.
    let name =
        clip_middle(&scene.terms.subexpression(node, Notation::Infix), usize::from(room.width).saturating_sub(4));
    let rule = usize::from(span.width).saturating_sub(width(&name) + 4);
    let line = Line::from(vec![
        Span::styled(format!("╰{} ", "─".repeat(rule / 2)), FAINT),
        Span::styled(name, STRONG),
        Span::styled(format!(" {}╯", "─".repeat(rule - rule / 2)), FAINT),
    ]);
    let area = centred_at(&line, centre(span).x, room);
    Some((line, area))
}
