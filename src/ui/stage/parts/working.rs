//! The sum being worked: a place for each operand, the operator, and the result.

use ratatui::layout::{Constraint, Rect};
use ratatui::text::Line;

use crate::algorithm::{Action, Side};
use crate::explain::text::width;
use crate::machine::NodeId;
use crate::syntax::{Fixity, Operator};
use crate::ui::stage::geometry::{Geometry, centred_at};
use crate::ui::stage::layout::floor::Floor;
use crate::ui::stage::requirements::{Labels, MAX_WIDTH_IN_SUM, final_result, is_piece};
use crate::ui::stage::route::Spot;
use crate::ui::stage::scene::Scene;
use crate::ui::theme::{FAINT, Paint};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::{self, CarRow};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::scroll::count_hidden;
use crate::ui::widgets::shelves::Shelves;

/// One part of a sum.
struct Part {
    spot: Spot,
    car: Car,
    caption: &'static str,
    /// An operand that is still on the stack has its place kept, at the width that it will need.
    is_awaited: bool,
}

impl Part {
    fn new(spot: Spot, car: Car) -> Self {
        Self {
            spot,
            car,
            caption: "",
            is_awaited: false,
        }
    }

    fn empty(spot: Spot, caption: &'static str, size: CarSize) -> Self {
        Self {
            spot,
            car: Car::new("?", Paint::Operand, size),
            caption,
            is_awaited: true,
        }
    }
}

pub(crate) fn arrange(geometry: &mut Geometry, scene: &Scene<'_>, floor: &Floor) {
    let phase = scene.requirements.phase(scene.task);
    if scene.at.action() == Some(Action::Finish) {
        return arrange_result(geometry, scene, floor);
    }
    geometry.headings.push((
        Heading::new("Working").at(scene.start()),
        floor.output_title,
    ));
    let shelves = shelves_for(&phase.sum, floor);
    let parts = match node_in_hand(scene) {
        Some((node, operator)) => parts_of_sum(scene, node, operator, shelves.size),
        None => empty_sum(scene, shelves.size),
    };
    let row = fit(&parts, shelves);
    let is_on_one_line = row
        .cars
        .iter()
        .all(|(.., area)| area.bottom() <= shelves.area.y + shelves.size.rows);
    let mut first_free = floor.output_title.x;
    for (part, (_, car, area)) in parts.iter().zip(row.cars) {
        if is_on_one_line && area.bottom() < floor.under_output.bottom() {
            let caption = Line::styled(part.caption, FAINT);
            let caption_row = Rect {
                x: first_free,
                y: area.bottom(),
                height: 1,
                ..floor.output_title
            };
            let caption_area = centred_at(&caption, centre(area).x, caption_row);
            if !part.caption.is_empty() && caption_area.right() <= floor.output_title.right() {
                first_free = caption_area.right() + 1;
                geometry.labels.push((caption, caption_area));
            }
        }
        let car = if part.is_awaited {
            Car {
                label: String::new(),
                ..car.with(Presence::Outline)
            }
        } else {
            car
        };
        geometry.park(part.spot, car, area);
    }
}

/// The largest cars that hold these labels on one line, or else flat ones that wrap. A sum always
/// reads from the left.
fn shelves_for(labels: &Labels, floor: &Floor) -> Shelves {
    let Shelves {
        area,
        size: largest,
        ..
    } = floor.output;
    let mut sizes = largest.with_gaps().and_smaller();
    let size = sizes
        .find(|&size| labels.width(size) <= area.width)
        .unwrap_or(largest.flattened());
    // Flat cars may need every row, and tall ones stand in the middle of them.
    let area = if size.rows > 1 {
        area.centered_vertically(Constraint::Length(size.rows))
    } else {
        area
    };
    Shelves {
        area,
        start: car_row::Side::Left,
        size,
        lane: 0,
    }
}

/// Lays out the parts of a sum. If the parts cannot all be placed, they lose their padding, and
/// then the middles of their longest labels.
fn fit(parts: &[Part], shelves: Shelves) -> CarRow {
    if let Some(row) = shelves.whole(parts.len(), |index| parts[index].car.clone()) {
        return row;
    }
    let shelves = Shelves {
        size: CarSize::TIGHT,
        ..shelves
    };
    for widest in (shelves.size.width(1)..=shelves.area.width).rev() {
        let row = shelves.whole(parts.len(), |index| {
            Car {
                size: shelves.size,
                ..parts[index].car.clone()
            }
            .no_wider_than(widest)
        });
        if let Some(row) = row {
            return row;
        }
    }
    CarRow::default()
}

