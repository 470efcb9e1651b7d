//! The stage, with room kept for a question.

use ratatui::layout::{Constraint, Layout, Rect};

use crate::ui::Canvas;
use crate::ui::stage::{FEWEST_ROWS, Floor, Scene, SourceLine, Stage, Surroundings};

/// Beside the stack, a question needs this many columns.
const LEAST_COLUMNS: u16 = 56;

/// Gives the room for the question, which needs `rows` at a given width. If the stage cannot fit too, it gives way.
pub(crate) fn draw_stage_over(scene: &Scene<'_>, canvas: &mut Canvas, area: Rect, rows: &dyn Fn(u16) -> u16) -> Rect {
    if rows(area.width) + FEWEST_ROWS > area.height {
        let source_rows = if rows(area.width) < area.height { 1 } else { 0 };
        let [source, rest] = Layout::vertical([Constraint::Length(source_rows), Constraint::Fill(1)]).areas(area);
        canvas.render(SourceLine(scene), source);
        return rest;
    }
    let surroundings = Surroundings { source: true, notes_rows: rows, notes_least_width: LEAST_COLUMNS };
    let floor = Floor::new(area, scene, canvas.theme, surroundings);
    canvas.render(Stage { scene, floor: &floor, ride: None }, area);
    floor.notes
}
