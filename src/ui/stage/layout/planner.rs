//! Chooses the size of the cars and the height of each part, once for a whole run: whole comes
//! before large.

use ratatui::layout::Size;

use super::bands::{Bands, Needs};
use super::tower::Tower;
use crate::machine::Task;
use crate::ui::stage::givens::Givens;
use crate::ui::stage::requirements::{Labels, PhaseRequirements};
use crate::ui::stage::scene::Scene;
use crate::ui::stage::source::SourceLine;
use crate::ui::theme::Theme;
use crate::ui::widgets::car_size::CarSize;

/// The columns of the longest title of a row, with the space after it.
const TITLE_COLUMNS: u16 = 8;
/// The narrowest that a stack can be made for the sake of the notes beside it.
const MIN_TOWER_COLUMNS: u16 = 16;

/// What else is to share the stage's area.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings<'a> {
    /// Whether the expression as typed, and the values of its names, stand above the stage.
    pub source: bool,
    /// The rows that the notes want, given their width.
    pub notes_rows: &'a dyn Fn(u16) -> u16,
    /// The least width that the notes may have beside the stack. With less, they go under it.
    pub notes_min_width: u16,
    /// Whether the notes can make do with fewer rows, so that the tokens are whole.
    pub notes_may_shrink: bool,
}

impl Surroundings<'_> {
    pub const NONE: Self = Self {
        source: false,
        notes_rows: &|_| 0,
        notes_min_width: 0,
        notes_may_shrink: false,
    };
}

pub(super) struct Planner<'a> {
    room: Size,
    scene: &'a Scene<'a>,
    theme: Theme,
    surroundings: Surroundings<'a>,
    /// The rows over the stage, which are the same whatever the size of the cars.
    source_rows: u16,
    givens_rows: u16,
}

/// The columns that keep the first car of a row, and so the cursor and the track, clear of the
/// row's title.
pub(super) fn indent_for(size: CarSize) -> u16 {
    TITLE_COLUMNS.saturating_sub(size.width(1) / 2)
}

impl<'a> Planner<'a> {
    pub fn new(
        room: Size,
        scene: &'a Scene<'a>,
        theme: Theme,
        surroundings: Surroundings<'a>,
    ) -> Self {
        let source_rows = if surroundings.source {
            SourceLine(scene).rows(room.width)
        } else {
            0
        };
        let givens_rows = if surroundings.source {
            Givens(scene).rows(room.width)
        } else {
            0
        };
        Self {
            room,
            scene,
            theme,
            surroundings,
            source_rows,
            givens_rows,
        }
    }

    pub fn bands(&self) -> Bands {
        let bands = self.on_one_line().unwrap_or_else(|| self.wrapped());
        bands.spread_over(self.room.height)
    }

    /// The rows in which the smallest cars leave nothing out.
    pub fn rows_when_whole(&self) -> u16 {
        Bands::with_nothing_left_out(self.needs(CarSize::SNUG)).total()
    }

    /// The largest cars with which the input and the output each fit on a line.
    fn on_one_line(&self) -> Option<Bands> {
        let requirements = self.scene.requirements;
        // A piece of an expression is too long for big letters, and it is the first phase that they
        // are for.
        let starts_with_pieces = requirements
            .phases()
            .next()
            .is_some_and(|phase| phase.holds_pieces);
        let allows_big_letters =
            requirements.has_big_letters && !self.theme.ascii && !starts_with_pieces;
        for size in CarSize::largest(allows_big_letters).and_smaller() {
            if !requirements
                .phases()
                .all(|phase| self.fits_on_one_line(phase, size))
            {
                continue;
            }
            let needs = self.needs(size);
            let bands = if size.rows > 1 {
                Bands::with_nothing_left_out(needs)
            } else {
                Bands::with_all_words(needs)
            };
            if bands.total() <= self.room.height && (size.rows == 1 || needs.working <= size.rows) {
                return Some(bands);
            }
        }
        None
    }

    fn fits_on_one_line(&self, phase: &PhaseRequirements, size: CarSize) -> bool {
        let requirements = self.scene.requirements;
        let size = size_in(phase, size);
        let indent = if size.is_big() { indent_for(size) } else { 0 };
        if indent + requirements.scanned_in(phase.task).width(size) > self.room.width {
            return false;
        }
        let columns = self.columns_beside_towers(phase, size);
        match phase.task {
            Task::Convert(_) => requirements.output.width(size) <= columns,
            // A plain sum has letters of the same size whatever its cars are, so it may have
            // smaller ones.
            _ => !size.is_big() || phase.sum.width(size).max(phase.result.width(size)) <= columns,
        }
    }

