//! A stack: its walls, its cars from the floor up, and the labels beside them.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::geometry::{Geometry, centred_at};
use super::route::{Route, Spot};
use super::tower::Tower;
use super::{Floor, Scene, Stack};
use crate::algorithm::Action;
use crate::explain::text::grouped;
use crate::machine::Method;
use crate::syntax::TokenId;
use crate::ui::theme::{FAINT, PLAIN, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::Side;

/// One stack being laid out.
struct Placer<'a> {
    scene: &'a Scene<'a>,
    tower: Tower,
    column: Rect,
    /// The walls at their full height, with the floor.
    walls: Rect,
    /// How many cars at the bottom are out of sight.
    hidden: u32,
}

pub(super) fn arrange(geometry: &mut Geometry, scene: &Scene<'_>, floor: &Floor, route: Option<Route>) {
    for &(tower, column) in floor.towers.iter().filter(|(_, column)| column.height > 1 + floor.title_rows) {
        let x = column.right().saturating_sub(tower.far_gutter + tower.walls);
        let walls = Rect { x, width: tower.walls, height: column.height - floor.title_rows, ..column }.clamp(column);
        let walls = scene.start().place(walls, column);
        // The place that a car has left, or cannot reach, must be in sight too.
        let depth = scene.height(tower.stack).depth;
        let above = Spot::Stack(tower.stack, depth);
        let levels =
            if route.is_some_and(|route| route.from == above || route.to == above) { depth + 1 } else { depth };
        let hidden = hidden_levels(levels, u32::from((walls.height - 1) / tower.size.rows));
        let placer = Placer { scene, tower, column, walls, hidden };
        placer.frame(geometry, floor);
        placer.cars(geometry);
        if let Some(route) = route {
            placer.ends_of_route(geometry, route);
        }
        if tower.stack == Stack::Operators {
            placer.precedences(geometry);
            placer.siding(geometry, floor, route);
        }
    }
}

/// A deep stack sinks by half its height at a time, so that it stands still for most steps.
fn hidden_levels(levels: u32, room: u32) -> u32 {
    let turn = (room / 2).max(1);
    levels.saturating_sub(room.max(1)).div_ceil(turn) * turn
}

