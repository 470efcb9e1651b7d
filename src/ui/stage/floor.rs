//! The floor plan of the stage: the size of its cars and where each part goes. It is the same at every step of a phase.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::Scene;
use super::scene::stacks_of;
use super::tower::Tower;
use crate::machine::Task;
use crate::ui::Theme;
use crate::ui::widgets::car_size::CarSize;

/// The rows of a stage with the smallest cars, and a stack two cars deep.
pub(crate) const FEWEST_ROWS: u16 = 8;
/// The track, the rule over the output, and the brace.
const ROWS_BETWEEN_CARS: u16 = 3;
/// A small stage with fewer rows than this does without the titles of its input and its stack.
const ROWS_FOR_TITLES: u16 = 10;
/// A stage this tall starts with a blank row.
const ROWS_FOR_MARGIN: u16 = 22;
/// A stage this tall always has its blank rows, so that they do not come and go with the views.
const ROWS_FOR_AIR: u16 = 32;
/// On a stage narrower than this, cars lose their gaps sooner than scroll.
const COLUMNS_FOR_GAPS: u16 = 70;
/// The columns of the longest title of a row, with the space after it.
const TITLE_COLUMNS: u16 = 8;

/// What else is to share the stage's area.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    /// Whether the expression as typed stands above the stage.
    pub source: bool,
    /// The rows that the notes want, given their width.
    pub notes_rows: &'a dyn Fn(u16) -> u16,
    /// With less than this beside the stack, the notes go under it.
    pub notes_least_width: u16,
}

impl Surroundings<'_> {
    pub const NONE: Self = Self { source: false, notes_rows: &|_| 0, notes_least_width: 0 };
}

#[derive(Clone, Debug)]
pub(crate) struct Floor {
    /// All that cars may ride over.
    pub(super) area: Rect,
    pub size: CarSize,
    /// The expression as typed.
    pub source: Rect,
    /// Where cars have big letters, the output as text.
    pub(super) plain_output: Rect,
    pub(super) input_title: Rect,
    pub(super) input: Rect,
    pub(super) track: Rect,
    pub(super) output_title: Rect,
    /// The output, or the sum being worked.
    pub(super) output: Rect,
    pub(super) under_output: Rect,
    /// Each stack with its column, from under the track to its title.
    pub(super) towers: Vec<(Tower, Rect)>,
    /// The rows for the title under a stack.
    pub(super) title_rows: u16,
    /// What is left for the caller.
    pub notes: Rect,
}

impl Floor {
    pub fn new(area: Rect, scene: &Scene<'_>, theme: Theme, surroundings: Surroundings<'_>) -> Self {
        let planner = |area, notes_rows| Planner { area, scene, theme, has_source: surroundings.source, notes_rows };
        let width_beside = planner(area, 0).plan().notes.width;
        if width_beside >= surroundings.notes_least_width {
            return planner(area, (surroundings.notes_rows)(width_beside)).plan();
        }
        let notes_rows = (surroundings.notes_rows)(area.width).min(area.height.saturating_sub(FEWEST_ROWS));
        let [stage, notes] = Layout::vertical([Constraint::Fill(1), Constraint::Length(notes_rows)]).areas(area);
        Self { notes, ..planner(stage, 0).plan() }
    }
}

struct Planner<'a> {
    area: Rect,
    scene: &'a Scene<'a>,
    theme: Theme,
    has_source: bool,
    /// The rows to keep free under the output.
    notes_rows: u16,
}

