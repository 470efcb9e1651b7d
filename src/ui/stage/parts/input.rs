//! The tokens that this phase scans, with the cursor.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::algorithm::Action;
use crate::choice::Choice;
use crate::explain::text::{capitalised, counted, grouped};
use crate::machine::Task;
use crate::syntax::{Notation, TokenId};
use crate::ui::stage::geometry::Geometry;
use crate::ui::stage::layout::floor::Floor;
use crate::ui::stage::route::{Route, Spot};
use crate::ui::stage::scene::Scene;
use crate::ui::theme::{BAD, STRONG};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::heading::Heading;
use crate::ui::widgets::scroll::count_hidden;

pub(crate) fn arrange(
    geometry: &mut Geometry,
    scene: &Scene<'_>,
    floor: &Floor,
    route: Option<Route>,
) {
    let marked = culprit_place(scene).or(scene.place);
    let length = scene.run.length(scene.task) as usize;
    let row = floor
        .input
        .fill(length, marked.unwrap_or(0) as usize, |place| {
            car_at(scene, route, place as u32, floor.input.size)
        });
    let hidden = length - row.cars.len();
    let mut heading = heading(scene, hidden, floor.input_title);
    if let Some(car) = marked.and_then(|place| row.area_of(place as usize)) {
        let above = Position::new(centre(car).x, car.y.saturating_sub(1));
        let title_alone = heading.clone().aside("");
        let is_on_aside = heading.has_words_at(above, floor.input_title)
            && !title_alone.has_words_at(above, floor.input_title);
        if hidden == 0 && is_on_aside {
            heading = title_alone;
        }
        let is_taken = row.cars.iter().any(|(.., other)| other.contains(above));
        let has_room_above = !is_taken && !heading.has_words_at(above, floor.input_title);
        let above = if has_room_above { Some(above) } else { None };
        geometry.cursor = Some(cursor(scene, car, floor.input.size, above));
    }
    geometry.headings.push((heading, floor.input_title));
    geometry.park_row(row, Spot::Input);
}

fn car_at(scene: &Scene<'_>, route: Option<Route>, place: u32, size: CarSize) -> Car {
    let id = scene.run.token_at(scene.task, place).unwrap_or_default();
    let car = Car::new(scene.terms.scanned(scene.task, id), scene.paint(id), size);
    car.with(presence(scene, route, place, id))
}

/// The mark stands over its car or, with no room there, just before it.
fn cursor(
    scene: &Scene<'_>,
    car: Rect,
    car_size: CarSize,
    above: Option<Position>,
) -> (Line<'static>, Rect) {
    let (arrow, cell) = match above {
        Some(above) => ("▼", above),
        None if car_size.gap > 0 => ("▶", Position::new(car.x.saturating_sub(1), centre(car).y)),
        None => ("▶", Position::new(car.x, centre(car).y)),
    };
    let mark = if scene.culprit().is_some() {
        Line::styled("✗", BAD)
    } else {
        Line::styled(arrow, STRONG)
    };
    (mark, Rect::new(cell.x, cell.y, 1, 1))
}

fn heading(scene: &Scene<'_>, hidden: usize, area: Rect) -> Heading {
    let run = scene.run;
    let scans_output = !scene.task.scans_infix() && run.settings.from == Notation::Infix;
    let title = if scans_output {
        capitalised(run.polish().name())
    } else {
        "Tokens".to_owned()
    };
    let heading = Heading::new(title).at(scene.start());
    if hidden == 0 {
        return heading.aside(progress(scene));
    }
    let with_both = heading
        .clone()
        .aside(format!("{}, {}", progress(scene), count_hidden(hidden)));
    if with_both.has_room_for_aside(area) {
        with_both
    } else {
        heading.aside(count_hidden(hidden))
    }
}

fn progress(scene: &Scene<'_>) -> String {
    let length = scene.run.length(scene.task);
    match scene.place {
        None => counted(length as usize, "token"),
        Some(place) if place >= length => "end of input".to_owned(),
        Some(place) => {
            let from_the_left = if scene.run.settings.scans_from_right() {
                length - place
            } else {
                place + 1
            };
            format!(
                "{} of {}",
                grouped(from_the_left as usize),
                grouped(length as usize)
            )
        }
    }
}

/// The token at fault need not be the one under the cursor: it may be a bracket that was left open
/// long before.
fn culprit_place(scene: &Scene<'_>) -> Option<u32> {
    let culprit = scene.culprit()?;
    let last = scene.run.length(scene.task).checked_sub(1)?;
    if !scene.task.scans_infix() {
        scene.place.map(|place| place.min(last))
    } else if scene.run.settings.scans_from_right() {
        last.checked_sub(culprit)
    } else {
        Some(culprit)
    }
}

fn presence(scene: &Scene<'_>, route: Option<Route>, place: u32, id: TokenId) -> Presence {
    let is_on_route =
        route.is_some_and(|route| [route.from, route.to].contains(&Spot::Input(place)));
    let is_skipped = scene.action() == Some(Action::Skip)
        && scene.at.event.is_some_and(|event| event.place == place);
    if is_on_route || is_skipped {
        return Presence::Outline;
    }
    if scene.culprit() == Some(id) {
        return Presence::Solid;
    }
    match scene.place {
        Some(cursor) if place < cursor => Presence::Faded,
        Some(cursor) if place == cursor && is_dealt_with(scene, place, id) => Presence::Faded,
        _ => Presence::Solid,
    }
}

/// Whether the token under the cursor has already gone, though steps are still being spent on it.
fn is_dealt_with(scene: &Scene<'_>, place: u32, id: TokenId) -> bool {
    let run = scene.run;
    let at = &scene.at;
    let Some(event) = at.event.filter(|event| event.place == place) else {
        return false;
    };
    let last_written = run
        .tree
        .order()
        .get((at.written as usize).wrapping_sub(1))
        .copied();
    // A function is popped only once its closing bracket has been discarded.
    let has_gone = last_written.is_some_and(|written| {
        written == id || run.expression.is_call(written) && run.expression.kind(id).is_bracket()
    });
    match (scene.task, event.action) {
        (Task::Evaluate | Task::Rebuild(_), action) => action == Action::Apply,
        (_, Action::Pop | Action::Take | Action::Apply) => has_gone,
        _ => false,
    }
}