impl Placer<'_> {
    fn depth(&self) -> u32 {
        self.scene.height(self.tower.stack).depth
    }

    /// The middle of the car at a level, if that is in sight.
    fn middle_of(&self, level: u32) -> Option<Position> {
        let rows = self.tower.size.rows;
        let rows_up = (u16::try_from(level.checked_sub(self.hidden)?).ok()? + 1) * rows;
        Some(Position::new(centre(self.walls).x, (self.walls.bottom() - 1).checked_sub(rows_up)? + rows / 2))
    }

    fn car(&self, label: String, paint: Paint) -> Car {
        Car::new(label, paint, self.tower.size).no_wider_than(self.tower.widest_car)
    }

    fn token_car(&self, id: TokenId) -> Car {
        self.car(self.scene.terms.symbol(id), self.scene.paint(id))
    }

    fn park(&self, geometry: &mut Geometry, level: u32, car: Car) {
        if let Some(area) = self.middle_of(level).map(|middle| car.area_around(middle)) {
            geometry.park(Spot::Stack(self.tower.stack, level), car, area);
        }
    }

    /// A label in a gutter, next to the wall.
    fn beside_wall(&self, line: Line<'static>, side: Side, row: u16) -> (Line<'static>, Rect) {
        let width = line.width() as u16;
        let x = if side == Side::Left { self.walls.x.saturating_sub(width) } else { self.walls.right() };
        (line, Rect::new(x, row, width, 1).intersection(self.column))
    }

    fn frame(&self, geometry: &mut Geometry, floor: &Floor) {
        // A fixed array is only as tall as what it can hold.
        let capacity = self.scene.run.settings.fixed_capacity().and_then(|slots| u16::try_from(slots).ok());
        let full_height = capacity.filter(|_| self.hidden == 0).map(|slots| slots.saturating_mul(self.tower.size.rows));
        let height = full_height.map_or(self.walls.height, |rows| rows.saturating_add(1).min(self.walls.height));
        geometry.walls.push(Rect { y: self.walls.bottom() - height, height, ..self.walls });

        let title = Line::styled(self.tower.title, STRONG);
        let room = if title.width() < self.column.width.into() { self.column } else { floor.area };
        let title_row = Rect { y: self.walls.bottom(), height: 1, ..room };
        let title_area = centred_at(&title, centre(self.walls).x, title_row);
        geometry.labels.push((title, title_area.intersection(floor.area)));
        if self.hidden > 0 {
            let count = grouped(self.hidden as usize);
            let texts = [format!(" {count} more "), format!("+{count}")];
            let more = texts.into_iter().find(|text| text.len() <= room.width.into()).unwrap_or("…".to_owned());
            let more = Line::styled(more, PLAIN);
            let area = centred_at(&more, centre(self.walls).x, Rect { y: title_row.y - 1, ..title_row });
            geometry.labels.push((more, area));
        }
    }

    fn cars(&self, geometry: &mut Geometry) {
        for (level, (label, paint)) in (self.hidden..self.depth()).rev().zip(self.scene.items(self.tower.stack)) {
            self.park(geometry, level, self.car(label, paint));
        }
        let Some(top) = self.depth().checked_sub(1).and_then(|level| self.middle_of(level)) else { return };
        // The siding shares this gutter, and leaves no room for the word.
        let has_word = self.tower.has_long_labels && !self.has_siding();
        let mark = match (self.scene.start(), has_word) {
            (Side::Left, true) => "top▸",
            (Side::Left, false) => "▸",
            (Side::Right, true) => "◂top",
            (Side::Right, false) => "◂",
        };
        geometry.outcomes.push(self.beside_wall(Line::styled(mark, PLAIN), self.scene.start(), top.y));
    }

    /// The outline that a popped car leaves behind, and the car that a full stack refuses.
    fn ends_of_route(&self, geometry: &mut Geometry, route: Route) {
        let (scene, stack) = (self.scene, self.tower.stack);
        let above = Spot::Stack(stack, self.depth());
        if route.from == above {
            let popped = match stack {
                Stack::Operators => scene.at.event.map(|event| self.token_car(event.subject)),
                Stack::Values => scene
                    .run
                    .taken(&scene.at)
                    .last()
                    .map(|node| self.car(scene.terms.slot(scene.task, node), Paint::Operand)),
            };
            if let Some(car) = popped {
                self.park(geometry, self.depth(), car.with(Presence::Outline));
            }
        } else if let Some(refused) = scene.run.refused_push().filter(|_| route.to == above) {
            self.park(geometry, self.depth(), self.token_car(refused));
        }
    }

    fn precedences(&self, geometry: &mut Geometry) {
        let operators = self.scene.run.operators(&self.scene.at).zip((self.hidden..self.depth()).rev());
        for (id, level) in operators {
            let Some((number, middle)) = precedence_on_stack(self.scene, id).zip(self.middle_of(level)) else {
                continue;
            };
            let text = if self.tower.size.is_big() { format!("prec. {number}") } else { number.to_string() };
            let has_space = text.len() < self.tower.far_gutter.into();
            let (text, side) = match self.scene.start() {
                Side::Left => (if has_space { format!(" {text}") } else { text }, Side::Right),
                Side::Right => (if has_space { format!("{text} ") } else { text }, Side::Left),
            };
            let label = self.beside_wall(Line::styled(text, FAINT), side, middle.y);
            if level + 1 == self.depth() && matches!(self.scene.action(), Some(Action::Push | Action::PushBack)) {
                geometry.outcomes.push(label);
            } else {
                geometry.labels.push(label);
            }
        }
    }

    fn has_siding(&self) -> bool {
        self.tower.stack == Stack::Operators && self.scene.run.settings.method() == Method::NoPeek
    }

    fn siding(&self, geometry: &mut Geometry, floor: &Floor, route: Option<Route>) {
        let has_left = route.is_some_and(|route| route.from == Spot::Siding);
        let Some(event) = self.scene.at.event.filter(|_| has_left || self.scene.at.lifted.is_some()) else { return };
        let car = self.token_car(event.subject).with(if has_left { Presence::Outline } else { Presence::Solid });
        let reach = 2 + self.tower.widest_car / 2;
        let x = if self.scene.start() == Side::Left {
            self.walls.x.saturating_sub(reach + 1)
        } else {
            self.walls.right() + reach
        };
        let area = car.area_around(Position::new(x, centre(floor.output).y));
        let label = Line::styled("held", FAINT);
        let label_area = centred_at(&label, x, Rect { y: area.bottom(), height: 1, ..self.column });
        geometry.labels.push((label, label_area));
        geometry.park(Spot::Siding, car, area);
    }
}

/// The number that an item on the stack will be compared by, if it has one.
pub(super) fn precedence_on_stack(scene: &Scene<'_>, id: TokenId) -> Option<i32> {
    let (expression, settings) = (&scene.run.expression, &scene.run.settings);
    let numbers = expression.precedences(id);
    let is_dual = settings.method() == Method::Dual;
    match expression.operator(id) {
        Some(_) if is_dual && settings.scans_from_right() => Some(numbers.input),
        None if !is_dual || settings.scans_from_right() => None,
        _ => Some(numbers.stack),
    }
}
