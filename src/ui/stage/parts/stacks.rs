//! A stack: its walls, its cars from the floor up, and the labels beside them.

use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::algorithm::Action;
use crate::explain::text::{grouped, width};
use crate::machine::Method;
use crate::syntax::TokenId;
use crate::ui::stage::geometry::{Geometry, centred_at};
use crate::ui::stage::layout::floor::Floor;
use crate::ui::stage::layout::tower::{PRECEDENCE, Tower};
use crate::ui::stage::requirements::Stack;
use crate::ui::stage::route::{Route, Spot};
use crate::ui::stage::scene::Scene;
use crate::ui::theme::{FAINT, PLAIN, Paint, STRONG};
use crate::ui::widgets::car::{Car, Presence, centre};
use crate::ui::widgets::car_row::Side;
use crate::ui::widgets::scroll::count_hidden;

/// A long label is folded over no more rows than this.
const MAX_LABEL_LINES: u16 = 8;

/// One stack being laid out.
struct Placer<'a> {
    scene: &'a Scene<'a>,
    floor: &'a Floor,
    tower: Tower,
    column: Rect,
    /// The walls at their full height, with the floor.
    walls: Rect,
}

pub(crate) fn arrange(
    geometry: &mut Geometry,
    scene: &Scene<'_>,
    floor: &Floor,
    route: Option<Route>,
) {
    for &(tower, column) in floor
        .towers
        .iter()
        .filter(|(_, column)| column.height > 1 + floor.title_rows)
    {
        let x = column
            .right()
            .saturating_sub(tower.far_gutter + tower.walls);
        let walls = Rect {
            x,
            width: tower.walls,
            height: column.height - floor.title_rows,
            ..column
        }
        .clamp(column);
        let placer = Placer {
            scene,
            floor,
            tower,
            column,
            walls: scene.start().place(walls, column),
        };
        let hidden = placer.cars(geometry, route);
        placer.frame(geometry, hidden);
        placer.mark_top(geometry);
        if tower.stack == Stack::Operators {
            placer.precedences(geometry);
            placer.siding(geometry, route);
        }
    }
}

/// How many of a stack's levels are out of sight, when its top `fitting` ones would fit.
fn hidden_levels(levels: u32, fitting: u32) -> u32 {
    // A deep stack sinks by a third of its height at a time, so that it stands still for most
    // steps.
    let turn = (fitting / 3).max(1);
    (levels - fitting).div_ceil(turn) * turn
}

