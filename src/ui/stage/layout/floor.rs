//! The floor plan of the stage: where each part goes. Its rows are the same at every step of a run.

use ratatui::layout::{Constraint, Layout, Rect, Size};

use super::bands::Bands;
use super::planner::{Planner, Surroundings, indent_for, size_in};
use super::tower::Tower;
use crate::machine::Task;
use crate::ui::stage::scene::Scene;
use crate::ui::theme::Theme;
use crate::ui::widgets::car_row::Side;
use crate::ui::widgets::car_size::CarSize;
use crate::ui::widgets::shelves::{Shelves, rows_for};

/// The rows of a stage with the smallest cars, and a stack two cars deep.
pub(crate) const MIN_ROWS: u16 = 8;

#[derive(Clone, Debug)]
pub(crate) struct Floor {
    /// All that cars may ride over.
    pub(crate) area: Rect,
    /// The size of the cars in the first phase.
    pub size: CarSize,
    /// Whether no token is ever out of sight.
    pub is_whole: bool,
    /// The expression as typed.
    pub source: Rect,
    /// The values of names, and the kind of division.
    pub(crate) givens: Rect,
    pub(crate) input_title: Rect,
    pub(crate) input: Shelves,
    pub(crate) track: Rect,
    pub(crate) output_title: Rect,
    /// The place for the output, or for the sum being worked.
    pub(crate) output: Shelves,
    pub(crate) under_output: Rect,
    /// Each stack with its column, from under the track to its title.
    pub(crate) towers: Vec<(Tower, Rect)>,
    /// The rows for the title under a stack.
    pub(crate) title_rows: u16,
    /// What is left for the caller.
    pub notes: Rect,
    /// Whether that is beside the stack, and not under it.
    pub notes_are_beside: bool,
}

/// Hands out the rows of an area from the top.
struct Rows(Rect);

impl Rows {
    fn take(&mut self, rows: u16) -> Rect {
        let taken = Rect {
            height: rows.min(self.0.height),
            ..self.0
        };
        self.0 = Rect {
            y: taken.bottom(),
            height: self.0.height - taken.height,
            ..self.0
        };
        taken
    }

    /// Skips `blank` rows, and takes the `rows` after them.
    fn take_after(&mut self, blank: u16, rows: u16) -> Rect {
        self.take(blank);
        self.take(rows)
    }
}

impl Floor {
    pub fn new(
        whole: Rect,
        scene: &Scene<'_>,
        theme: Theme,
        surroundings: Surroundings<'_>,
    ) -> Self {
        let planner = Planner::new(whole.as_size(), scene, theme, surroundings);
        let bands = planner.bands();
        let phase = scene.requirements.phase(scene.task);
        let size = size_in(phase, bands.needs.size);

        let mut rows = Rows(whole);
        let rows_under = if bands.needs.notes_are_beside {
            0
        } else {
            bands.over_notes + bands.notes
        };
        let area = rows.take(whole.height.saturating_sub(rows_under));
        let notes_under = rows.take_after(bands.over_notes, bands.notes);

        let mut rows = Rows(area);
        let source = rows.take_after(bands.margin, bands.source);
        let givens = rows.take(bands.givens);
        let input_title = rows.take_after(bands.under_source, 1);
        let input = rows.take(bands.input_rows());
        let track = rows.take_after(bands.over_track, 1);

        // All is laid out for a scan from the left, and then mirrored for one from the right.
        let start = scene.start();
        let towers = planner.towers(phase, size);
        let widths = towers.iter().map(|tower| Constraint::Length(tower.width()));
        let columns =
            Layout::horizontal([Constraint::Fill(1)].into_iter().chain(widths)).split(rows.0);
        let stack_rows = rows.0.height.saturating_sub(1 + bands.stack_title);
        let towers = towers.into_iter().map(|tower| tower.fitted_to(stack_rows));

        let mut rows = Rows(columns[0]);
        let output_title = rows.take_after(bands.under_track, 1);
        let output = rows.take(bands.output_rows());
        let under_output = rows.take(bands.brace);
        let notes_beside = rows.take_after(bands.over_notes, u16::MAX);

        let input = input_shelves(scene, &bands, size, input);
        let output = output_shelves(scene, &bands, size, output);
        Self {
            area,
            size: bands.needs.size,
            is_whole: bands.needs.can_be_whole
                && Bands::with_whole_stack(bands.needs).total() <= whole.height,
            source,
            givens,
            input_title,
            input: Shelves {
                area: start.place(input.area, area),
                ..input
            },
            track,
            output_title: start.place(output_title, area),
            output: Shelves {
                area: start.place(output.area, area),
                ..output
            },
            under_output: start.place(under_output, area),
            towers: towers
                .zip(&columns[1..])
                .map(|(tower, &column)| (tower, start.place(column, area)))
                .collect(),
            title_rows: bands.stack_title,
            notes: if bands.needs.notes_are_beside {
                start.place(notes_beside, area)
            } else {
                notes_under
            },
            notes_are_beside: bands.needs.notes_are_beside,
        }
    }

    /// The free column past the far end of the input's lines.
    pub(crate) fn input_gutter(&self) -> u16 {
        gutter(&self.input)
    }

    pub(crate) fn output_gutter(&self) -> u16 {
        gutter(&self.output)
    }

    /// The rows that a stage of this width needs, to leave nothing out.
    pub fn rows_when_whole(
        columns: u16,
        scene: &Scene<'_>,
        theme: Theme,
        surroundings: Surroundings<'_>,
    ) -> u16 {
        Planner::new(Size::new(columns, 0), scene, theme, surroundings).rows_when_whole()
    }
}

fn gutter(shelves: &Shelves) -> u16 {
    match shelves.start {
        Side::Left => shelves.area.right(),
        Side::Right => shelves.area.left().saturating_sub(1),
    }
}

fn input_shelves(scene: &Scene<'_>, bands: &Bands, size: CarSize, band: Rect) -> Shelves {
    let row_width = scene.requirements.scanned_in(scene.task).width(size);
    let rows = rows_for(bands.input_lines, size, bands.input_lane);
    let mut area = indented(
        band.centered_vertically(Constraint::Length(rows)),
        row_width,
        size,
    );
    if row_width <= band.width {
        // Another phase may need more lines. This one keeps to the first.
        area.height = area.height.min(size.rows);
    } else if bands.input_lines > 1 {
        area.width = area.width.saturating_sub(1);
    }
    Shelves {
        area,
        start: scene.start(),
        size,
        lane: bands.input_lane,
    }
}

fn output_shelves(scene: &Scene<'_>, bands: &Bands, size: CarSize, band: Rect) -> Shelves {
    let phase = scene.requirements.phase(scene.task);
    let area = match scene.task {
        Task::Convert(_) => {
            let height = rows_for(bands.output_lines, size, bands.output_lane).min(band.height);
            indented(
                Rect { height, ..band },
                scene.requirements.output.width(size),
                size,
            )
        }
        _ => indented(
            band,
            phase
                .sum
                .width(size.with_gaps())
                .max(phase.result.width(size)),
            size,
        ),
    };
    Shelves {
        area,
        start: scene.start(),
        size,
        lane: bands.output_lane,
    }
}

/// Where a row has room, its first car stands clear of the title.
fn indented(band: Rect, row_width: u16, size: CarSize) -> Rect {
    let indent = indent_for(size);
    if row_width + indent <= band.width {
        Rect {
            x: band.x + indent,
            width: band.width - indent,
            ..band
        }
    } else {
        band
    }
}
