//! The sum being worked: a place for each operand, the operator, and the result.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::geometry::{Geometry, centred_at};
use super::route::Spot;
use super::{Floor, Scene};
use crate::algorithm::{Action, Side};
use crate::explain::text::width;
use crate::machine::NodeId;
use crate::syntax::{Fixity, Operator};
use crate::ui::theme::{FAINT, Paint};
use crate::ui::widgets::big_letters::has_big_letters;
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_size::CarSize;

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
        Self { spot, car, caption: "", is_awaited: false }
    }
}

pub(super) fn arrange(geometry: &mut Geometry, scene: &Scene<'_>, floor: &Floor) {
    let room = floor.output.width;
    let sum = scene.demands.phase(scene.task).sum;
    let size = largest_size(floor).and_smaller().find(|&size| sum.width(size) <= room).unwrap_or(CarSize::SNUG);
    let mut parts = match (final_result(scene), node_in_hand(scene)) {
        (Some(result), _) => vec![Part::new(Spot::Result, result_car(result, scene, floor))],
        (None, Some((node, operator))) => parts_of_sum(scene, node, operator, size),
        (None, None) => empty_sum(scene, size),
    };
    // The `=` goes before any label is cut short.
    if size == CarSize::SNUG && sum.width(size) > room {
        parts.retain(|part| part.spot != Spot::Equals);
    }
    shorten_to_fit(&mut parts, room);
    let mut x = floor.output.x;
    for Part { spot, car, caption, is_awaited } in parts {
        let area =
            car.area_around(Position::new(x + car.width() / 2, centre(floor.output).y)).intersection(floor.output);
        x += car.width() + size.gap;
        let caption = Line::styled(caption, FAINT);
        let caption_row = Rect { y: area.bottom(), ..floor.under_output };
        let caption_area = centred_at(&caption, centre(area).x, caption_row);
        geometry.labels.push((caption, caption_area));
        let car = if is_awaited { Car { label: String::new(), ..car.with(Presence::Outline) } } else { car };
        geometry.park(spot, car, area);
    }
}

/// A sum is short, so its cars keep their gaps even where those of the input have lost them.
fn largest_size(floor: &Floor) -> CarSize {
    if floor.size == CarSize::SNUG { CarSize::SMALL } else { floor.size }
}

fn final_result(scene: &Scene<'_>) -> Option<String> {
    let root = scene.run.tree.root().filter(|_| scene.at.action() == Some(Action::Finish))?;
    let value = scene.terms.described_value(root).filter(|_| scene.task.builds().is_none());
    Some(value.unwrap_or_else(|| scene.terms.slot(scene.task, root)))
}

fn result_car(result: String, scene: &Scene<'_>, floor: &Floor) -> Car {
    let fits = |size: &CarSize| {
        size.width(width(&result)) <= floor.output.width && (!size.is_big() || has_big_letters(&result))
    };
    let size = largest_size(floor).and_smaller().find(fits).unwrap_or(CarSize::SMALL);
    Car::new(result, scene.result_paint(), size)
}

/// The operator being applied, with its node.
fn node_in_hand<'a>(scene: &Scene<'a>) -> Option<(NodeId, &'a Operator)> {
    let (run, at) = (scene.run, &scene.at);
    let next_token = run.tree.order().get(at.built as usize).copied();
    // With two stacks, an operator is popped a step before its operands are.
    let is_popped = scene.task.scans_infix() && at.written > at.built;
    let is_at_fault = !scene.task.scans_infix() && next_token.is_some() && scene.culprit() == next_token;
    let node = match at.event? {
        event if scene.action() == Some(Action::Apply) => event.subject,
        _ if at.taken > 0 || is_popped || is_at_fault => at.built,
        _ => return None,
    };
    Some((node, run.expression.operator(run.tree.token(node))?))
}

fn parts_of_sum(scene: &Scene<'_>, node: NodeId, operator: &Operator, size: CarSize) -> Vec<Part> {
    let run = scene.run;
    let terms = scene.terms;
    let task = scene.task;
    let is_applied = scene.action() == Some(Action::Apply);
    let unknown = Car::new("?", Paint::Fault, size);
    let operand = |popped: u32, caption| {
        let Some(operand) = run.tree.roots(node).nth(popped as usize) else {
            let is_missed_now = scene.culprit().is_some();
            return Part { spot: Spot::Operand(popped), car: unknown.clone(), caption, is_awaited: !is_missed_now };
        };
        let label = if operator.fixity == Fixity::Call {
            terms.slot(task, operand)
        } else {
            terms.enclosed_slot(task, operand)
        };
        let is_awaited = !is_applied && popped >= scene.at.taken;
        Part { spot: Spot::Operand(popped), car: Car::new(label, Paint::Operand, size), caption, is_awaited }
    };
    let symbol = Part::new(Spot::Operator, Car::new(&operator.polish, scene.paint(run.tree.token(node)), size));
    let (left, right) = if run.settings.first_popped() == Side::Left { (0, 1) } else { (1, 0) };
    let mut parts = match (operator.computes.is_binary(), operator.fixity) {
        (true, Fixity::Call) => vec![symbol, operand(left, "left"), operand(right, "right")],
        (true, _) => vec![operand(left, "left"), symbol, operand(right, "right")],
        (false, Fixity::Postfix) => vec![operand(0, "operand"), symbol],
        (false, _) => vec![symbol, operand(0, "operand")],
    };
    let result = if is_applied { terms.slot(task, node) } else { "?".to_owned() };
    parts.extend([
        equals(scene, size),
        Part::new(Spot::Result, Car::new(result, scene.result_paint(), size).with(Presence::Outline)),
    ]);
    parts
}

/// Between sums, the places wait empty.
fn empty_sum(scene: &Scene<'_>, size: CarSize) -> Vec<Part> {
    let place = |spot, caption| Part { spot, car: Car::new("?", Paint::Operand, size), caption, is_awaited: true };
    let left = place(Spot::Operand(1), "left");
    let right = place(Spot::Operand(0), "right");
    vec![left, place(Spot::Operator, ""), right, equals(scene, size), place(Spot::Result, "")]
}

fn equals(scene: &Scene<'_>, size: CarSize) -> Part {
    let symbol = if scene.task.builds().is_some() { "→" } else { "=" };
    Part::new(Spot::Equals, Car::new(symbol, Paint::Punctuation, size).with(Presence::Faded))
}

/// The operands give way only to the shortest of results, so they stay as they are when the result is known.
fn shorten_to_fit(parts: &mut [Part], room: u16) {
    let Some((result, others)) = parts.split_last_mut() else { return };
    let size = result.car.size;
    let taken_with = |most: u16| others.iter().map(|part| part.car.width().min(most) + size.gap).sum::<u16>();
    let most =
        (size.width(1)..=room).rev().find(|&most| taken_with(most) + size.width(1) <= room).unwrap_or(size.width(1));
    let for_result = room.saturating_sub(taken_with(most));
    for part in others {
        part.car = part.car.clone().no_wider_than(most);
    }
    if result.car.width() > for_result {
        result.car = result.car.clone().no_wider_than(for_result);
    }
}
