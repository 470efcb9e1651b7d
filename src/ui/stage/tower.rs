//! How much room a stack takes, and the size of the cars in it.

use ratatui::layout::Size;

use super::scene::stacks_of;
use super::{Scene, Stack};
use crate::explain::text::width;
use crate::machine::{Method, Task};
use crate::ui::widgets::car_size::CarSize;

/// With fewer columns of the stage than this for each stack, its labels are short.
const COLUMNS_FOR_LONG_LABELS: u16 = 39;

/// The measurements of one stack. From the side of the output: a gutter, the walls with the cars, another gutter.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tower {
    pub stack: Stack,
    pub title: &'static str,
    pub size: CarSize,
    pub widest_car: u16,
    /// From the outside of one wall to the outside of the other.
    pub walls: u16,
    /// For the mark of the top, and for the siding.
    pub near_gutter: u16,
    /// For the precedences.
    pub far_gutter: u16,
    pub has_long_labels: bool,
}

impl Tower {
    /// `room` is the width of the whole stage, and the rows between the track and the stack's floor.
    pub fn new(scene: &Scene<'_>, task: Task, stack: Stack, largest: CarSize, room: Size) -> Self {
        let stacks = stacks_of(task).len() as u16;
        let share = room.width / stacks;
        let demand = scene.demands.phase(task).of(stack);
        let most = if matches!(task, Task::Rebuild(_)) { share * 2 / 5 } else { share * 3 / 10 };
        let fits = |size: &CarSize| {
            // Only the narrowest cars of each height have their labels cut short.
            let is_narrow_enough = size.width(demand.longest_label) <= most || *size == CarSize::NARROW;
            is_narrow_enough && size.rows * demand.deepest.max(1) <= room.height
        };
        let size = largest.and_smaller().filter(|&size| size != CarSize::SNUG).find(fits).unwrap_or(CarSize::SMALL);
        let widest_car = size.width(demand.longest_label).min(most.max(size.width(1)));
        let has_long_labels = share >= COLUMNS_FOR_LONG_LABELS;
        let has_siding = stack == Stack::Operators && scene.run.settings.method() == Method::NoPeek;
        let near_gutter = match (has_siding, has_long_labels) {
            (true, _) => widest_car + 3,
            (false, true) => 6,
            (false, false) => 2,
        };
        let far_gutter = match stack {
            Stack::Operators if size.is_big() => 9,
            Stack::Operators if has_long_labels => 3,
            Stack::Operators => 2,
            Stack::Values if has_long_labels => 1,
            Stack::Values => 0,
        };
        let walls = widest_car + if has_long_labels || stacks == 1 { 4 } else { 2 };
        let title = title(task, stack, has_long_labels || stacks == 1);
        Self { stack, title, size, widest_car, walls, near_gutter, far_gutter, has_long_labels }
    }

    /// With nothing beside it, a title may stand out beyond the gutters.
    pub fn width(&self, holds_title: bool) -> u16 {
        let least = if holds_title { width(self.title) as u16 + 1 } else { 0 };
        (self.near_gutter + self.walls + self.far_gutter).max(least)
    }
}

fn title(task: Task, stack: Stack, is_long: bool) -> &'static str {
    match stack {
        Stack::Operators if is_long => "Operator stack",
        Stack::Operators => "Operators",
        Stack::Values if task.builds().is_some() => "Expression stack",
        Stack::Values if is_long => "Value stack",
        Stack::Values => "Values",
    }
}
