//! The converter's output so far, and the brace under the subexpression that it has last completed.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::choice::Choice;
use crate::explain::text::{capitalised, clip_middle, width};
use crate::machine::NodeId;
use crate::syntax::Notation;
use crate::ui::stage::geometry::{Geometry, centred_at};
use crate::ui::stage::layout::floor::Floor;
use crate::ui::stage::route::Spot;
use crate::ui::stage::scene::Scene;
use crate::ui::theme::{FAINT, Paint, STRONG};
use crate::ui::widgets::car::{Car, centre};
use crate::ui::widgets::car_row::CarRow;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::scroll::count_hidden;

pub(crate) fn arrange(
    geometry: &mut Geometry,
    scene: &Scene<'_>,
    floor: &Floor,
    notation: Notation,
) {
    let written = scene.run.output(&scene.at);
    let row = floor.output.fill(written.len(), written.len(), |index| {
        let id = written[index];
        Car::new(
            scene.terms.symbol(id),
            Paint::of(scene.run.expression.kind(id)),
            floor.output.size,
        )
    });
    let mut heading = Heading::new(capitalised(notation.name())).at(scene.start());
    if row.cars.len() < written.len() {
        heading = heading.aside(count_hidden(written.len() - row.cars.len()));
    }
    geometry.headings.push((heading, floor.output_title));
    geometry
        .outcomes
        .extend(completed(scene).and_then(|node| brace(scene, node, &row, floor)));
    geometry.park_row(row, Spot::Output);
}

/// The subexpression that ends the output, if it is more than an operand. The whole needs no name:
/// it is the input.
fn completed(scene: &Scene<'_>) -> Option<NodeId> {
    let tree = &scene.run.tree;
    let node = scene.at.written.checked_sub(1)?;
    if node < tree.count() && tree.size(node) > 1 && tree.root() != Some(node) {
        Some(node)
    } else {
        None
    }
}

/// The brace under a subexpression. There is none unless all of that stands on one line, with a
/// free row under it.
fn brace(
    scene: &Scene<'_>,
    node: NodeId,
    row: &CarRow,
    floor: &Floor,
) -> Option<(Line<'static>, Rect)> {
    let first = row.area_of((node + 1 - scene.run.tree.size(node)) as usize)?;
    let last = row.area_of(node as usize)?;
    let span = first.union(last);
    let room = Rect {
        y: span.bottom(),
        height: 1,
        ..floor.output_title
    };
    let is_taken = row.cars.iter().any(|(.., car)| car.intersects(room));
    if first.y != last.y || is_taken || room.bottom() > floor.under_output.bottom() {
        return None;
    }
    // The corners and a space on each side of the name.
    let name = clip_middle(
        &scene.terms.subexpression(node, Notation::Infix),
        usize::from(room.width).saturating_sub(4),
    );
    let rule = usize::from(span.width).saturating_sub(width(&name) + 4);
    let line = Line::from(vec![
        Span::styled(format!("╰{} ", "─".repeat(rule / 2)), FAINT),
        Span::styled(name, STRONG),
        Span::styled(format!(" {}╯", "─".repeat(rule - rule / 2)), FAINT),
    ]);
    let area = centred_at(&line, centre(span).x, room);
    Some((line, area))
}
