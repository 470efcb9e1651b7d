//! The one function that says where everything stands at a step.

use ratatui::layout::Rect;

use super::geometry::{Geometry, Trip};
use super::path::Path;
use super::route::{Route, Spot};
use super::{Floor, Scene, caption, input, output, stacks, working};
use crate::algorithm::Action;
use crate::choice::Choice;
use crate::explain::text::capitalised;
use crate::machine::Task;
use crate::ui::widgets::heading::Heading;

pub(crate) fn arrange(scene: &Scene<'_>, floor: &Floor) -> Geometry {
    let (mut geometry, route) = (Geometry::default(), Route::of(scene));
    input::arrange(&mut geometry, scene, floor, route);
    stacks::arrange(&mut geometry, scene, floor, route);
    match scene.task {
        Task::Convert(_) => output::arrange(&mut geometry, scene, floor),
        _ => working::arrange(&mut geometry, scene, floor),
    }
    geometry.trip = route.and_then(|route| trip(&geometry, route, floor));
    if scene.at.action().is_none_or(|action| action == Action::Begin) {
        geometry.idle_track = idle_track(&geometry, scene, floor);
    }
    caption::arrange(&mut geometry, scene, floor);
    let crossings = geometry.crossings(floor.output_title.y);
    geometry.headings.push((output_heading(scene).crossed_at(crossings), floor.output_title));
    geometry
}

/// `None` if either end is out of sight.
fn trip(geometry: &Geometry, route: Route, floor: &Floor) -> Option<Trip> {
    let from = geometry.at(route.from)?.clone();
    let to = geometry.at(route.to)?.clone();
    let path = Path::between(from.area, to.area, floor.track.y);
    Some(Trip { from, to, path })
}

/// From the first token into the mouth of each stack, and down to the output.
fn idle_track(geometry: &Geometry, scene: &Scene<'_>, floor: &Floor) -> Vec<Path> {
    let Some(first) = geometry.at(Spot::Input(0)) else { return Vec::new() };
    let mut ends: Vec<_> = geometry.walls.iter().map(|walls| Rect { y: walls.y + 1, height: 1, ..*walls }).collect();
    if let Task::Convert(_) = scene.task {
        ends.insert(0, Rect { x: first.area.x, width: first.area.width, ..floor.output });
    }
    ends.into_iter().rev().map(|end| Path::between(first.area, end, floor.track.y)).collect()
}

fn output_heading(scene: &Scene<'_>) -> Heading {
    let is_finished = scene.at.action() == Some(Action::Finish);
    let heading = match scene.task {
        Task::Convert(notation) if is_finished => Heading::new(capitalised(notation.name())).aside("complete"),
        Task::Convert(notation) => Heading::new(capitalised(notation.name())),
        _ if is_finished => Heading::new("Result"),
        _ => Heading::new("Working"),
    };
    heading.at(scene.start())
}