impl Placer<'_> {
    fn depth(&self) -> u32 {
        self.scene.height(self.tower.stack).depth
    }

    /// The rows for cars.
    fn room(&self) -> u16 {
        self.walls.height.saturating_sub(1)
    }

    fn car(&self, label: String, paint: Paint) -> Car {
        let car = Car::new(label, paint, self.tower.size);
        if self.tower.size.rows > 1 {
            return car.no_wider_than(self.tower.widest_car);
        }
        car.folded(self.tower.widest_car, self.room().min(MAX_LABEL_LINES))
    }

    fn token_car(&self, id: TokenId) -> Car {
        self.car(self.scene.terms.symbol(id), self.scene.paint(id))
    }

    /// What stands over the top: the outline that a popped car leaves behind, or the car that a
    /// full stack refuses.
    fn car_above_top(&self, route: Route) -> Option<Car> {
        let scene = self.scene;
        let stack = self.tower.stack;
        let above = Spot::Stack(stack, self.depth());
        if route.to == above {
            return Some(self.token_car(scene.run.refused_push()?));
        }
        if route.from != above {
            return None;
        }
        let popped = match stack {
            Stack::Operators => self.token_car(scene.at.event?.subject),
            Stack::Values => {
                // An outline is not folded, so that it pushes nothing out of sight.
                let label = scene
                    .terms
                    .slot(scene.task, scene.run.taken(&scene.at).last()?);
                Car::new(label, Paint::Operand, self.tower.size)
                    .no_wider_than(self.tower.widest_car)
            }
        };
        Some(popped.with(Presence::Outline))
    }

    /// Parks as many cars as fit from the top down, and gives the number that are left out.
    fn cars(&self, geometry: &mut Geometry, route: Option<Route>) -> u32 {
        let above_top = route.and_then(|route| self.car_above_top(route));
        let levels = self.depth() + u32::from(above_top.is_some());
        let items = self
            .scene
            .items(self.tower.stack)
            .map(|(label, paint)| self.car(label, paint));
        let mut from_the_top = Vec::new();
        let mut rows = 0;
        for car in above_top.into_iter().chain(items).take(levels as usize) {
            rows += car.rows();
            if rows > self.room() {
                break;
            }
            from_the_top.push(car);
        }
        let hidden = hidden_levels(levels, from_the_top.len() as u32);
        from_the_top.truncate((levels - hidden) as usize);
        let mut y = self.walls.bottom() - 1;
        for (level, car) in (hidden..).zip(from_the_top.into_iter().rev()) {
            y -= car.rows();
            let area = car.area_around(Position::new(centre(self.walls).x, y + car.rows() / 2));
            geometry.park(Spot::Stack(self.tower.stack, level), car, area);
        }
        hidden.min(self.depth())
    }

    /// The row of the middle of the car at a level, if that is in sight.
    fn row_of(&self, level: u32, geometry: &Geometry) -> Option<u16> {
        Some(centre(geometry.at(Spot::Stack(self.tower.stack, level))?.area).y)
    }

    /// A label in a gutter, next to the wall.
    fn beside_wall(&self, line: Line<'static>, side: Side, row: u16) -> (Line<'static>, Rect) {
        let width = line.width() as u16;
        let x = if side == Side::Left {
            self.walls.x.saturating_sub(width)
        } else {
            self.walls.right()
        };
        (line, Rect::new(x, row, width, 1).intersection(self.column))
    }

    /// Faint words in the far gutter, a column away from the wall.
    fn in_far_gutter(&self, text: &str, row: u16) -> (Line<'static>, Rect) {
        let side = self.scene.start().opposite();
        let space = if width(text) < self.tower.far_gutter.into() {
            " "
        } else {
            ""
        };
        let text = if side == Side::Right {
            format!("{space}{text}")
        } else {
            format!("{text}{space}")
        };
        self.beside_wall(Line::styled(text, FAINT), side, row)
    }

    fn frame(&self, geometry: &mut Geometry, hidden: u32) {
        // A fixed array is only as tall as what it can hold.
        let mut height = self.walls.height;
        if let Some(slots) = self.scene.run.settings.fixed_capacity()
            && hidden == 0
        {
            let full_rows = slots
                .saturating_mul(self.tower.size.rows.into())
                .saturating_add(self.tower.folds().into());
            height = full_rows.min(self.room().into()) as u16 + 1;
        }
        geometry.walls.push(Rect {
            y: self.walls.bottom() - height,
            height,
            ..self.walls
        });

        let floor_row = Rect {
            y: self.walls.bottom() - 1,
            height: 1,
            ..self.column
        };
        let title = Line::styled(self.tower.title, STRONG);
        if self.tower.is_compact && hidden == 0 {
            let area = centred_at(&title, centre(self.walls).x, floor_row);
            geometry.labels.push((title, area));
        } else if !self.tower.is_compact && self.floor.title_rows > 0 {
            let area = centred_at(
                &title,
                centre(self.walls).x,
                Rect {
                    y: self.walls.bottom(),
                    ..floor_row
                },
            );
            geometry.labels.push((title, area));
        }
        if hidden > 0 {
            // The far gutter has words of its own in this row.
            let near_part = Rect {
                width: self.column.width.saturating_sub(self.tower.far_gutter),
                ..floor_row
            };
            let room = self.scene.start().place(near_part, floor_row);
            let mut count = count_hidden(hidden as usize);
            if count.len() > room.width.into() {
                count = format!("+{}", grouped(hidden as usize));
            }
            let count = Line::styled(count, PLAIN);
            let area = centred_at(&count, centre(self.walls).x, room);
            geometry.labels.push((count, area));
        }
    }

    fn mark_top(&self, geometry: &mut Geometry) {
        let Some(row) = self
            .depth()
            .checked_sub(1)
            .and_then(|level| self.row_of(level, geometry))
        else {
            return;
        };
        // The siding shares this gutter, and leaves no room for the word.
        let has_word = self.tower.near_gutter > "top▸".chars().count() as u16 && !self.has_siding();
        let word = if has_word { "top" } else { "" };
        let mark = match self.scene.start() {
            Side::Left => format!("{word}▸"),
            Side::Right => format!("◂{word}"),
        };
        geometry.outcomes.push(self.beside_wall(
            Line::styled(mark, PLAIN),
            self.scene.start(),
            row,
        ));
    }

    /// The numbers are shown only where there is room to say what they are.
    fn precedences(&self, geometry: &mut Geometry) {
        if self.tower.is_compact && self.floor.title_rows == 0 {
            return;
        }
        self.name_precedences(geometry);
        let is_arriving = matches!(self.scene.action(), Some(Action::Push | Action::PushBack));
        for (id, level) in self
            .scene
            .run
            .operators(&self.scene.at)
            .zip((0..self.depth()).rev())
        {
            let Some(row) = self.row_of(level, geometry) else {
                break;
            };
            let Some(number) = precedence_on_stack(self.scene, id) else {
                continue;
            };
            let label = self.in_far_gutter(&number.to_string(), row);
            if level + 1 == self.depth() && is_arriving {
                geometry.outcomes.push(label);
            } else {
                geometry.labels.push(label);
            }
        }
    }

    /// The word stands at the foot of the numbers or, with no room there, under the stack with a
    /// line up to them.
    fn name_precedences(&self, geometry: &mut Geometry) {
        let floor_row = self.walls.bottom() - 1;
        if !self.tower.is_compact {
            geometry
                .labels
                .push(self.in_far_gutter(PRECEDENCE, floor_row));
            return;
        }
        let (line, foot) = self.in_far_gutter("│", floor_row);
        let (words, x) = match self.scene.start() {
            Side::Left => (
                format!("{PRECEDENCE}╯"),
                foot.right().saturating_sub(PRECEDENCE.len() as u16 + 1),
            ),
            Side::Right => (format!("╰{PRECEDENCE}"), foot.x),
        };
        let area = Rect::new(x, floor_row + 1, width(&words) as u16, 1).intersection(self.column);
        geometry
            .labels
            .extend([(line, foot), (Line::styled(words, FAINT), area)]);
    }

    fn has_siding(&self) -> bool {
        self.tower.stack == Stack::Operators && self.scene.run.settings.method() == Method::NoPeek
    }

    fn siding(&self, geometry: &mut Geometry, route: Option<Route>) {
        let has_left = route.is_some_and(|route| route.from == Spot::Siding);
        if !has_left && self.scene.at.lifted.is_none() {
            return;
        }
        let Some(event) = self.scene.at.event else {
            return;
        };
        let car = self.token_car(event.subject).with(if has_left {
            Presence::Outline
        } else {
            Presence::Solid
        });
        let reach = 2 + self.tower.widest_car / 2;
        let x = if self.scene.start() == Side::Left {
            self.walls.x.saturating_sub(reach + 1)
        } else {
            self.walls.right() + reach
        };
        let area = car.area_around(Position::new(
            x,
            self.floor.output.area.y + self.floor.output.size.rows / 2,
        ));
        let label = Line::styled("held", FAINT);
        let label_area = centred_at(
            &label,
            x,
            Rect {
                y: area.bottom(),
                height: 1,
                ..self.column
            },
        );
        if label_area.bottom() <= self.walls.bottom() {
            geometry.labels.push((label, label_area));
        }
        geometry.park(Spot::Siding, car, area);
    }
}

/// The number that an item on the stack will be compared by, if it has one.
pub(super) fn precedence_on_stack(scene: &Scene<'_>, id: TokenId) -> Option<i32> {
    let expression = &scene.run.expression;
    let settings = &scene.run.settings;
    let numbers = expression.precedences(id);
    let is_dual = settings.method() == Method::Dual;
    match expression.operator(id) {
        Some(_) if is_dual && settings.scans_from_right() => Some(numbers.input),
        None if !is_dual || settings.scans_from_right() => None,
        _ => Some(numbers.stack),
    }
}
