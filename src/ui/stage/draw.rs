//! Draws the stage: its geometry, and one car at a share of its path.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::symbols::line;
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, Borders, Widget};

use super::arrange::arrange;
use super::geometry::{Geometry, Parked, Trip};
use super::givens::Givens;
use super::layout::floor::Floor;
use super::path::Head;
use super::route::Spot;
use super::scene::Scene;
use super::source::SourceLine;
use crate::ui::motion::Ride;
use crate::ui::theme::{FAINT, PLAIN, STRONG};
use crate::ui::widgets::car::{Car, Presence, clear};

const DASHED: line::Set<'static> = line::Set {
    vertical: "╎",
    horizontal: "╌",
    ..line::ROUNDED
};

pub(crate) struct Stage<'a> {
    pub scene: &'a Scene<'a>,
    pub floor: &'a Floor,
    pub ride: Option<Ride>,
}

/// The floor plan says where each part goes, so the stage takes no notice of the area.
impl Widget for Stage<'_> {
    fn render(self, _: Rect, buffer: &mut Buffer) {
        let Self { scene, floor, ride } = self;
        SourceLine(scene).render(floor.source, buffer);
        Givens(scene).render(floor.givens, buffer);
        // A step back is the ride of the step being undone, run in reverse.
        let geometry = match ride {
            Some(ride) if ride.step != scene.at.step => arrange(&scene.at_step(ride.step), floor),
            _ => arrange(scene, floor),
        };
        let riding = geometry.trip.as_ref().zip(ride.map(|ride| ride.progress));
        draw_fixtures(&geometry, buffer);
        for parked in &geometry.cars {
            match riding {
                Some((trip, _)) if trip.to.spot == parked.spot => {
                    draw_parked(&before_arrival(trip), buffer)
                }
                _ => draw_parked(parked, buffer),
            }
        }
        draw_labels(geometry.cursor.as_slice(), buffer);
        match riding {
            Some((trip, progress)) => {
                let car = rider(trip, progress);
                car.render(
                    car.area_around(trip.path.position_at(progress))
                        .clamp(floor.area),
                    buffer,
                );
            }
            None => draw_labels(&geometry.outcomes, buffer),
        }
    }
}

/// All that cars stand or ride over.
fn draw_fixtures(geometry: &Geometry, buffer: &mut Buffer) {
    for (heading, area) in &geometry.headings {
        heading.render(*area, buffer);
    }
    for &walls in &geometry.walls {
        let open_at_the_top =
            Block::new().borders(Borders::LEFT | Borders::RIGHT | Borders::BOTTOM);
        open_at_the_top
            .border_type(BorderType::Rounded)
            .render(walls, buffer);
    }
    draw_labels(&geometry.labels, buffer);
    for way in &geometry.idle_track {
        way.draw(DASHED, Head::Arrow, FAINT, buffer);
    }
    if let Some(link) = &geometry.link {
        link.draw(DASHED, Head::None, PLAIN, buffer);
    }
    if let Some(trip) = &geometry.trip {
        trip.path.draw(
            line::THICK,
            if trip.ends_in_nothing() {
                Head::Cross
            } else {
                Head::Arrow
            },
            STRONG,
            buffer,
        );
    }
    // A path passes behind a title, which so stays where it is.
    for (heading, area) in &geometry.headings {
        heading.render_words(*area, buffer);
    }
}

fn draw_labels(labels: &[(Line<'static>, Rect)], buffer: &mut Buffer) {
    for (label, area) in labels {
        clear(*area, buffer);
        label.render(*area, buffer);
    }
}

fn draw_parked(Parked { spot, car, area }: &Parked, buffer: &mut Buffer) {
    car.render(*area, buffer);
    if let Spot::Stack(_, 1..) = spot {
        car.mark_lower_edge(*area, buffer);
    }
}

/// What stands at the end of a ride while the car is on its way: an empty place, or the bracket
/// that it will meet.
fn before_arrival(trip: &Trip) -> Parked {
    let car = if trip.ends_in_nothing() {
        trip.to.car.clone().with(Presence::Solid)
    } else {
        Car {
            label: String::new(),
            ..trip.to.car.clone().with(Presence::Outline)
        }
    };
    Parked {
        car,
        ..trip.to.clone()
    }
}

/// Half way, a car takes the look that it will have on arrival: a `-` becomes `~`, and a name
/// becomes its value.
fn rider(trip: &Trip, progress: f32) -> Car {
    let look = if progress < 0.5 || trip.ends_in_nothing() {
        &trip.from
    } else {
        &trip.to
    };
    look.car.clone().with(Presence::Solid)
}