    /// Cars lose the last of their padding only if that shows more. Where not even that is enough,
    /// the rows scroll.
    fn wrapped(&self) -> Bands {
        let snug = self.needs(CarSize::SNUG);
        if !snug.can_be_whole {
            return Bands::least(snug);
        }
        let tight = self.needs(CarSize::TIGHT);
        for standard in [
            Bands::with_whole_stack,
            Bands::with_all_words,
            Bands::with_all_tokens,
        ] {
            for needs in [snug, tight] {
                if standard(needs).total() <= self.room.height {
                    return standard(needs);
                }
            }
        }
        Bands::least(tight)
    }

    fn needs(&self, size: CarSize) -> Needs {
        let scene = self.scene;
        let surroundings = self.surroundings;
        let width = self.room.width;
        let beside = scene
            .requirements
            .phases()
            .map(|phase| self.columns_beside_towers(phase, size_in(phase, size)));
        let beside = beside.min().unwrap_or(width);
        let notes_are_beside = beside >= surroundings.notes_min_width;
        let mut needs = Needs {
            size,
            can_be_whole: !scene.requirements.input.is_cut_short(),
            source: self.source_rows,
            givens: self.givens_rows,
            input_lines: 1,
            output_lines: 1,
            working: 1,
            working_with_pieces: 1,
            stack: 0,
            tall_stack: 0,
            notes: (surroundings.notes_rows)(if notes_are_beside { beside } else { width }),
            notes_may_shrink: surroundings.notes_may_shrink,
            notes_are_beside,
        };
        for phase in scene.requirements.phases() {
            self.add_needs_of(phase, size_in(phase, size), &mut needs);
        }
        needs
    }

    fn add_needs_of(&self, phase: &PhaseRequirements, size: CarSize, needs: &mut Needs) {
        let requirements = self.scene.requirements;
        needs.input_lines = needs.input_lines.max(input_lines(
            requirements.scanned_in(phase.task),
            size,
            self.room.width,
        ));
        let columns = self.columns_beside_towers(phase, size);
        if let Task::Convert(_) = phase.task {
            needs.output_lines = needs
                .output_lines
                .max(requirements.output.lines(size, columns));
        } else {
            let flat = size.flattened();
            let sum_lines = phase.sum.lines(flat, columns);
            let least_sum_lines = if phase.holds_pieces { 1 } else { sum_lines };
            needs.working = needs
                .working
                .max(least_sum_lines)
                .max(phase.result.lines(flat, columns));
            needs.working_with_pieces = needs.working_with_pieces.max(sum_lines);
        }
        for tower in self.towers(phase, size) {
            needs.stack = needs.stack.max(tower.min_rows());
            needs.tall_stack = needs.tall_stack.max(tower.rows());
        }
    }

    pub fn towers(&self, phase: &PhaseRequirements, size: CarSize) -> Vec<Tower> {
        let width = self.room.width;
        let mut room = width * 9 / 20;
        let beside_notes = width.saturating_sub(self.surroundings.notes_min_width);
        if beside_notes >= MIN_TOWER_COLUMNS {
            room = room.min(beside_notes);
        }
        Tower::all_of(self.scene, phase, size, width, room)
    }

    fn columns_beside_towers(&self, phase: &PhaseRequirements, size: CarSize) -> u16 {
        self.room
            .width
            .saturating_sub(self.towers(phase, size).iter().map(Tower::width).sum())
    }
}

/// All the letters of a phase have one size. So a phase whose stack cannot have big ones has none.
pub(super) fn size_in(phase: &PhaseRequirements, size: CarSize) -> CarSize {
    if size.is_big() && phase.holds_pieces {
        CarSize::MEDIUM
    } else {
        size
    }
}

/// An input that wraps leaves its last column free, for the way down to the track.
fn input_lines(labels: &Labels, size: CarSize, columns: u16) -> u16 {
    if labels.width(size) <= columns {
        1
    } else {
        labels.lines(size, columns.saturating_sub(1))
    }
}
