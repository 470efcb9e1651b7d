//! How much room a stack takes, and the size of the cars in it.

use crate::explain::text::width;
use crate::machine::{Method, Task};
use crate::ui::stage::requirements::{PhaseRequirements, Stack, StackSize};
use crate::ui::stage::scene::{Scene, stacks_of};
use crate::ui::widgets::car_size::CarSize;

/// On a narrower stage a stack's name stands in its floor, and the word for its numbers under that.
const COLUMNS_FOR_TITLES: u16 = 70;
/// What the numbers beside the operators are called.
pub(crate) const PRECEDENCE: &str = "precedence";
/// The walls are wide enough for a short name in the floor between them.
const MIN_WALLS: u16 = 7;
/// A label as long as this is never folded, on a narrow stage and on a wide one.
const MIN_COMPACT_LABEL_ROOM: usize = 8;
const MIN_LABEL_ROOM: usize = 11;

/// The measurements of one stack. From the side of the output: a gutter, the walls with the cars,
/// another gutter.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tower {
    pub stack: Stack,
    pub title: &'static str,
    pub size: CarSize,
    pub widest_car: u16,
    /// From the outside of one wall to the outside of the other.
    pub walls: u16,
    /// The columns for the mark of the top, for the siding, and for the way to a wrapped line of
    /// the output.
    pub near_gutter: u16,
    /// The columns for the precedences.
    pub far_gutter: u16,
    pub is_compact: bool,
    measured: StackSize,
}

impl Tower {
    /// The stacks of a phase. Together they take no more than `room` columns, if folding their
    /// labels can see to that.
    pub fn all_of(
        scene: &Scene<'_>,
        phase: &PhaseRequirements,
        size: CarSize,
        stage_columns: u16,
        mut room: u16,
    ) -> Vec<Self> {
        let mut towers = Vec::new();
        for &stack in stacks_of(phase.task) {
            let tower = Self::new(scene, phase, stack, size, stage_columns, room);
            room = room.saturating_sub(tower.width());
            towers.push(tower);
        }
        towers
    }

    fn new(
        scene: &Scene<'_>,
        phase: &PhaseRequirements,
        stack: Stack,
        size: CarSize,
        stage_columns: u16,
        room: u16,
    ) -> Self {
        let measured = phase.of(stack);
        let is_compact = stage_columns < COLUMNS_FOR_TITLES;
        let is_alone = stacks_of(phase.task).len() == 1;
        let title = if is_compact {
            short_title(phase.task, stack)
        } else {
            full_title(phase.task, stack)
        };
        let beside_cars = if is_alone { 4 } else { 2 };
        let mut near_gutter = if is_alone && !is_compact { 6 } else { 2 };
        let far_gutter = match stack {
            Stack::Operators if is_compact => 3,
            Stack::Operators => 1 + PRECEDENCE.len() as u16,
            Stack::Values if is_compact => 0,
            Stack::Values if is_alone => 4,
            Stack::Values => 1,
        };
        let room_for_car = room.saturating_sub(near_gutter + beside_cars + far_gutter);
        let is_tall =
            size.is_big() || size.rows > 1 && size.width(measured.longest_label) <= room_for_car;
        let size = if is_tall { size } else { CarSize::SMALL };
        let mut widest_car = size.width(measured.longest_label);
        if !is_tall {
            let least = size.width(if is_compact {
                MIN_COMPACT_LABEL_ROOM
            } else {
                MIN_LABEL_ROOM
            });
            widest_car = widest_car.min(room_for_car.max(least));
        }
        if stack == Stack::Operators && scene.run.settings.method() == Method::NoPeek {
            near_gutter = near_gutter.max(widest_car + 3);
        }
        let name_in_floor = if is_compact {
            width(title) as u16 + 2
        } else {
            0
        };
        let walls = (widest_car + beside_cars).max(MIN_WALLS).max(name_in_floor);
        Self {
            stack,
            title,
            size,
            widest_car,
            walls,
            near_gutter,
            far_gutter,
            is_compact,
            measured,
        }
    }

    pub fn width(&self) -> u16 {
        self.near_gutter + self.walls + self.far_gutter
    }

    /// The rows that its cars take when it is fullest.
    pub fn rows(&self) -> u16 {
        self.measured.deepest * self.size.rows + self.folds()
    }

    /// About how many rows the folding of its longest label adds.
    pub fn folds(&self) -> u16 {
        self.measured
            .longest_label
            .div_ceil(self.size.label_room(self.widest_car))
            .saturating_sub(1) as u16
    }

    /// The rows that it needs with the lowest cars that have letters of the same size, and with no
    /// label folded.
    pub fn min_rows(&self) -> u16 {
        self.measured.deepest * self.fitted_to(0).size.rows
    }

    /// Plain cars become flat sooner than go out of sight.
    pub fn fitted_to(self, rows: u16) -> Self {
        if self.size.is_big() || self.rows() <= rows {
            self
        } else {
            Self {
                size: CarSize::SMALL,
                ..self
            }
        }
    }
}

fn full_title(task: Task, stack: Stack) -> &'static str {
    match (task, stack) {
        (Task::TwoStack(_), Stack::Operators) => "Operators",
        (Task::TwoStack(_), Stack::Values) => "Values",
        (_, Stack::Operators) => "Operator stack",
        (Task::Rebuild(_), Stack::Values) => "Expression stack",
        (_, Stack::Values) => "Value stack",
    }
}

fn short_title(task: Task, stack: Stack) -> &'static str {
    match (task, stack) {
        (Task::TwoStack(_), Stack::Operators) => "Ops",
        (Task::TwoStack(_), Stack::Values) => "Values",
        _ => "Stack",
    }
}