impl Planner<'_> {
    fn margin_rows(&self) -> u16 {
        if self.has_source && self.area.height >= ROWS_FOR_MARGIN { 1 } else { 0 }
    }

    fn title_rows(&self) -> u16 {
        if self.has_source || self.area.height >= ROWS_FOR_TITLES { 1 } else { 0 }
    }

    /// The expression as typed and, under big letters, the output as text.
    fn text_rows(&self, size: CarSize) -> [u16; 2] {
        match (self.has_source, size.is_big()) {
            (true, true) => [1, 1],
            (true, false) => [1, 0],
            (false, _) => [0, 0],
        }
    }

    fn rows_above_input(&self, size: CarSize) -> u16 {
        self.margin_rows() + self.text_rows(size).iter().sum::<u16>() + self.title_rows()
    }

    /// The blank rows that a tall stage always has: under the source, over the track, and under it.
    fn airy_rows(&self, size: CarSize) -> [u16; 3] {
        match self.has_source && self.area.height >= ROWS_FOR_AIR {
            true if size.is_big() => [1, 1, 1],
            true => [1, 0, 1],
            false => [0, 0, 0],
        }
    }

    /// The fewest rows that the stage and the notes can take.
    fn rows_needed(&self, size: CarSize) -> u16 {
        let blank: u16 = self.airy_rows(size).iter().sum();
        self.rows_above_input(size) + 2 * size.rows + ROWS_BETWEEN_CARS + blank + self.notes_rows
    }

    /// The most rows that the cars in a stack can have.
    fn stack_rows(&self, size: CarSize) -> u16 {
        let ([under_source, over_track, _], track, floor) = (self.airy_rows(size), 1, 1);
        let above = self.rows_above_input(size) + under_source + size.rows + over_track + track;
        self.area.height.saturating_sub(above + floor + self.title_rows())
    }

    fn towers(&self, task: Task, size: CarSize) -> Vec<Tower> {
        let room = Size::new(self.area.width, self.stack_rows(size));
        stacks_of(task).iter().map(|&stack| Tower::new(self.scene, task, stack, size, room)).collect()
    }

    fn tower_widths(&self, towers: &[Tower]) -> Vec<u16> {
        let holds_title = towers.len() > 1 || self.area.width >= 50;
        towers.iter().map(|tower| tower.width(holds_title)).collect()
    }

    /// The columns to spare when the input and the output are whole, if they can be.
    fn spare_columns(&self, size: CarSize) -> Option<u16> {
        let (demands, first_task) = (self.scene.demands, self.scene.run.task(0));
        let beside_input = self.area.width.checked_sub(demands.input.width(size))?;
        let Task::Convert(_) = first_task else { return Some(beside_input) };
        let stack: u16 = self.tower_widths(&self.towers(first_task, size)).iter().sum();
        Some(self.area.width.checked_sub(stack + demands.output.width(size))?.min(beside_input))
    }

    /// The largest cars with which the whole run fits. Failing that, the rows scroll.
    fn car_size(&self) -> CarSize {
        let demands = self.scene.demands;
        let is_wide = self.area.width >= COLUMNS_FOR_GAPS;
        let is_low_enough = |&size: &CarSize| {
            let stack_keeps_up = !size.is_big() || demands.deepest() * CarSize::MEDIUM.rows <= self.stack_rows(size);
            self.rows_needed(size) <= self.area.height && stack_keeps_up
        };
        let mut sizes =
            CarSize::largest(demands.has_big_letters && !self.theme.ascii).and_smaller().filter(is_low_enough);
        match sizes.find(|&size| size != CarSize::SNUG && self.spare_columns(size).is_some()) {
            Some(size) => size,
            None if is_wide && is_low_enough(&CarSize::NARROW) => CarSize::NARROW,
            None if self.spare_columns(CarSize::SMALL).is_some() => CarSize::SMALL,
            None if is_wide && self.spare_columns(CarSize::SNUG).is_none() => CarSize::SMALL,
            None => CarSize::SNUG,
        }
    }

    /// Blank rows, as far as they go: under the source, over the track, under the track, and over the notes.
    fn blank_rows(&self, size: CarSize) -> [u16; 4] {
        let mut spare = self.area.height.saturating_sub(self.rows_needed(size));
        if let [under_source @ 1, over_track, under_track] = self.airy_rows(size) {
            return [under_source, over_track, under_track, spare.min(1)];
        }
        // A blank row above the track is one less for the stack.
        let towers = self.scene.run.phases.iter().flat_map(|phase| self.towers(phase.task, size));
        let tallest_car = towers.map(|tower| tower.size.rows).max().unwrap_or(1);
        let stack_spare = self.stack_rows(size).saturating_sub(tallest_car * self.scene.demands.deepest());
        let mut take = |is_wanted: bool| {
            let rows = if is_wanted { spare.min(1) } else { 0 };
            spare -= rows;
            rows
        };
        let under_track = take(size.rows > 1);
        let under_source = take(self.has_source && stack_spare >= 1 && self.area.height > 16);
        let over_notes = take(self.notes_rows > 0 && self.area.height > 16);
        [under_source, take(size.is_big() && stack_spare >= 2), under_track, over_notes]
    }

    fn plan(&self) -> Floor {
        let area = self.area;
        let size = self.car_size();
        let start = self.scene.start();
        let [source_rows, plain_output_rows] = self.text_rows(size);
        let [under_source, over_track, under_track, over_notes] = self.blank_rows(size);
        let brace_rows = if self.rows_needed(size) <= area.height + 1 { 1 } else { 0 };
        let rows = [
            self.margin_rows(),
            source_rows,
            plain_output_rows,
            under_source,
            self.title_rows(),
            size.rows,
            over_track,
            1,
            under_track,
            1,
            size.rows,
            brace_rows,
            over_notes,
        ];
        let [_, source, plain_output, _, input_title, input, _, track, _, output_title, output, under_output, gap] =
            Layout::vertical(rows.map(Constraint::Length)).areas(area);
        let notes = Rect { y: gap.bottom(), height: area.bottom() - gap.bottom(), ..area };

        let towers = self.towers(self.scene.task, size);
        let widths = self.tower_widths(&towers).into_iter().map(Constraint::Length);
        let under_the_track = Rect { y: track.bottom(), height: area.bottom() - track.bottom(), ..area };
        let columns = Layout::horizontal([Constraint::Fill(1)].into_iter().chain(widths)).split(under_the_track);
        let beside_towers = |row: Rect| Rect { width: columns[0].width, ..row };

        // Where there is room, the first car stands clear of the title that the track would cross.
        let wanted_indent = TITLE_COLUMNS.saturating_sub(size.width(1) / 2);
        let has_room = self.spare_columns(size).map_or(area.width >= COLUMNS_FOR_GAPS, |spare| spare >= wanted_indent);
        let indent = if has_room { wanted_indent } else { 0 };
        let sum = self.scene.demands.phase(self.scene.task).sum.width(size.no_larger_than(CarSize::MEDIUM));
        let sum_needs_it = !matches!(self.scene.task, Task::Convert(_)) && sum + indent > columns[0].width;
        let output_indent = if sum_needs_it { 0 } else { indent };
        let indented =
            |row: Rect, indent: u16| Rect { x: row.x + indent, width: row.width.saturating_sub(indent), ..row };

        // All is laid out for a scan from the left, and then mirrored for one from the right.
        let place = |part: Rect| start.place(part, area);
        Floor {
            area,
            size,
            source,
            plain_output,
            input_title,
            input: place(indented(input, indent)),
            track,
            output_title: place(beside_towers(output_title)),
            output: place(indented(beside_towers(output), output_indent)),
            under_output: place(beside_towers(under_output)),
            towers: towers.into_iter().zip(&columns[1..]).map(|(tower, &column)| (tower, place(column))).collect(),
            title_rows: self.title_rows(),
            notes: place(beside_towers(notes)),
        }
    }
}
