//! A row of cars that wraps over several lines, and scrolls only where those are too few.

use ratatui::layout::Rect;

use super::car::Car;
use super::car_row::{CarRow, Side};
use super::car_size::CarSize;
use super::scroll::MARK_WIDTH;

/// A row that scrolls keeps this many cars after its focus in view.
const LOOK_AHEAD: usize = 3;

/// The lines that a row of cars may fill.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shelves {
    pub area: Rect,
    /// A row that starts at the right also starts at the bottom, so that it still reads from the
    /// top left.
    pub start: Side,
    pub size: CarSize,
    /// The blank rows between one line and the next.
    pub lane: u16,
}

/// Where the next car goes, counted from the start of the first line.
#[derive(Clone, Copy)]
struct Pen {
    columns: u16,
    gap: u16,
    line: u16,
    column: u16,
}

impl Pen {
    fn new(columns: u16, size: CarSize) -> Self {
        Self {
            columns,
            gap: size.gap,
            line: 0,
            column: 0,
        }
    }

    /// Takes room for something, and gives its columns and its lines. What needs several lines has
    /// them to itself.
    fn take(&mut self, width: u16, lines: u16) -> Rect {
        if self.column > 0 && (self.column + width > self.columns || lines > 1) {
            self.line += 1;
            self.column = 0;
        }
        let place = Rect::new(self.column, self.line, width, lines);
        self.line += lines - 1;
        self.column = if lines > 1 {
            self.columns
        } else {
            self.column + width + self.gap
        };
        place
    }
}

/// The lines that these cars fill, at this width.
pub(crate) fn lines_for(cars: impl IntoIterator<Item = Car>, size: CarSize, columns: u16) -> u16 {
    let mut pen = Pen::new(columns, size);
    for car in cars {
        let car = car.folded(columns, u16::MAX);
        pen.take(car.width(), car.label_lines());
    }
    pen.line + 1
}

/// The rows that so many lines of cars take.
pub(crate) fn rows_for(lines: u16, size: CarSize, lane: u16) -> u16 {
    (lines * (size.rows + lane)).saturating_sub(lane)
}

impl Shelves {
    pub fn lines(&self) -> u16 {
        (self.area.height + self.lane) / (self.size.rows + self.lane)
    }

    /// No more cars than this can be in view at once.
    fn capacity(&self) -> usize {
        usize::from(self.lines())
            * usize::from((self.area.width + self.size.gap) / self.size.width(1)).max(1)
    }

    /// The cells of something that is `rows` tall, at a place that the pen has given.
    fn cells(&self, place: Rect, rows: u16) -> Rect {
        let from_first_line = place.y * (self.size.rows + self.lane);
        let y = match self.start {
            Side::Left => self.area.y + from_first_line,
            Side::Right => self.area.bottom().saturating_sub(from_first_line + rows),
        };
        self.start
            .place(
                Rect::new(self.area.x + place.x, y, place.width, rows),
                self.area,
            )
            .intersection(self.area)
    }

    /// All the cars if they fit, and otherwise a page of them that has the one at `focus`.
    pub fn fill(&self, count: usize, focus: usize, car_at: impl Fn(usize) -> Car) -> CarRow {
        if let Some(row) = self.whole(count, &car_at) {
            return row;
        }
        let focus = focus.min(count.saturating_sub(1));
        let last_wanted = (focus + LOOK_AHEAD).min(count - 1);
        // The row moves by a few cars at a time, so that it stands still for most steps and is
        // always nearly full.
        let fitting = self.fitting_up_to(last_wanted, &car_at);
        let turn = (fitting / 8).next_power_of_two();
        let mut first = (last_wanted + 1 - fitting).next_multiple_of(turn);
        while first < focus {
            let row = self.page(first, count, &car_at);
            if row.area_of(last_wanted).is_some() {
                return row;
            }
            first += turn;
        }
        self.page(focus, count, &car_at)
    }

    /// About how many cars fit, counting back from `last`.
    fn fitting_up_to(&self, last: usize, car_at: impl Fn(usize) -> Car) -> usize {
        let mut pen = Pen::new(self.area.width, self.size);
        for (fitting, index) in (0..=last).rev().enumerate() {
            pen.take(car_at(index).width(), 1);
            if pen.line >= self.lines() {
                return fitting;
            }
        }
        last + 1
    }

    /// All the cars, if they fit. A label that is longer than a line is folded.
    pub fn whole(&self, count: usize, car_at: impl Fn(usize) -> Car) -> Option<CarRow> {
        if count > self.capacity() {
            return None;
        }
        let mut pen = Pen::new(self.area.width, self.size);
        let mut row = CarRow::default();
        for index in 0..count {
            let car = car_at(index).folded(self.area.width, u16::MAX);
            let place = pen.take(car.width(), car.label_lines());
            if pen.line >= self.lines() {
                return None;
            }
            let area = self.cells(place, car.rows());
            row.cars.push((index, car, area));
        }
        Some(row)
    }

    /// As many cars as fit from `first` on, with a mark at each end where some are left out.
    fn page(&self, first: usize, count: usize, car_at: impl Fn(usize) -> Car) -> CarRow {
        let mut pen = Pen::new(self.area.width, self.size);
        let mut row = CarRow::default();
        if first > 0 {
            row.marks.push(self.mark(&mut pen));
        }
        let widest = self.area.width.saturating_sub(2 * MARK_WIDTH);
        for index in first..count {
            let car = car_at(index).no_wider_than(widest);
            let mut after_car = pen;
            let place = after_car.take(car.width(), 1);
            let mut after_mark = after_car;
            if index + 1 < count {
                after_mark.take(1, 1);
            }
            if after_mark.line >= self.lines() {
                row.marks.push(self.mark(&mut pen));
                break;
            }
            pen = after_car;
            row.cars
                .push((index, car, self.cells(place, self.size.rows)));
        }
        row
    }

    /// The cell for a `…`, level with the middle of the cars.
    fn mark(&self, pen: &mut Pen) -> Rect {
        let area = self.cells(pen.take(1, 1), self.size.rows);
        Rect {
            y: area.y + area.height / 2,
            height: area.height.min(1),
            ..area
        }
    }
}
