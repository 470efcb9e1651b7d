//! Where everything stands at one step, as plain data.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::path::Path;
use super::route::Spot;
use crate::ui::theme::FAINT;
use crate::ui::widgets::car::{Car, Presence};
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
        self.labels.extend(row.marks.into_iter().map(|mark| (Line::styled("…", FAINT), mark)));
    }

    /// The columns in which a path crosses a row.
    pub(super) fn crossings(&self, row: u16) -> Vec<u16> {
        let paths = self.trip.iter().map(|trip| &trip.path).chain(&self.link).chain(&self.idle_track);
        paths.flat_map(|path| path.columns_in(row)).collect()
    }
}

/// The place for a line whose middle is at `column`, moved as little as it takes to be inside `row`.
pub(super) fn centred_at(line: &Line<'_>, column: u16, row: Rect) -> Rect {
    let width = line.width() as u16;
    Rect { x: column.saturating_sub(width / 2), width, ..row }.clamp(row)
}