fn arrange_result(geometry: &mut Geometry, scene: &Scene<'_>, floor: &Floor) {
    let shelves = shelves_for(&scene.requirements.phase(scene.task).result, floor);
    let car = match final_result(scene.run, scene.task) {
        Some(result) => Car::new(result, scene.result_paint(), shelves.size)
            .folded(shelves.area.width, shelves.lines()),
        None => Car::new("?", Paint::Operand, shelves.size).with(Presence::Outline),
    };
    let mut heading = Heading::new("Result").at(scene.start());
    if car.label.contains('…') {
        heading = heading.aside(if scene.task.builds().is_some() {
            hidden_in(&car.label, scene)
        } else {
            "shortened".to_owned()
        });
    }
    geometry.headings.push((heading, floor.output_title));
    let area = Rect {
        width: car.width(),
        height: car.rows(),
        ..shelves.area
    }
    .intersection(shelves.area);
    geometry.park(Spot::Result, car, area);
}

/// How many operands and operators a shortened expression leaves out.
fn hidden_in(label: &str, scene: &Scene<'_>) -> String {
    let words = label.split(|c: char| c.is_whitespace() || "(),".contains(c));
    let shown = words
        .filter(|word| !word.is_empty() && !word.contains('…'))
        .count();
    count_hidden(
        (scene.run.tree.count() as usize)
            .saturating_sub(shown)
            .max(1),
    )
}

/// The operator being applied, with its node.
fn node_in_hand<'a>(scene: &Scene<'a>) -> Option<(NodeId, &'a Operator)> {
    let run = scene.run;
    let at = &scene.at;
    let next_token = run.tree.order().get(at.built as usize).copied();
    // With two stacks, an operator is popped a step before its operands are.
    let is_popped = scene.task.scans_infix() && at.written > at.built;
    let is_at_fault =
        !scene.task.scans_infix() && next_token.is_some() && scene.culprit() == next_token;
    let event = at.event?;
    let node = if scene.action() == Some(Action::Apply) {
        event.subject
    } else if at.taken > 0 || is_popped || is_at_fault {
        at.built
    } else {
        return None;
    };
    Some((node, run.expression.operator(run.tree.token(node))?))
}

fn parts_of_sum(scene: &Scene<'_>, node: NodeId, operator: &Operator, size: CarSize) -> Vec<Part> {
    let run = scene.run;
    let terms = scene.terms;
    let task = scene.task;
    let is_applied = scene.action() == Some(Action::Apply);
    let symbol = Part::new(
        Spot::Operator,
        Car::new(&operator.polish, scene.paint(run.tree.token(node)), size),
    );
    let mut parts = if operator.computes.is_binary() {
        let (left, right) = if run.settings.first_popped() == Side::Left {
            (0, 1)
        } else {
            (1, 0)
        };
        let left = operand_part(scene, node, left, "left", size);
        let right = operand_part(scene, node, right, "right", size);
        if operator.fixity == Fixity::Call {
            vec![symbol, left, right]
        } else {
            vec![left, symbol, right]
        }
    } else {
        let only = operand_part(scene, node, 0, "operand", size);
        if operator.fixity == Fixity::Postfix {
            vec![only, symbol]
        } else {
            vec![symbol, only]
        }
    };
    let mut result = if is_applied {
        terms.slot(task, node)
    } else {
        "?".to_owned()
    };
    if is_piece(run, task, node) && width(&result) > MAX_WIDTH_IN_SUM {
        result = "joined".to_owned();
    }
    parts.extend([
        equals(scene, size),
        Part::new(
            Spot::Result,
            Car::new(result, scene.result_paint(), size).with(Presence::Outline),
        ),
    ]);
    parts
}

/// One operand of the operator at `node`. `popped` says how many are popped before it.
fn operand_part(
    scene: &Scene<'_>,
    node: NodeId,
    popped: u32,
    caption: &'static str,
    size: CarSize,
) -> Part {
    let run = scene.run;
    let spot = Spot::Operand(popped);
    let Some(operand) = run.tree.roots(node).nth(popped as usize) else {
        return Part {
            spot,
            car: Car::new("?", Paint::Fault, size),
            caption,
            is_awaited: scene.culprit().is_none(),
        };
    };
    let label = if run.expression.is_call(run.tree.token(node)) {
        scene.terms.slot(scene.task, operand)
    } else {
        scene.terms.enclosed_slot(scene.task, operand)
    };
    Part {
        spot,
        car: Car::new(label, Paint::Operand, size),
        caption,
        is_awaited: scene.action() != Some(Action::Apply) && popped >= scene.at.taken,
    }
}

/// Between sums, the places wait empty.
fn empty_sum(scene: &Scene<'_>, size: CarSize) -> Vec<Part> {
    vec![
        Part::empty(Spot::Operand(1), "left", size),
        Part::empty(Spot::Operator, "", size),
        Part::empty(Spot::Operand(0), "right", size),
        equals(scene, size),
        Part::empty(Spot::Result, "", size),
    ]
}

fn equals(scene: &Scene<'_>, size: CarSize) -> Part {
    let symbol = if scene.task.builds().is_some() {
        "→"
    } else {
        "="
    };
    Part::new(
        Spot::Equals,
        Car::new(symbol, Paint::Punctuation, size).with(Presence::Faded),
    )
}
