//! The one function that says where everything stands at a step.

use ratatui::layout::Rect;

use super::geometry::{Geometry, Trip};
use super::layout::floor::Floor;
use super::parts::{caption, input, output, stacks, working};
use super::path::{Approach, Path};
use super::route::{Route, Spot};
use super::scene::Scene;
use crate::algorithm::Action;
use crate::machine::Task;

pub(crate) fn arrange(scene: &Scene<'_>, floor: &Floor) -> Geometry {
    let mut geometry = Geometry::default();
    let route = Route::of(scene);
    input::arrange(&mut geometry, scene, floor, route);
    stacks::arrange(&mut geometry, scene, floor, route);
    match scene.task {
        Task::Convert(notation) => output::arrange(&mut geometry, scene, floor, notation),
        _ => working::arrange(&mut geometry, scene, floor),
    }
    geometry.trip = route.and_then(|route| trip(&geometry, route, floor));
    if scene
        .at
        .action()
        .is_none_or(|action| action == Action::Begin)
    {
        geometry.idle_track = idle_track(&geometry, scene, floor);
    }
    caption::arrange(&mut geometry, scene, floor);
    geometry
}

/// The move along a route. It is `None` if either end is out of sight.
fn trip(geometry: &Geometry, route: Route, floor: &Floor) -> Option<Trip> {
    let from = geometry.at(route.from)?.clone();
    let to = geometry.at(route.to)?.clone();
    let path = geometry.path(&from, &to, floor);
    Some(Trip { from, to, path })
}

/// The ways from the first token into the mouth of each stack, and down to the output.
fn idle_track(geometry: &Geometry, scene: &Scene<'_>, floor: &Floor) -> Vec<Path> {
    let Some(first) = geometry.at(Spot::Input(0)) else {
        return Vec::new();
    };
    let mut ends: Vec<_> = geometry
        .walls
        .iter()
        .map(|walls| Rect {
            y: walls.y + 1,
            height: 1,
            ..*walls
        })
        .collect();
    if let Task::Convert(_) = scene.task {
        ends.insert(
            0,
            Rect {
                x: first.area.x,
                width: first.area.width,
                ..floor.output.area
            },
        );
    }
    let start = geometry.approach(first, floor);
    ends.into_iter()
        .rev()
        .map(|end| Path::by_way_of(&start, &Approach::straight(end, floor.track.y)))
        .collect()
}
