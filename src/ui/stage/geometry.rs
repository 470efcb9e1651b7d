//! Where everything stands at one step, as plain data.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::layout::floor::Floor;
use super::path::{Approach, Path};
use super::route::Spot;
use crate::ui::theme::FAINT;
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::CarRow;
use crate::ui::widgets::heading::Heading;

/// A car at rest.
#[derive(Clone, Debug)]
pub(crate) struct Parked {
    pub spot: Spot,
    pub car: Car,
    pub area: Rect,
}

/// The move that a step made.
#[derive(Clone, Debug)]
pub(super) struct Trip {
    pub from: Parked,
    pub to: Parked,
    pub path: Path,
}

impl Trip {
    /// Whether the car is gone once it arrives, as a discarded bracket is.
    pub fn ends_in_nothing(&self) -> bool {
        self.to.car.presence != Presence::Solid
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Geometry {
    pub cars: Vec<Parked>,
    pub(super) headings: Vec<(Heading, Rect)>,
    /// The walls and floor of each stack.
    pub(super) walls: Vec<Rect>,
    pub(super) labels: Vec<(Line<'static>, Rect)>,
    /// The mark at the token being scanned. It is drawn last, since it may stand on the edge of a
    /// car.
    pub(super) cursor: Option<(Line<'static>, Rect)>,
    /// Labels that say what the step has brought about, and so wait for its car to arrive.
    pub(super) outcomes: Vec<(Line<'static>, Rect)>,
    pub(super) trip: Option<Trip>,
    /// A dashed line between two places that a step looks at, without moving anything.
    pub(super) link: Option<Path>,
    /// Before the first step, the ways that the first token could go.
    pub(super) idle_track: Vec<Path>,
}

impl Geometry {
    pub fn at(&self, spot: Spot) -> Option<&Parked> {
        self.cars.iter().find(|parked| parked.spot == spot)
    }

    pub(super) fn park(&mut self, spot: Spot, car: Car, area: Rect) {
        self.cars.push(Parked { spot, car, area });
    }

    pub(super) fn park_row(&mut self, row: CarRow, spot: fn(u32) -> Spot) {
        for (index, car, area) in row.cars {
            self.park(spot(index as u32), car, area);
        }
        self.labels.extend(
            row.marks
                .into_iter()
                .map(|mark| (Line::styled("…", FAINT), mark)),
        );
    }

    /// The way between a car and the track. It goes round any cars on the lines between.
    pub(super) fn approach(&self, parked: &Parked, floor: &Floor) -> Approach {
        let middle = centre(parked.area);
        let track_row = floor.track.y;
        let column = Rect::new(
            middle.x,
            middle.y.min(track_row),
            1,
            middle.y.abs_diff(track_row),
        );
        let is_blocked = self
            .cars
            .iter()
            .any(|other| other.spot != parked.spot && other.area.intersects(column));
        let (gutter, row) = match parked.spot {
            Spot::Input(_) if floor.input.lane > 0 => (floor.input_gutter(), parked.area.bottom()),
            Spot::Input(_) => (floor.input_gutter(), middle.y),
            _ => (floor.output_gutter(), middle.y),
        };
        if !is_blocked || matches!(parked.spot, Spot::Stack(..) | Spot::Siding) {
            return Approach::straight(parked.area, track_row);
        }
        let corners = vec![
            Position::new(middle.x, row),
            Position::new(gutter, row),
            Position::new(gutter, track_row),
        ];
        Approach {
            place: parked.area,
            corners,
        }
    }

    /// The way between the track and the car at a spot, if that is in sight.
    pub(super) fn approach_to(&self, spot: Spot, floor: &Floor) -> Option<Approach> {
        Some(self.approach(self.at(spot)?, floor))
    }

    pub(super) fn path(&self, from: &Parked, to: &Parked, floor: &Floor) -> Path {
        Path::by_way_of(&self.approach(from, floor), &self.approach(to, floor))
    }
}

/// The place for a line whose middle is at `column`, moved as little as it takes to be inside
/// `row`.
pub(super) fn centred_at(line: &Line<'_>, column: u16, row: Rect) -> Rect {
    let width = line.width() as u16;
    Rect {
        x: column.saturating_sub(width / 2),
        width,
        ..row
    }
    .clamp(row)
}
